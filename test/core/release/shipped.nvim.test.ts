// Users run dist/, where bundling can break what works in src/. So all of it has to be reached there.
import fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { features } from "../../../src/features";
import { loadedParts, takeTour } from "../../support/tour";
import { tables } from "../../support/vault";

const tours = import.meta.glob(["../tour.ts", "../../features/*/tour.ts"], { eager: true });
const indexes = import.meta.glob("../../../src/features/*/index.ts", { eager: true });

const roomOf = (path) => /features\/([^/]+)\//.exec(path)?.[1] ?? "core";
const tourFile = (room) => (room === "core" ? "test/core/tour.ts" : `test/features/${room}/tour.ts`);

function roomOfMethod(name) {
  const feature = features.findLast(({ methods = {} }) => name in methods);
  const [path = ""] = Object.entries(indexes).find(([, all]) => Object.values(all).includes(feature)) ?? [];
  return roomOf(path);
}

const coverage = fs.mkdtempSync(join(tmpdir(), "twill-coverage-"));
afterAll(() => fs.rmSync(coverage, { recursive: true, force: true, maxRetries: 5 }));

const rooms = new Set([...Object.keys(tours).map(roomOf), ...Object.keys(tables.methods).map(roomOfMethod)]);

test.each([...rooms])("the build answers each method of %s", async (room) => {
  const [, tour] = Object.entries(tours).find(([path]) => roomOf(path) === room) ?? [];
  const called = tour ? await takeTour(tour, coverage) : new Set();
  const missing = Object.keys(tables.methods).filter(
    (name) => roomOfMethod(name) === room && !called.has(name),
  );
  const advice = missing.map(
    (name) => `add answers("${name}", PARAMS, EXPECTED) to visit() in ${tourFile(room)}`,
  );
  expect(advice.join("\n")).toBe("");
});

test("together, those tours load all that the build loads on demand", async () => {
  const advice = () =>
    [...loadedParts(coverage)]
      .filter(([, loaded]) => !loaded)
      .map(
        ([part]) => `${part} is never loaded: use it in ${tourFile(roomOf(part))}, or in another room's tour`,
      )
      .join("\n");
  // A process writes its record as it ends.
  await expect.poll(advice, { interval: 500, timeout: 5000 }).toBe("");

  // If esbuild named its wrappers otherwise, the check above would see no modules, and pass.
  const parts = loadedParts(coverage);
  expect([parts.get("src/lsp/server.ts"), parts.get("proper-lockfile")]).toEqual([true, true]);
});

import { join } from "node:path";
import { expect, test } from "vitest";
import { startNvim } from "../../support/nvim";
import { home, writeFiles } from "../../support/vault";

const BLOCKER = `const Module = require("node:module"), load = Module._load;
Module._load = (name, ...rest) => { if (name === "libsql") throw new Error("no build"); return load(name, ...rest); };`;

test("without SQLite, search and related notes still answer, and say when they have left notes out", async () => {
  const env = {
    NODE_OPTIONS: `--require ${join(writeFiles(home(), { "block.cjs": BLOCKER }), "block.cjs")}`,
  };
  const files = { "20200101T000000--a.md": "Glazing at the café\n", "b.md": "# Glaze\n", "c.md": "Other\n" };
  const nvim = await startNvim({ files, env });
  const search = (query) => nvim.call("note.search", { query });
  expect(await search("cafe glazes")).toMatchObject({
    complete: true,
    notes: [{ text: "Glazing at the café" }, { full_title: "Glaze" }],
  });
  expect((await nvim.call("note.related", { path: "b.md" })).notes).toMatchObject([{ why: "words: glaze" }]);
  writeFiles(nvim.dir, Object.fromEntries(Array.from({ length: 1000 }, (_, n) => [`${n}.md`, "filler"])));
  await expect.poll(() => search("café")).toMatchObject({ complete: false, total: 1 });
  expect(JSON.stringify(await nvim.call("host.health"))).toContain("SQLite cannot load");
});

import fs from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { findBacklinks } from "../../../src/core/vault/backlinks";
import { isSettled } from "../../../src/core/vault/index/stamp";
import { twill } from "../../support/shell";
import { home, writeFiles } from "../../support/vault";
import { A, filterEvents, open } from "./support";

const dir = () => join(home(), "notes");
const LINK = `[[${A}]]`;
const FILLER = "x".repeat(LINK.length);

async function indexed(files) {
  writeFiles(dir(), { [A]: "", ...files });
  const last = join(dir(), Object.keys(files).at(-1));
  await expect.poll(() => isSettled(fs.statSync(last), Date.now())).toBe(true);
  await twill("index");
}

/** A second start whose listing lasts until the index has looked at every note. `meanwhile` runs after that. */
async function start(meanwhile = () => {}) {
  const vault = open(dir());
  onTestFinished(() => vault.live.stop());
  const looking = vi.spyOn(vault.index, "lookAhead");
  vault.live.lookAhead(new Promise(() => {}));
  await looking.mock.results[0].value;
  await meanwhile(vault);
  await vault.files();
  vault.live.start({ notify() {}, emit() {} });
  const linking = async () => {
    await vault.live.settled();
    await vault.current();
    expect(vault.live.graph).toBeDefined();
    const links = await findBacklinks(vault, [A], new Map(), vault.live.graph);
    return links.map(({ path }) => vault.pathOf(path));
  };
  return { vault, linking };
}

const FILES = { "top.md": FILLER, "only/folders/deep.md": FILLER, "kept.md": LINK };

test("what changed before the look ahead is read again", async () => {
  await indexed(FILES);
  writeFiles(dir(), { "only/folders/deep.md": LINK });
  fs.rmSync(join(dir(), "kept.md"));
  expect(await (await start()).linking()).toEqual(["only/folders/deep.md"]);
});

const swap = (folder, files) => () => {
  fs.renameSync(join(dir(), folder), join(home(), "away"));
  writeFiles(dir(), files);
};

test.each([
  ["an edit", () => writeFiles(dir(), { "top.md": LINK }), ["kept.md", "top.md"]],
  [
    "an edit in a folder",
    () => writeFiles(dir(), { "only/folders/deep.md": LINK }),
    ["kept.md", "only/folders/deep.md"],
  ],
  [
    "another folder in one's place",
    swap("only/folders", { "only/folders/deep.md": LINK }),
    ["kept.md", "only/folders/deep.md"],
  ],
  ["another vault in its place", swap("", { [A]: "", "top.md": LINK, "kept.md": FILLER }), ["top.md"]],
])("%s after the look ahead counts", async (_, change, linkers) => {
  await indexed(FILES);
  expect(await (await start(change)).linking()).toEqual(linkers);
});

test("a second request during the listing does not forget an edit", async () => {
  await indexed(FILES);
  let heard = false;
  filterEvents(() => {
    heard = true;
    return true;
  });
  const { linking } = await start(async (vault) => {
    writeFiles(dir(), { "top.md": LINK });
    await expect.poll(() => heard).toBe(true);
    vault.live.lookAhead(new Promise(() => {}));
  });
  expect(await linking()).toEqual(["kept.md", "top.md"]);
});

test("an edit behind a symbolic link counts, though no event names it", async () => {
  const outside = writeFiles(join(home(), "outside"), { "real.md": FILLER });
  fs.symlinkSync(join(outside, "real.md"), join(writeFiles(dir(), FILES), "linked.md"));
  await indexed(FILES);
  const { linking } = await start(() => writeFiles(outside, { "real.md": LINK }));
  expect(await linking()).toEqual(["kept.md", "linked.md"]);
});

test("only the first pass relies on the look ahead", async () => {
  await indexed(FILES);
  filterEvents(() => false);
  const { vault, linking } = await start(() => writeFiles(dir(), { "top.md": LINK }));
  expect(await linking()).toEqual(["kept.md"]);
  vault.live.retry();
  expect(await linking()).toEqual(["kept.md", "top.md"]);
});

test("in thousands of notes, each edit is found by whichever thread takes its stamp", async () => {
  const names = Array.from({ length: 4200 }, (_, n) => `n${10_000 + n}.md`);
  await indexed(Object.fromEntries(names.map((name) => [name, FILLER])));
  // Far apart, because the host helps only while nothing has to be read.
  const edited = [names[2100], names[4100]];
  writeFiles(dir(), Object.fromEntries(edited.map((name) => [name, LINK])));
  const vault = open(dir());
  onTestFinished(() => vault.live.stop());
  await vault.current();
  expect((await vault.indexed()).mayLinkTo(A).sort()).toEqual(edited);
});

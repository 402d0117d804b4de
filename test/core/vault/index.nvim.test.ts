import { join } from "node:path";
import { expect, test } from "vitest";
import { FEW_FILES } from "../../../src/core/vault/vault";
import { startNvim } from "../../support/nvim";
import { home, writeFiles } from "../../support/vault";
import { A } from "./support";

const NOTES = { [A]: "", "b.md": `# Kiln\n\n[a](${A})\n` };
const found = async (nvim, query) =>
  (await nvim.call("note.find", { query })).notes.map((row) => row.full_title);

test("an unsaved title counts in place of the file's", async () => {
  const nvim = await startNvim({ files: NOTES, open: "b.md" });
  await nvim.call("vault.ready");
  await nvim.type("wCWheel<Esc>");
  await expect.poll(() => found(nvim, "wheel")).toEqual(["Wheel"]);
  expect(await found(nvim, "kiln")).toEqual([]);
  await nvim.command("edit!");
  expect(await found(nvim, "kiln")).toEqual(["Kiln"]);
});

test("backlinks go by a note's unsaved aliases", async () => {
  const files = { "a.md": "---\naliases: [Oven]\n---\n", "old.md": "[[Oven]]\n", "new.md": "[[Furnace]]\n" };
  const nvim = await startNvim({ files, open: "a.md" });
  await nvim.call("vault.ready");
  const linking = async () => (await nvim.call("link.backlinks", { path: "a.md" })).map(({ text }) => text);
  expect(await linking()).toEqual(["[[Oven]]"]);
  await nvim.type("jci[Furnace<Esc>");
  await expect.poll(linking).toEqual(["[[Furnace]]"]);
});

test("without SQLite all else works, and health says why", async () => {
  const blocker = `const Module = require("node:module"), load = Module._load;
    Module._load = (name, ...rest) => { if (name === "libsql") throw new Error("no build"); return load(name, ...rest); };`;
  const env = {
    NODE_OPTIONS: `--require ${join(writeFiles(home(), { "block.cjs": blocker }), "block.cjs")}`,
  };
  const filler = Object.fromEntries(Array.from({ length: FEW_FILES }, (_, n) => [`${n}.png`, ""]));
  const nvim = await startNvim({ files: { ...NOTES, ...filler }, env });
  expect(await found(nvim, "kiln")).toEqual(["Kiln"]);
  expect(await nvim.call("vault.ready")).toEqual({ notes: 2 });
  writeFiles(nvim.dir, { "c.md": `# Kiln two\n\n[a](${A})` });
  expect(await found(nvim, "two")).toEqual(["Kiln two"]);
  expect(await nvim.call("link.backlinks", { path: A })).toHaveLength(2);
  expect(await nvim.call("vault.stats")).toMatchObject({ linked: 3 });
  expect(JSON.stringify(await nvim.call("host.health"))).toContain("SQLite cannot load: no build");
  expect(await nvim.messages()).toEqual([]);
});

test("progress shows in a corner, takes no key, and goes", async () => {
  const nvim = await startNvim({ files: NOTES, open: "b.md" });
  const report = (phase, done) =>
    nvim.lua("require('twill.core.events').fire('IndexProgress', ...)", { phase, done, total: 200 });
  await nvim.type("A lo");
  await report("words", 85);
  await nvim.sees("Twill: reading words 42%");
  await nvim.type("g<Esc>:tabnew<CR>");
  await nvim.seesNo("42%");
  await report("words", 100);
  await nvim.sees("Twill: reading words 50%");
  await report("done", 0);
  await nvim.seesNo("Twill: reading");
  await nvim.type("gT");
  await nvim.sees("Kiln log");
});

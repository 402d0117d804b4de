import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { dirname, join } from "node:path";
import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { findBacklinks } from "../../../src/core/vault/backlinks";
import { Graph } from "../../../src/core/vault/graph/graph";
import { readableNotes } from "../../../src/core/vault/mentions";
import { Vault } from "../../../src/core/vault/vault";
import { home, makeVault, writeFiles } from "../../support/vault";

const A = "20260101T090000--a.md";
const open = (dir, exclude = []) => new Vault({ folders: [dir], exclude, legacy_encoding: "windows-1252" });

async function watched(files, { dir = join(home(), "notes"), exclude = [] } = {}) {
  const vault = open(files ? writeFiles(dir, files) : dir, exclude);
  const heard = [];
  await vault.files();
  vault.live.start({ notify: (message) => heard.push(message), emit: (name) => heard.push(name) });
  onTestFinished(() => vault.live.stop());
  await vault.live.settled();
  const linking = async (file = A) => {
    await vault.current();
    const links = await findBacklinks(vault, [file], new Map(), vault.live.graph);
    return links.map(({ path }) => vault.pathOf(path));
  };
  return { vault, dir, heard, linking };
}

/** Lets a test decide which of the system's events arrive. */
function filterEvents(passes) {
  const { watch } = fs;
  const spy = vi
    .spyOn(fs, "watch")
    .mockImplementation((path, options, report) =>
      watch(path, options, (kind, name) => passes(name) && report(kind, name)),
    );
  onTestFinished(() => spy.mockRestore());
}

const NAMES = [
  A,
  "20260101T090000--b__x.org",
  "20260202T090000--c.md",
  "plain.md",
  "Plain.v2.md",
  "@@k1--d.txt",
  "café.md",
  "pic.png",
];
const FOLDERS = ["", "one", "one/deep", "two", "skip"];
const LINKS = [
  ...NAMES.flatMap((name) => [
    `[x](${encodeURI(name)})`,
    `[x](../${name}#h)`,
    `[[${name.replace(/\.\w+$/, "").toUpperCase()}]]`,
  ]),
  ...[
    "[[denote:20260101T090000]]",
    "[x](denote:k1)",
    "[[file:20260202T090000--old.md]]",
    "[[cafe\u0301]]",
    "# Head",
    "\n",
  ],
];
const folder = fc.constantFrom(...FOLDERS);
const file = fc.tuple(folder, fc.constantFrom(...NAMES)).map((parts) => join(...parts));
const text = fc.array(fc.constantFrom(...LINKS), { maxLength: 6 }).map((parts) => parts.join(" \n"));
const step = fc.oneof(
  { weight: 4, arbitrary: fc.tuple(fc.constantFrom("write", "append", "replace"), file, text) },
  { weight: 2, arbitrary: fc.tuple(fc.constantFrom("move", "remove"), file, file) },
  {
    weight: 2,
    arbitrary: fc.tuple(fc.constantFrom("move", "remove"), folder.filter(Boolean), folder.filter(Boolean)),
  },
  { weight: 2, arbitrary: fc.tuple(fc.constantFrom("ask", "pause"), fc.constant(""), fc.constant("")) },
);

function act(dir, [kind, name, other]) {
  const path = join(dir, name);
  if (kind === "remove") return fs.rmSync(path, { recursive: true, force: true });
  if (kind === "move") {
    const to = join(dir, other);
    if (!fs.existsSync(path) || `${to}/`.startsWith(`${path}/`) || path.startsWith(`${to}/`)) return;
    fs.rmSync(to, { recursive: true, force: true });
    fs.mkdirSync(dirname(to), { recursive: true });
    return fs.renameSync(path, to);
  }
  fs.mkdirSync(dirname(path), { recursive: true });
  if (kind !== "replace") return fs.writeFileSync(path, other, { flag: kind === "append" ? "a" : "w" });
  fs.writeFileSync(join(dir, ".part"), other);
  fs.renameSync(join(dir, ".part"), path);
}

test("after any sequence of outside changes the graph equals a rebuilt one, and agrees with ripgrep", async () => {
  let run = 0;
  const property = fc.asyncProperty(
    fc.array(step, { minLength: 5, maxLength: 40, size: "max" }),
    fc.boolean(),
    async (steps, excludes) => {
      const exclude = excludes ? ["skip"] : [];
      const { vault, dir } = await watched({ [A]: "[[plain]]" }, { dir: join(home(), `v${run++}`), exclude });
      for (const one of steps) {
        if (one[0] === "ask") await vault.finder.all();
        else if (one[0] === "pause") await vault.live.settled();
        else act(dir, one);
      }
      await vault.live.settled();
      const { graph } = vault.live;
      const fresh = open(dir, exclude);
      const paths = [...(await fresh.files()).paths].sort();
      const rebuilt = new Graph(fresh);
      await rebuilt.reconcile(() => true);
      expect([...vault.catalog.files.paths].sort()).toEqual(paths);
      expect((await vault.finder.all()).map(({ file }) => file).sort()).toEqual(paths);
      const contents = (one) =>
        FOLDERS.flatMap((folder) => NAMES.map((name) => join(folder, name))).map((path) => [
          one.links(path),
          one.headings(path),
          one.mayLinkTo(path).toSorted(),
        ]);
      expect(contents(graph)).toEqual(contents(rebuilt));
      const everything = await findBacklinks(fresh, paths, new Map());
      expect(await findBacklinks(vault, paths, new Map(), graph)).toEqual(everything);
      for (const path of paths) {
        const all = { mayLinkTo: () => readableNotes(fresh), linksWithLines: () => undefined };
        expect(await findBacklinks(vault, [path], new Map(), graph)).toEqual(
          await findBacklinks(fresh, [path], new Map(), all),
        );
      }
      vault.live.stop();
    },
  );
  await fc.assert(property, { seed: 7, numRuns: 40 });
});

test("an outside change is announced without being asked for", async () => {
  const { dir, heard, linking } = await watched({ [A]: "", "b.md": "" });
  heard.length = 0;
  execFileSync("sh", ["-c", `mkdir sub && echo "[a](../${A})" >sub/c.md && mv sub moved`], { cwd: dir });
  await expect.poll(() => heard).toContain("VaultChanged");
  expect(await linking()).toEqual(["moved/c.md"]);
});

test("warm backlinks and picker keystrokes read no file and list no folder", async () => {
  const { vault, linking } = await watched({ [A]: "", "sub/b.md": `[a](../${A})` });
  await vault.finder.all();
  const spies = [vi.spyOn(vault, "readRaw"), vi.spyOn(vault.catalog, "refresh")];
  expect(await linking()).toEqual(["sub/b.md"]);
  expect((await vault.finder.find("b")).map(({ file }) => file)).toEqual(["sub/b.md"]);
  for (const spy of spies) expect(spy).not.toHaveBeenCalled();
});

test("lines that there is no room for are read when they are asked for", async () => {
  const vault = open(
    writeFiles(join(home(), "notes"), { [A]: "", "b.md": `one [a](${A})`, "c.md": `two [a](${A})` }),
  );
  await vault.files();
  const graph = new Graph(vault, 10);
  await graph.reconcile(() => true);
  expect(graph.linksWithLines("c.md")).toBeUndefined();
  const links = await findBacklinks(vault, [A], new Map(), graph);
  expect(links.map(({ text }) => text)).toEqual([`one [a](${A})`, `two [a](${A})`]);
});

test("a burst of thousands of events ends in a rescan, which finds what the events left out", async () => {
  filterEvents((name) => name !== "quiet.md");
  const { vault, dir, linking } = await watched({ [A]: "", "quiet.md": "" });
  const burst = Array.from({ length: 2000 }, (_, index) => [`n${index}.md`, "text"]);
  writeFiles(dir, { ...Object.fromEntries(burst), "quiet.md": `[a](${A})` });
  await vault.live.settled();
  expect(vault.live.graph).toBeDefined();
  expect(await linking()).toEqual(["quiet.md"]);
  expect(vault.catalog.files.paths.size).toBe(2002);
});

test("a dropped event is noticed, and a rescan finds even an edit that left no trace in the folder", async () => {
  filterEvents(() => false);
  const { vault, dir, linking } = await watched({ [A]: "", "old.md": "", "older.md": "" });
  writeFiles(dir, { "new.md": `[a](${A})`, "old.md": `[a](${A})` });
  await expect.poll(linking).toEqual(["new.md", "old.md"]);
  await vault.live.settled();
  writeFiles(dir, { "older.md": `[a](${A})` });
  expect(await linking()).toEqual(["new.md", "old.md"]);
  vault.live.rescan();
  await vault.live.settled();
  expect(await linking()).toEqual(["new.md", "old.md", "older.md"]);
});

test("without a watcher every answer is fresh, and the user is told once", async () => {
  const spy = vi.spyOn(fs, "watch").mockImplementation(() => {
    throw Object.assign(new Error("no space"), { code: "ENOSPC" });
  });
  onTestFinished(() => spy.mockRestore());
  const { vault, dir, heard, linking } = await watched({ [A]: "", "old.md": "" });
  writeFiles(dir, { "new.md": `[a](${A})`, "old.md": `[a](${A})` });
  expect(await linking()).toEqual(["new.md", "old.md"]);
  await vault.live.settled();
  expect(heard.filter((line) => line.includes("limit on watches"))).toHaveLength(1);
  spy.mockRestore();
  vault.live.rescan();
  await vault.live.settled();
  expect(vault.live.graph?.mayLinkTo(A)).toHaveLength(2);
});

test("a vault that is made, or put back, after the start is watched too", async () => {
  const { vault, dir, heard, linking } = await watched(undefined);
  for (const name of ["first.md", "second.md"]) {
    fs.rmSync(dir, { recursive: true, force: true });
    await vault.live.settled();
    writeFiles(dir, { [A]: "", [name]: `[a](${A})` });
    expect(await linking()).toEqual([name]);
    await vault.live.settled();
    expect(vault.live.graph?.mayLinkTo(A)).toEqual([name]);
  }
  expect(new Set(heard)).toEqual(new Set(["VaultChanged"]));
});

test("a note behind a symbolic link is read again when it changes", async () => {
  const { vault, dir, linking } = await watched({ [A]: "", "real.md": "" });
  fs.symlinkSync("real.md", join(dir, "alias.md"));
  await vault.live.settled();
  writeFiles(dir, { "real.md": `[a](${A})` });
  expect(await linking()).toEqual(["alias.md", "real.md"]);
});

test("nothing is watched until vault.ready, and a change still plans from the disk", async () => {
  filterEvents(() => false);
  const vault = makeVault({ [A]: "", "b.md": "", "pic.png": "" });
  await vault.call("link.backlinks", { path: A });
  expect(fs.watch).not.toHaveBeenCalled();
  expect(await vault.call("vault.ready")).toEqual({ notes: 2 });
  vault.write({ "b.md": `[x](${A})` });
  await vault.call("note.rename", { path: A, title: "z" });
  expect(vault.files()["b.md"]).toBe("[x](20260101T090000--z.md)");
});

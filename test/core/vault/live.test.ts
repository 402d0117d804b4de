import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { findBacklinks } from "../../../src/core/vault/backlinks";
import { home, makeVault, writeFiles } from "../../support/vault";
import { A, filterEvents, watched } from "./support";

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

test("backlinks from hundreds of notes come whole, each link with its own line", async () => {
  const names = Array.from({ length: 200 }, (_, n) => `n${100 + n}.md`);
  const text = (name) => `[[other]] and [[Ash]] in ${name}\n[b](b.md)\n[a](${A})`;
  const files = Object.fromEntries(names.map((name) => [name, text(name)]));
  const { vault } = await watched({ [A]: "---\naliases: [Ash]\n---\n", ...files });
  const links = await findBacklinks(vault, [A], new Map(), vault.live.graph);
  expect(links.map(({ line, col, text }) => [line, col, text])).toEqual(
    names.flatMap((name) => [
      [1, 15, `[[other]] and [[Ash]] in ${name}`],
      [3, 1, `[a](${A})`],
    ]),
  );
});

test("the links to a hundred files are each found once", async () => {
  const names = Array.from({ length: 100 }, (_, n) => `n${100 + n}.md`);
  const files = Object.fromEntries(names.map((name) => [name, ""]));
  const { vault } = await watched({ ...files, "all.md": names.map((name) => `[[${name}]]`).join("\n") });
  const links = await findBacklinks(vault, names, new Map(), vault.live.graph);
  expect(links.map(({ line }) => line)).toEqual(names.map((_, at) => at + 1));
});

test("a file that the system lists twice is one file, with its alias", async () => {
  const { readSync } = fs.Dir.prototype;
  let again: fs.Dirent | null = null;
  const spy = vi.spyOn(fs.Dir.prototype, "readSync").mockImplementation(function () {
    const entry = again ?? readSync.call(this);
    again = again ? null : entry;
    return entry;
  });
  onTestFinished(() => spy.mockRestore());
  const { linking } = await watched({ "b.md": "---\naliases: [Bee]\n---\n", "c.md": "[[Bee]]" });
  expect(await linking("b.md")).toEqual(["c.md"]);
});

test("lines that there is no room for are read when they are asked for", async () => {
  const line = (n) => `${n} ${"x".repeat(900)} [a](${A})`;
  const { vault } = await watched({
    [A]: "",
    "b.md": Array.from({ length: 1200 }, (_, n) => line(n)).join("\n"),
  });
  expect([...(await vault.live.graph.linksTo([A]))]).toEqual([["b.md", undefined]]);
  const links = await findBacklinks(vault, [A], new Map(), vault.live.graph);
  expect([links.length, links[7].text]).toEqual([1200, line(7)]);
});

test("a watch that raises an error is given up with one warning, and the disk answers", async () => {
  const { watch } = fs;
  const spy = vi.spyOn(fs, "watch").mockImplementation((...args: Parameters<typeof watch>) => {
    const watcher = watch(...args);
    setImmediate(() => watcher.emit("error", Object.assign(new Error("too many"), { code: "EMFILE" })));
    return watcher;
  });
  onTestFinished(() => spy.mockRestore());
  const { vault, dir, heard, linking } = await watched({ [A]: "", "old.md": "" });
  for (const name of ["one.md", "two.md"]) {
    writeFiles(dir, { [name]: `[a](${A})` });
    expect(await linking()).toContain(name);
    await vault.live.settled();
  }
  expect(spy).toHaveBeenCalledOnce();
  expect(heard.filter((line) => line.includes("limit on watches"))).toHaveLength(1);
  spy.mockRestore();
  vault.live.retry();
  await vault.live.settled();
  expect(vault.live.graph?.mayLinkTo(A)).toHaveLength(2);
});

test("a vault whose parent folder is swapped is read anew", async () => {
  const [parent, next] = [join(home(), "parent"), join(home(), "next")];
  const { vault, dir, linking } = await watched(
    { [A]: "", "b.md": `[a](${A})` },
    { dir: join(parent, "notes") },
  );
  writeFiles(join(next, "notes"), { [A]: "", "b.md": "", "c.md": `[a](${A})` });
  fs.renameSync(parent, join(home(), "old"));
  fs.renameSync(next, parent);
  expect(await linking()).toEqual(["c.md"]);
  await vault.live.settled();
  writeFiles(dir, { "b.md": `[a](${A})` });
  expect(await linking()).toEqual(["b.md", "c.md"]);
});

test("a burst of thousands of events ends in a rescan, which finds what the events left out", async () => {
  filterEvents((name) => name !== "quiet.md");
  const { vault, dir, linking } = await watched({ [A]: "", "quiet.md": "" });
  const burst = Array.from({ length: 2000 }, (_, index) => [`n${index}.md`, "text"]);
  writeFiles(dir, { ...Object.fromEntries(burst), "quiet.md": `[a](${A})` });
  await vault.live.settled();
  expect(vault.live.graph).toBeDefined();
  expect(await linking()).toEqual(["quiet.md"]);
  expect(vault.catalog.files.size).toBe(2002);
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

import fs from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { indexFolder } from "../../../src/core/vault/index/place";
import { Database } from "../../../src/core/vault/index/sqlite";
import { isSettled } from "../../../src/core/vault/index/stamp";
import { survey } from "../../../src/core/vault/survey";
import { FEW_FILES } from "../../../src/core/vault/vault";
import { twill } from "../../support/shell";
import { home, makeVault, readFiles, writeFiles } from "../../support/vault";
import { A, indexFiles, watched } from "./support";

const dir = () => join(home(), "notes");
/** A note gets a new id whenever it is read. */
const ids = () => Object.fromEntries(new Database(indexFiles(dir())[0]).all("SELECT path, id FROM notes"));

async function aged(files) {
  writeFiles(dir(), files);
  const last = join(dir(), Object.keys(files).at(-1));
  await expect.poll(() => isSettled(fs.statSync(last), Date.now())).toBe(true);
}

test("a second start reads only what changed, even if its size and time were kept or set back", async () => {
  const [link, same] = [`[a](${A})`, "x".repeat(`[a](${A})`.length)];
  const dated = (name, seconds) => fs.utimesSync(join(dir(), name), seconds, seconds);
  writeFiles(dir(), { "same.md": same, "older.md": same });
  dated("same.md", 2e9);
  await aged({ [A]: "", "gone.md": link, "kept.md": link });
  await twill("index");
  const before = ids();
  writeFiles(dir(), { "same.md": link, "older.md": link });
  dated("same.md", 2e9);
  dated("older.md", 1e9);
  fs.rmSync(join(dir(), "gone.md"));
  const { vault } = await watched(undefined);
  expect(vault.live.graph.mayLinkTo(A).sort()).toEqual(["kept.md", "older.md", "same.md"]);
  const after = ids();
  expect(Object.keys(after).filter((path) => after[path] === before[path])).toEqual([A, "kept.md"]);
  expect(after).not.toHaveProperty(["gone.md"]);
  await twill("index --rebuild");
  expect(Math.max(...Object.values<number>(ids()))).toBe(4);
});

test("only its owner can read the index, and no encrypted note is in it", async () => {
  await aged({ "open.md": "# Porcelain", "secret.md.gpg": "# Stoneware", "hidden.org.age": "Stoneware" });
  await (await watched(undefined)).vault.index.words();
  const folder = indexFolder(dir());
  const paths = [dirname(folder), folder, ...fs.readdirSync(folder).map((name) => join(folder, name))];
  expect(paths.map((path) => fs.statSync(path).mode & 0o077)).toEqual([0, 0, 0, 0, 0, 0]);
  expect(Object.keys(ids())).toEqual(["open.md"]);
  const bytes = Object.values(readFiles(folder, "latin1")).join();
  expect([/porcelain/i.test(bytes), /stonewar|secret/i.test(bytes)]).toEqual([true, false]);
});

const stored = (word) =>
  Object.values(readFiles(indexFolder(dir()), "latin1"))
    .join()
    .includes(word);

test("the words of a note that is encrypted or deleted leave the files, under an open editor too", async () => {
  await aged({ "a.md": "# Zircon\n\nquartz", "b.md": "- [ ] feldspar", "c.md": "gypsum", "d.md": "kaolin" });
  const { vault } = await watched(undefined);
  await vault.index.words();
  const left = () => ["ircon", "uartz", "eldspar", "ypsum", "aolin"].filter(stored);
  expect(left()).toHaveLength(5);
  fs.renameSync(join(dir(), "a.md"), join(dir(), "a.md.gpg"));
  fs.rmSync(join(dir(), "b.md"));
  await expect.poll(left).toEqual(["ypsum", "aolin"]);
  await vault.live.stop();
  fs.rmSync(join(dir(), "c.md"));
  await twill("search kaolin");
  expect(left()).toEqual(["aolin"]);
});

test("so do the words of a note that is encrypted under its own name, wholly or in part", async () => {
  const armour = "-----BEGIN PGP MESSAGE-----\n\njA0ECQMC\n-----END PGP MESSAGE-----\n";
  await aged({ "a.md": "quartz", "b.org": "* Safe :crypt:\nfeldspar\n", "c.md": "kaolin" });
  const left = () => ["uartz", "eldspar", "aolin"].filter(stored);
  await twill("search kaolin");
  fs.writeFileSync(join(dir(), "b.org"), `* Safe :crypt:\n${armour}`);
  await twill("search kaolin");
  expect(left()).toEqual(["uartz", "aolin"]);
  fs.writeFileSync(join(dir(), "a.md"), armour);
  await twill("search kaolin");
  expect(left()).toEqual(["aolin"]);
});

test("an encrypted note's words do not stay in the index of earlier options", async () => {
  await aged({ "a.md": "quartz", "c.md": "kaolin" });
  await twill("search kaolin");
  fs.writeFileSync(join(dir(), ".twill.yaml"), "exclude: [drafts]\n");
  await twill("search kaolin");
  expect(fs.readdirSync(indexFolder(dir())).filter((name) => name.endsWith(".db"))).toHaveLength(2);
  fs.renameSync(join(dir(), "a.md"), join(dir(), "a.md.age"));
  await twill("search kaolin");
  expect(["uartz", "aolin"].filter(stored)).toEqual(["aolin"]);
});

test("two threads read a large vault, which wipes a deleted note's words later, or when asked", async () => {
  const filler = Array.from({ length: 7000 }, (_, n) => [`${n}.md`, `# Note ${n}\n[[${n + 1}]]`]);
  await aged({ ...Object.fromEntries(filler), "z.md": "# Last\nquartz" });
  const { vault, linking } = await watched(undefined);
  expect([Object.keys(ids()).length, Math.max(...Object.values<number>(ids()))]).toEqual([7001, 7001]);
  expect([await linking("999.md"), vault.facts.of("z.md")?.title]).toEqual([["998.md"], "Last"]);
  await vault.index.words();
  fs.rmSync(join(dir(), "z.md"));
  await vault.live.settled();
  await vault.index.scrub();
  expect(stored("uartz")).toBe(true);
  await twill("index");
  expect(stored("uartz")).toBe(false);
});

test("kept in memory, it answers the same and takes its file away", async () => {
  const vault = makeVault({ [A]: "", "b.md": `[a](${A})` }, { index: "memory" });
  await twill("index");
  expect(await vault.call("index.build")).toEqual({ notes: 2, bytes: 0 });
  expect(await vault.call("link.backlinks", { path: A })).toMatchObject([{ path: vault.path("b.md") }]);
  expect([readFiles(process.env.XDG_CACHE_HOME), vault.notices]).toEqual([{}, []]);
});

test("the indexes of vaults that are gone are removed, and no others", async () => {
  const [gone, kept] = [join(home(), "gone"), join(home(), "kept")];
  for (const place of [gone, kept]) (await watched({ "a.md": "" }, { dir: place })).vault.live.stop();
  fs.rmSync(gone, { recursive: true });
  await watched({ "a.md": "" });
  expect([gone, kept, dir()].map((root) => fs.existsSync(indexFolder(root)))).toEqual([false, true, true]);
});

test("a survey that meets damage half-way still visits every note once", async () => {
  const names = Array.from({ length: 600 }, (_, n) => `n${n}.md`);
  const { vault } = await watched(Object.fromEntries(names.map((name) => [name, "- [ ] fire"])));
  const db = new Database(indexFiles(dir())[0]);
  db.transaction(() =>
    db.exec("UPDATE outlines SET tasks = '{' WHERE id = (SELECT id FROM notes WHERE path = 'n99.md')"),
  );
  const seen = [];
  await survey({ vault, unsaved: new Map([["n1.md", "- [x] cool"]]) }, "tasks", (path, [task]) => {
    seen.push(`${path} ${task.mark}`);
  });
  expect(seen.sort()).toEqual(names.map((name) => `${name} ${name === "n1.md" ? "x" : " "}`).sort());
});

const SPOKEN = {
  "20260101T090000--glaze__clay.md":
    "---\ntitle: 'Glaze tests: Über 2'\naliases: [Tenmoku]\ntags: [other]\n---\n#inline",
  "k.md": "---\naliases:\n  - The Oven\ntags: [Fire]\n---\n# Kiln log\n\n#pots/big",
  "r.org": ':PROPERTIES:\n:ID: AB-12\n:ROAM_ALIASES: "Raku ware"\n:END:\n#+title: Smoke\n',
  "20260202T090000.md": "just a thought",
};

test.each([
  ["read at once", 0, false],
  ["from a warm index", 0, true],
  ["from an index that is not built yet", FEW_FILES, false],
])("note.find knows titles, aliases and tags, %s", async (_, more, warm) => {
  const filler = Object.fromEntries(Array.from({ length: more }, (_, n) => [`${n}.png`, ""]));
  const vault = makeVault({ ...SPOKEN, ...filler });
  if (warm) await vault.call("vault.ready");
  const rows = async (params) =>
    ((await vault.call("note.find", params)) as { notes: { full_title: string }[] }).notes;
  expect(await rows({})).toEqual(
    expect.arrayContaining(
      [
        { full_title: "Glaze tests: Über 2", title: "glaze", aliases: ["Tenmoku"], tags: ["clay"] },
        { full_title: "Kiln log", aliases: ["The Oven"], tags: ["Fire", "pots/big"] },
        { full_title: "Smoke", aliases: ["Raku ware"] },
        { full_title: "", first_line: "just a thought" },
      ].map((row) => expect.objectContaining(row)),
    ),
  );
  const titles = async (params) => (await rows(params)).map(({ full_title }) => full_title);
  for (const [query, wanted] of Object.entries({
    "uber tests:": ["Glaze tests: Über 2"],
    "--oven log": ["Kiln log"],
    raku: ["Smoke"],
    _fire: ["Kiln log"],
    _other: [],
    "k.md !oven": [],
  }))
    expect(await titles({ query }), query).toEqual(wanted);
  expect(await titles({ tags: ["Fire"] })).toEqual(["Kiln log"]);
  vault.write({ "k.md": "# Wheel" });
  expect([await titles({ query: "oven" }), await titles({ query: "wheel" })]).toEqual([[], ["Wheel"]]);
});

test("notes are looked up by alias, title and identifier, in any case", async () => {
  const { vault } = await watched(SPOKEN);
  const having = () => [
    vault.facts.having("alias", "the oven"),
    vault.facts.having("title", "SMOKE"),
    vault.facts.having("id", "ab-12"),
  ];
  expect(having()).toEqual([["k.md"], ["r.org"], ["r.org"]]);
  fs.rmSync(join(dir(), "r.org"));
  writeFiles(dir(), { "k.md": "---\nid: AB-12\n---", "s.md": "# Smoke", "t.md": "# smoke" });
  await vault.live.settled();
  expect(having()).toEqual([[], ["s.md", "t.md"], ["k.md"]]);
});

test("while the index cannot be had, a partial find answers from the names and says so", async () => {
  const filler = Object.fromEntries(Array.from({ length: FEW_FILES }, (_, n) => [`${n}.png`, ""]));
  const vault = makeVault({ ...filler, "oven.md": "" });
  await twill("index");
  vault.write({ "k.md": "# Oven" });
  const db = new Database(indexFiles(dir())[0]);
  db.exec("BEGIN IMMEDIATE");
  const find = (partial) => vault.call("note.find", { query: "oven", partial });
  expect(await find(true)).toMatchObject({ total: 1, complete: false });
  db.exec("ROLLBACK");
  expect(await find(false)).toMatchObject({ total: 2 });
});

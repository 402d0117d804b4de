import fs from "node:fs";
import { expect, test } from "vitest";
import { Session } from "../../../src/core/api/session";
import { noEditor } from "../../../src/core/change/editor";
import { makeVault, tables } from "../../support/vault";

const files = {
  "20260101T000000--kiln-log__clay.md": "Cone 10\nthe glaze ran\n",
  "20260102T000000--shopping__home.md": 'glaze (a+b) --force __init__\nsay("hi")\n',
  "sub/20260103T000000--glazes__clay.org": "x\r\n日本 GLAZE at cone 6\r\n",
  ".templates/t.md": "glaze cone",
  "20260104T000000--scan.pdf": "glaze cone",
};

async function search(vault, query, params = {}) {
  const { matches } = await vault.call("content.search", { query, ...params });
  return matches.map(({ path, line, col }) => `${path.replace(/.*--|__.*|\.md/g, "")}:${line}:${col}`);
}

test.each([
  ["glaze", ["glazes:2:8", "shopping:1:1", "kiln-log:2:5"]],
  ["glaze cone", ["glazes:2:8", "kiln-log:1:1", "kiln-log:2:5"]],
  ["cone glaze", ["glazes:2:8", "kiln-log:1:1", "kiln-log:2:5"]],
  ["glaze _home", ["shopping:1:1"]],
  ["glaze !_clay", ["shopping:1:1"]],
  ["--kiln glaze _", ["kiln-log:2:5"]],
  ["_clay", ["glazes:1:1", "kiln-log:1:1"]],
  ["(a+b)", ["shopping:1:7"]],
  ['"--force"', ["shopping:1:13"]],
  ["__init__", ["shopping:1:21"]],
  ['say("hi")', ["shopping:2:1"]],
  ['"glaze ran"', ["kiln-log:2:5"]],
  ["gl.ze", []],
  ["", []],
])("the query %s", async (query, places) => {
  expect(await search(makeVault(files), query)).toEqual(places);
});

test("regular expressions are terms too, and a bad one is named", async () => {
  const vault = makeVault(files);
  expect(await search(vault, "(cone \\d)$ gl.ze", { regex: true })).toEqual(["glazes:2:8"]);
  await expect(search(vault, "nowhere (a", { regex: true })).rejects.toThrow(
    "bad regular expression: unclosed group",
  );
});

test("a word is found in every encoding, at the editor's column", async () => {
  const text = "ü Café\n";
  const vault = makeVault({
    "20260105T000000--bom.md": `\ufeff${text}`,
    "20260104T000000--nfd.md": text.normalize("NFD"),
    "20260103T000000--legacy.md": Buffer.from(text, "latin1"),
    "20260102T000000--utf16.md": Buffer.from(`\ufeff${text}`, "utf16le"),
    "20260101T000000--other.md": "caf需\n",
  });
  expect(await search(vault, "CAFÉ")).toEqual(["bom:1:4", "nfd:1:5", "legacy:1:4", "utf16:1:4"]);
});

test("odd names and linked notes are searched, and excluded notes are not", async () => {
  const vault = makeVault(
    { "-e\n1.md": "word", "old/a.md": "word", "../out.md": "word" },
    { exclude: ["old"] },
  );
  fs.symlinkSync("../out.md", vault.path("linked.md"));
  const { matches } = await vault.call("content.search", { query: "word" });
  expect(matches.map(({ path }) => path).sort()).toEqual([vault.path("-e\n1.md"), vault.path("linked.md")]);
});

test("a vault whose first folder is not made yet can be searched", async () => {
  const vault = makeVault({ "../old/a.md": "x\nkiln\n" });
  fs.rmdirSync(vault.dir);
  expect(await search(vault, "k.ln", { regex: true })).toEqual([]);
  const both = new Session(tables, noEditor, { options: { notes_dir: [vault.dir, vault.path("../old")] } });
  expect(await both.call("content.search", { query: "kiln" })).toMatchObject({
    matches: [{ path: vault.path("../old/a.md"), line: 2 }],
  });
});

const many = () =>
  makeVault(
    Object.fromEntries(
      Array.from({ length: 400 }, (_, n) => [`${2000 + n}0101T000000--${"x".repeat(99)}.md`, "a\na\n"]),
    ),
  );

test("early results come as events, and keep their places", async () => {
  const vault = many();
  const found = await vault.call("content.search", { query: "a", limit: 3, stream: "s" });
  expect(found).toMatchObject({ total: 800, notes: 400, matches: [{ line: 1 }, { line: 2 }, { line: 1 }] });
  expect(vault.events[0]).toMatchObject({
    name: "SearchProgress",
    data: { stream: "s", matches: found.matches },
  });
  expect(vault.events[0].data.total).toBeLessThan(800);
});

test("a search can be cancelled", async () => {
  const vault = many();
  const running = expect(vault.call("content.search", { query: "a", stream: "s" })).rejects.toThrow(
    "cancelled",
  );
  expect(await vault.call("content.cancel", { stream: "s" })).toEqual({ cancelled: true });
  await running;
  expect(vault.events).toEqual([]);
});

test("a rare word is found in old notes, behind a symbolic link and in a source note, but in nothing hidden", async () => {
  const recent = Array.from({ length: 130 }, (_, n) => [`${3000 + n}0101T000000.md`, "common\n"]);
  const old = { "a/20010101T000000.md": "Rare\n", "20020101T000000.py": "# rare\n", ".store/x.md": "rare\n" };
  const vault = makeVault({ ...Object.fromEntries(recent), ...old });
  fs.symlinkSync(".store/x.md", vault.path("20030101T000000.md"));
  const { matches } = await vault.call("content.search", { query: "rare" });
  expect(matches.map(({ path }) => path)).toEqual(
    ["20030101T000000.md", "20020101T000000.py", "a/20010101T000000.md"].map(vault.path),
  );
});

test("a rare word is found in another spelling among the newest notes, and its lines are counted", async () => {
  const recent = Array.from({ length: 130 }, (_, n) => [`${3000 + n}0101T000000.md`, "common\n"]);
  const notes = { "40000101T000000.md": "cafe\u0301\n", "20010101T000000.md": "café\ncafé au lait\n" };
  const vault = makeVault({ ...Object.fromEntries(recent), ...notes });
  const places = async (query) => {
    const { total, matches } = await vault.call("content.search", { query });
    return [total, matches.map(({ path, line }) => `${path.slice(-18, -14)}:${line}`)];
  };
  expect(await places("café")).toEqual([3, ["4000:1", "2001:1", "2001:2"]]);
  expect(await places("café lait")).toEqual([2, ["2001:1", "2001:2"]]);
});

test("each row has its own note's caption, and a brief one no label", async () => {
  const vault = makeVault({ "20260102T000000--b.md": "kiln\nkiln\n", "20260101T000000--a.md": "kiln\n" });
  const rows = async (params) => (await vault.call("content.search", { query: "kiln", ...params })).matches;
  const labelled = await rows({ labels: true });
  expect(labelled.map(({ caption, label }) => [caption[0][0], label[2][0]])).toEqual([
    ["B", "b"],
    ["B", "b"],
    ["A", "a"],
  ]);
  expect(await rows({ brief: true })).toEqual(labelled.map(({ label, ...row }) => row));
});

test("a line with very many matches is shown by its first, among lines that keep theirs", async () => {
  const vault = makeVault({ "a.md": `a kiln, a Kiln\r\né ${"kiln and ".repeat(200_000)}\nkiln` });
  const { matches } = await vault.call("content.search", { query: "kiln", labels: true });
  expect(matches.map(({ line, col, pieces }) => [line, col, pieces.slice(0, 5)])).toEqual([
    [1, 3, ["a ", "kiln", ", a ", "Kiln", ""]],
    [2, 4, ["é ", "kiln", " and ", "kiln", " and "]],
    [3, 1, ["", "kiln", ""]],
  ]);
});

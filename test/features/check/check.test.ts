import fs from "node:fs";
import { expect, test } from "vitest";
import { run } from "../../support/shell";
import { makeVault } from "../../support/vault";

const KILN = "20260101T090000--kiln__clay.md";
const OLD = "20260101T090000--old.md";

const findings = async (vault) =>
  (await vault.call("vault.check")).map(
    ({ kind, path, line }) => `${path.slice(vault.dir.length + 1)}:${line ?? ""} ${kind}`,
  );

test("a sound vault has nothing to report", async () => {
  const vault = makeVault({
    [KILN]:
      '---\ntitle: "Kiln!"\ntags: [Clay]\nidentifier: 20260101T090000\n---\n# Día\n## Día\nText ^block\n',
    "20260101T090000--kiln.pdf": "",
    "20260102T090000--creme.org": "#+title: Crème\n* Head\n[[*Head]] [[denote:20260101T090000::#día]]\n",
    "plain.md": `---\ntitle: Other\n---\n[a](${KILN}#día-1) [[20260101T090000--kiln__clay#^block]] [b](#top) [c](sub/)
[d](https://example.com/x.md) \`[e](code.md)\` [f](20260101T090000--kiln.pdf#page=2) [q](denote:query-contents:kiln)`,
    "sub/x.md": "[[plain]] [up](../plain.md)",
  });
  expect(await findings(vault)).toEqual([]);
});

test("each kind of problem is listed with its place", async () => {
  const vault = makeVault({
    [KILN]: "---\ntitle: Oven\ntags: [clay, fire]\nidentifier: 20260101T090001\nsignature: 1a\n---\n",
    "20260101T090000--kiln__clay.sync-conflict-20260102-101010-ABC.md": "",
    "20260202T090000--one.md": "",
    "20260202T090000--two.md": "",
    "a (conflicted copy 2026-01-02).md": "",
    "a.md": `😀 [x](gone.md) [[nothing]]\n[x](${KILN}#no)\n[x][r] [y][r]\n\n[r]: denote:20260202T090000\n\n![](gone.png)`,
    "bad.md": "---\ntitle: [unclosed\n---\n",
    "merged.md": "text\n<<<<<<< HEAD\na\n=======\nb\n>>>>>>> other\n",
  });
  expect(await findings(vault)).toEqual([
    ...[2, 3, 4, 5].map((line) => `${KILN}:${line} name_mismatch`),
    "20260101T090000--kiln__clay.sync-conflict-20260102-101010-ABC.md: sync_conflict",
    "20260202T090000--one.md: shared_id",
    "20260202T090000--two.md: shared_id",
    "a (conflicted copy 2026-01-02).md: sync_conflict",
    ...["1 dead_link", "1 dead_link", "2 missing_heading", "5 shared_id", "7 dead_link"].map(
      (rest) => `a.md:${rest}`,
    ),
    "bad.md:2 front_matter",
    "merged.md:2 sync_conflict",
  ]);
  expect(await vault.call("vault.check")).toContainEqual({
    kind: "dead_link",
    path: vault.path("a.md"),
    line: 1,
    col: 6,
    message: "gone.md does not exist",
    fixable: false,
  });
});

test("the fix mends stale paths in every form and encoding, changes no other byte, and is undone in one step", async () => {
  const texts = (name, path) => ({
    "a.md": `\ufeff[Old](./${path}#h "t")\r\n[[${name.slice(0, -3)}|x]]\r\n\r\n[r]: <${path}>`,
    "b.org": `[[file:${path}::*h][Old]] [[./${path}]]`,
    "c.md": Buffer.from(`café [x](${path})`, "latin1"),
    "d.md": Buffer.from(`\ufeff[x](${path})`, "utf16le"),
  });
  const unsure = {
    "e.md": "[pdf](20260101T090000--old.pdf) [far](../other/20260101T090000--old.md) [x](gone.md)",
  };
  const vault = makeVault({ [`sub/${KILN}`]: "# h\n", ...texts(OLD, OLD), ...unsure });
  const before = vault.bytes();
  expect((await vault.call("vault.check")).filter(({ fixable }) => fixable)).toHaveLength(7);
  expect(await vault.call("vault.fix", { dry_run: true })).toMatchObject({
    mended: 7,
    files: 4,
    confirm: true,
  });
  expect(vault.bytes()).toEqual(before);
  await vault.call("vault.fix");
  for (const [name, text] of Object.entries({ ...texts(KILN, `sub/${KILN}`), ...unsure }))
    expect(vault.bytes()[name]).toBe(Buffer.from(text).toString("latin1"));
  expect(await findings(vault)).toEqual(["e.md:1 stale_path", "e.md:1 stale_path", "e.md:1 dead_link"]);
  await vault.call("change.undo");
  expect(vault.bytes()).toEqual(before);
});

test("notes that mv put in other folders are mended, both the links to them and their own", async () => {
  const OTHER = "20260303T090000--other.md";
  const vault = makeVault({
    [`sub/${KILN}`]: `[o](${OTHER})`,
    [OTHER]: `[k](${KILN})`,
    "up.md": `[o](../${OTHER})`,
  });
  expect(await findings(vault)).toEqual(["up.md:1 stale_path"]);
  expect(await run(["check", "--dir", vault.dir, "--fix", "--relative"])).toMatchObject({ exit: 0 });
  expect(vault.files()).toEqual({
    [`sub/${KILN}`]: `[o](../${OTHER})`,
    [OTHER]: `[k](sub/${KILN})`,
    "up.md": `[o](${OTHER})`,
  });
});

test("links follow files and folders that another program has moved", async () => {
  const vault = makeVault({
    "a.md": "[b](dir/b.md) [[c]] ![](dir/p.png)",
    "dir/b.md": "[a](../a.md)",
    "dir/p.png": "",
    "c.md": "[a](a.md)",
  });
  fs.mkdirSync(vault.path("x"));
  const moves = [
    { from: "dir", to: "x/y" },
    { from: "c.md", to: "x/d.md" },
  ];
  for (const { from, to } of moves) fs.renameSync(vault.path(from), vault.path(to));
  expect(await vault.call("link.follow_moves", { moves })).toMatchObject({ mended: 5, edited: 3 });
  expect(vault.files()).toEqual({
    "a.md": "[b](x/y/b.md) [[d]] ![](x/y/p.png)",
    "x/d.md": "[a](../a.md)",
    "x/y/b.md": "[a](../../a.md)",
    "x/y/p.png": "",
  });
});

/** Makes the moves in their order, and reports them backwards: a file manager's list has no order. */
async function afterMoves(files, ...pairs) {
  const vault = makeVault(files);
  for (const [from, to] of pairs) fs.renameSync(vault.path(from), vault.path(to));
  const moves = pairs.map(([from, to]) => ({ from, to })).reverse();
  return { ...(await vault.call("link.follow_moves", { moves })), files: vault.files() };
}

test("links follow a file that was renamed and then moved with its folder, and one moved into that folder", async () => {
  const { files } = await afterMoves(
    { "d/x.md": "", "d/k.md": "", "c.md": "", "n.md": "[x](d/x.md) [k](d/k.md) [c](c.md)" },
    ["d/x.md", "d/y.md"],
    ["d", "e"],
    ["c.md", "e/c.md"],
  );
  expect(files["n.md"]).toBe("[x](e/y.md) [k](e/k.md) [c](e/c.md)");
});

test("a canvas follows a move too", async () => {
  const canvas = (file) => `{"nodes":[{"type":"file","file":"${file}"}]}`;
  const { files } = await afterMoves({ "b.md": "", "m.canvas": canvas("b.md") }, ["b.md", "c.md"]);
  expect(files["m.canvas"]).toBe(canvas("c.md"));
});

test.each([
  ["a name that a wiki link cannot hold", "b.md", "#1.md", "[b](b.md) [[b]]", "[b](%231.md) [[b]]"],
  [
    "a dropped identifier",
    KILN,
    "k.md",
    `[k](${KILN}) [k](denote:20260101T090000)`,
    "[k](k.md) [k](denote:20260101T090000)",
  ],
  ["a move out of the vault", "b.md", "../b.md", "[b](b.md)", "[b](b.md)"],
  ["a folder that is now hidden", "d", ".d", "[b](d/b.md)", "[b](d/b.md)"],
])("after %s, the links that can follow do, and the other is counted", async (_, from, to, before, after) => {
  const given = { [from === "d" ? "d/b.md" : from]: "", "n.md": `${before} [old](dead.md)` };
  const { files, broken } = await afterMoves(given, [from, to]);
  expect([files["n.md"], broken]).toEqual([`${after} [old](dead.md)`, 1]);
});

test.each([
  [
    "[[Some idea]]",
    "20260505T101010--some-idea.md",
    "[Some idea](20260505T101010--some-idea.md)",
    "# Some idea\n\n",
  ],
  [
    "[Big plan](sub/plan.md#x)",
    "sub/20260505T101010--big-plan.md",
    "[Big plan](sub/20260505T101010--big-plan.md#x)",
    "# Big plan\n\n",
  ],
  [`[Oven](${KILN})`, KILN, `[Oven](${KILN})`, "# Oven\n\n"],
  [
    "[Oven](denote:20260101T090000)",
    "20260101T090000--oven.md",
    "[Oven](denote:20260101T090000)",
    "# Oven\n\n",
  ],
])(
  "the note that %s asks for is created, and every such link leads to it",
  async (dead, name, link, text) => {
    const vault = makeVault({ "a.md": `😀 ${dead} [[else]]`, "b.md": dead });
    const made = await vault.call("link.create_target", {
      path: "a.md",
      line: 1,
      col: 6,
      date: "2026-05-05T10:10:10",
    });
    expect(made.path).toBe(vault.path(name));
    expect(vault.files()).toEqual({ "a.md": `😀 ${link} [[else]]`, "b.md": link, [name]: text });
  },
);

test.each([
  ["[x](../out.md)", "outside the vault"],
  ["[x](.hidden/x.md)", "hidden"],
  ["![](gone.png)", "no link to a missing note"],
  ["[x](a.md)", "no link to a missing note"],
])("no note is created for %s", async (link, cause) => {
  const vault = makeVault({ "a.md": link });
  await expect(vault.call("link.create_target", { path: "a.md", line: 1, col: 2 })).rejects.toThrow(cause);
  expect(vault.files()).toEqual({ "a.md": link });
});

test("twill check fails while something is wrong, and --fix previews, mends and passes", async () => {
  const vault = makeVault({ [KILN]: "", "a.md": `[x](${OLD})\n` });
  const check = (...flags) => run(["check", "--dir", ".", ...flags], { cwd: vault.dir });
  const listed = `a.md:1:1: stale_path: the file is now ${KILN}\n1 problem; twill check --fix mends 1\n`;
  expect(await check()).toEqual({ out: listed, err: "", exit: 1 });
  expect((await check("--fix", "-n")).out).toBe(
    `a.md:1\n- [x](${OLD})\n+ [x](${KILN})\nwould mend 1 stale path in 1 note\n${listed}`,
  );
  expect(await check("--fix")).toEqual({ out: "mended 1 stale path in 1 note\n", err: "", exit: 0 });
  expect(await check("--json")).toEqual({ out: "[]\n", err: "", exit: 0 });
  expect(await run(["call", "vault.ready", "--dir", vault.dir])).toEqual({
    out: '{"notes":2}\n',
    err: "",
    exit: 0,
  });
});

test("twill check does not pass a vault that is not there", async () => {
  const { err, exit } = await run(["check", "--dir", "typo"]);
  expect([err, exit]).toEqual([expect.stringContaining("does not exist"), 4]);
});

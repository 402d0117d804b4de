import { expect, test } from "vitest";
import { makeVault } from "../../support/vault";

const drawer = (id) => `:PROPERTIES:\n:ID: ${id}\n:END:\n`;
const WHEEL = "---\nid: w-1\naliases: [Throwing]\n---\n# On the wheel\n";
const ROAM = {
  "k.org": `${drawer("k-1")}#+title: Kiln\n\n* Firing\nHot.\n** Cooling\n${drawer("k-2")}Slow.\n`,
  "b.org": "#+title: Pot\n[[id:k-1][Kiln]]\n[[id:k-2][c]]\n",
  "c.org": "#+title: Shed\n",
};

/** Where the link at the start of a line leads, as "FILE:LINE". */
async function end(vault, path, line) {
  const found = await vault.call("link.at", { path, line, col: 3 });
  return found.path ? `${found.path.slice(vault.dir.length + 1)}:${found.line ?? 1}` : found.kind;
}

test.each([false, true])(
  "a name leads to a file, an alias, an id, then a title (indexed: %s)",
  async (indexed) => {
    const vault = makeVault({
      ...ROAM,
      "x7.md": WHEEL,
      "y.md": "# Throwing\n",
      "z.md": "---\naliases: [y]\n---\n",
      "a.md": "[[throwing]]\n[[w-1]]\n[[On the wheel]]\n[[y]]\n[[nothing]]\n",
    });
    if (indexed) await vault.call("vault.ready");
    const lines = async (path) => (await vault.call("link.backlinks", { path })).map(({ line }) => line);
    expect([await lines("x7.md"), await lines("y.md"), await lines("z.md")]).toEqual([[1, 2, 3], [4], []]);
    expect(await lines("k.org")).toEqual([2, 3]);
    expect([await end(vault, "a.md", 1), await end(vault, "b.org", 3)]).toEqual(["x7.md:1", "k.org:8"]);
    expect(await vault.call("vault.check")).toMatchObject([{ kind: "dead_link", line: 5 }]);
  },
);

test.each([
  ["note.rename", { path: "x7.md", dir: "sub" }, "[[Throwing]] [[w-1]] [[On the wheel]]"],
  ["note.rename", { path: "x7.md", title: "Turning" }, "[[Throwing]] [[w-1]] [[Turning]]"],
  [
    "note.rename",
    { path: "y.md", title: "Throwing" },
    "[[x7|Throwing]] [[w-1]] [[On the wheel]]",
    "obsidian",
  ],
  ["heading.rename", { path: "x7.md", line: 5, text: "Turning" }, "[[Throwing]] [[w-1]] [[x7]]"],
  ["note.merge", { path: "x7.md", into: "y.md" }, "[[y|Throwing]] [[y]] [[y]]"],
])("after %s %j the links by other names still lead there", async (method, params, after, preset = "zk") => {
  const files = { "x7.md": WHEEL, "y.md": "y\n", "a.md": "[[Throwing]] [[w-1]] [[On the wheel]]" };
  const vault = makeVault(files, { preset });
  await vault.call(method, params);
  expect(vault.files()["a.md"]).toBe(after);
  expect(await vault.call("vault.check")).toEqual([]);
  await vault.call("change.undo");
  expect(vault.files()).toEqual(files);
});

test.each([
  ["note.merge", { path: "k.org", into: "c.org" }, ["c.org:3", "c.org:10"]],
  ["note.merge", { path: "k.org", into: "d.md" }, ["d.md:1", "d.md:1"]],
  ["note.extract", { path: "k.org", line: 6 }, ["k.org:1", expect.stringMatching(/firing\.org:\d\d?$/)]],
])("id: links survive %s %j", async (method, params, ends) => {
  const vault = makeVault({ ...ROAM, "d.md": "x\n" });
  await vault.call(method, params);
  expect([await end(vault, "b.org", 2), await end(vault, "b.org", 3)]).toEqual(ends);
});

test("a linked ID is not extracted to where it would be none", async () => {
  const extracting = makeVault(ROAM).call("note.extract", { path: "k.org", line: 6, type: "markdown" });
  await expect(extracting).rejects.toThrow("b.org links to id:k-2");
});

test("links are converted to wiki links and back", async () => {
  const kept = '[*k*](n/Kiln.md) [k](n/Kiln.md "tip") [gone](gone.md) ![[Kiln]]\n';
  const paths = `[Kiln](n/Kiln.md) [c](n/Kiln.md#slow-cooling) ![100](n/a%20b.png) ${kept}`;
  const vault = makeVault({
    "n/Kiln.md": "## Slow cooling\n",
    "n/a b.png": "",
    "a.md": paths,
    "x7.md": WHEEL,
  });
  await vault.call("link.convert", { to: "wiki" });
  expect(vault.files()["a.md"]).toBe(`[[Kiln]] [[Kiln#Slow cooling|c]] ![[a b.png|100]] ${kept}`);
  vault.write({ "b.md": "[[Throwing]]" });
  await vault.call("link.convert", { to: "path" });
  expect(vault.files()).toMatchObject({ "a.md": paths, "b.md": "[Throwing](x7.md)" });
});

test("an alias is a mention", async () => {
  const vault = makeVault({ "x7.md": WHEEL, "a.md": "I like throwing, on the wheel.\n" });
  expect(await vault.call("link.mentions", { path: "x7.md" })).toMatchObject([{ col: 8 }, { col: 18 }]);
});

test("adoption takes inline tags along, and in zk the heading", async () => {
  const files = { "x7.md": "---\ntags: [clay]\n---\n# Kiln\n\n#glaze/ash\n" };
  const vault = makeVault(files, { preset: "zk" });
  await vault.call("note.adopt", { paths: ["x7.md"] });
  expect(Object.keys(vault.files())).toEqual([expect.stringMatching(/--kiln__clay_glazeash\.md$/)]);
  expect(await vault.call("vault.check")).toEqual([]);
});

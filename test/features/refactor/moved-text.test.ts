import { expect, test } from "vitest";
import { A, C, org, range, undoable } from "../../support/changes";
import { makeVault } from "../../support/vault";

const date = "2026-01-03T10:00:00";
const NEW = `${C}--part.md`;
const crlf = (text) => text.replaceAll("\n", "\r\n");

test("an extracted section and the note that it leaves both keep their footnotes", async () => {
  const vault = makeVault({
    "s/a.md": crlf("# A\n\nx[^2]\n\n[^1]: [b](b.md)\n    more\n\n## Part\n\ny[^1] `[^a-z]`\n\n[^2]: two\n"),
    "s/b.md": "",
  });
  expect(await undoable(vault, "note.extract", { path: "s/a.md", line: 8, date })).toMatchObject({
    "s/a.md": crlf(
      `# A\n\nx[^2]\n\n[^1]: [b](b.md)\n    more\n\n## Part\n\n[Part](../${NEW})\n\n[^2]: two\n`,
    ),
    [NEW]: "# Part\n\ny[^1] `[^a-z]`\n\n[^2]: two\n\n[^1]: [b](s/b.md)\n    more\n",
  });
});

test("links to an extracted subheading follow it, in every spelling", async () => {
  const a = `${A}--a.md`;
  const vault = makeVault({
    [a]: "# A\n\n[s](#sub) [p](#part)\n\n## Part\n\n### Sub\n",
    "s/b.md": `[s](../${a}#sub "tip") [i](denote:${A}::#sub) [[${A}--a#Sub|w]] [p](../${a}#part)\n`,
    "c.org": `[[denote:${A}::Sub][s]] [[file:${a}::#sub]]\n`,
  });
  expect(await undoable(vault, "note.extract", { path: a, line: 5, date })).toMatchObject({
    [a]: `# A\n\n[s](${NEW}#sub) [p](#part)\n\n## Part\n\n[Part](${NEW})\n`,
    "s/b.md": `[s](../${NEW}#sub "tip") [i](denote:${C}::#sub) [[${C}--part#Sub|w]] [p](../${a}#part)\n`,
    "c.org": `[[denote:${C}::Sub][s]] [[file:${NEW}::#sub]]\n`,
  });
});

test("a merged note's headings and footnotes are told from their namesakes", async () => {
  const vault = makeVault({
    "a.md": "# A\n\n[n](#notes)[^1]\n\n## Notes\n\n[^1]: of a\n",
    "b.md": "# B\n\n## Notes\n\n[a](a.md#notes)[^1]\n\n[^1]: of b\n",
    "c.md": "[a](a.md#notes) [b](b.md#notes)\n",
  });
  expect(await undoable(vault, "note.merge", { path: "a.md", into: "b.md" })).toEqual({
    "b.md":
      "# B\n\n## Notes\n\n[a](b.md#notes-1)[^1]\n\n[^1]: of b\n\n" +
      "## A\n\n[n](#notes-1)[^1-2]\n\n### Notes\n\n[^1-2]: of a\n",
    "c.md": "[a](b.md#notes-1) [b](b.md#notes)\n",
  });
});

test("nested items that are merged do not become code, and links follow a merged heading", async () => {
  const vault = makeVault({
    "a.md": "- x\n    - [c](c.md)\n\n## H\n",
    "s/b.md": "",
    "c.md": "[h](a.md#h)\n",
  });
  const merge = (part) => undoable(vault, "note.merge_range", { path: "a.md", into: "s/b.md", range: part });
  expect((await merge(range(2, 1, 3, 1)))["s/b.md"]).toBe("From [a](../a.md):\n\n- [c](../c.md)\n");
  expect((await merge(range(4, 1, 4, 5)))["c.md"]).toBe("[h](s/b.md#h)\n");
});

test.each([
  ["see [the b](b.md)\n", range(1, 1, 1, 9), "part of a link"],
  ["```\none\n```\n\n[b](b.md)\n", range(2, 1, 3, 4), "part of a code block"],
  ["x\n<!-- BEGIN: denote-links -->\n- y\n<!-- END: -->\n", range(1, 1, 3, 1), "part of a dynamic block"],
  ["x\n<!-- BEGIN: denote-links -->\n<!-- END: -->\n", range(3, 1, 4, 1), "part of a dynamic block"],
])("a selection that would break %j is refused", async (text, part, message) => {
  const vault = makeVault({ "a.md": text, "b.md": "" });
  await expect(vault.call("note.extract", { path: "a.md", range: part })).rejects.toThrow(message);
  expect(vault.files()).toEqual({ "a.md": text, "b.md": "" });
});

test("nothing is merged into an open code block", async () => {
  const vault = makeVault({ "a.md": "[b](b.md)\n", "b.md": "```\ncode\n" });
  await expect(vault.call("note.merge", { path: "a.md", into: "b.md" })).rejects.toThrow(
    "inside a code block",
  );
});

test("items, code and footnotes go to Org and come back", async () => {
  const rest = "## My Head\n\n[h](#my-head)[^n]\n\n```sh\n# a\n* b\n[c](c.md)\n```\n\n[^n]: note\n";
  const vault = makeVault({ [`${A}--a.md`]: crlf(`# A\n\n* item\n\n${rest}`), "c.md": "" });
  await vault.call("note.set_type", { path: `${A}--a.md`, type: "org" });
  const code = "#+begin_src sh\n# a\n,* b\n[c](c.md)\n#+end_src";
  expect(vault.files()[`${A}--a.org`]).toBe(
    crlf(org(A, "A", `- item\n\n** My Head\n\n[[*My Head][h]][fn:n]\n\n${code}\n\n[fn:n] note\n`)),
  );
  const back = await undoable(vault, "note.set_type", { path: `${A}--a.org`, type: "markdown" });
  expect(back[`${A}--a.md`]).toBe(crlf(`# A\n\n- item\n\n${rest}`));
});

test("Org's indented text, bare links and comments keep their meaning in Markdown", async () => {
  const body = `*** Deep\n\n    [[file:c.md][c]] file:c.md denote:${C} [[Deep]]\n    # aside\n`;
  const vault = makeVault({ [`${A}--a.org`]: org(A, "A", body), "c.md": "", [NEW]: "" });
  const after = await undoable(vault, "note.set_type", { path: `${A}--a.org`, type: "markdown" });
  expect(after[`${A}--a.md`]).toBe(
    `# A\n\n### Deep\n\n[c](c.md) [c.md](c.md) [[denote:${C}]] [Deep](#deep)\n<!-- aside -->\n`,
  );
});

test.each(['![](p.png) <img src="p.png">', "[![i](p.png)](https://example.com)"])(
  "a change of type that would lose the link in %s is refused",
  async (text) => {
    const vault = makeVault({ "a.md": `# A\n\n${text}\n`, "p.png": "" });
    await expect(vault.call("note.set_type", { path: "a.md", type: "org" })).rejects.toThrow(
      "a link to p.png would be lost",
    );
  },
);

test.each([
  ["a.org", '#+BEGIN: denote-links :regexp "b"\n* Mine\n#+END:\n'],
  ["a.org", '#+BEGIN: denote-links :regexp "b"\nmine\n#+begin_src org\n#+END:\n#+end_src\n'],
  ["a.md", '<!-- BEGIN: denote-files :regexp "b" -->\nmine\n<!-- END: toc -->\n'],
])("a block in %s that lacks its end does not take another's: %j", async (path, text) => {
  const vault = makeVault({ [path]: text, [`${A}--b.md`]: "# B\n" });
  const { problems } = await vault.call("block.update", { path });
  expect(problems).toEqual([{ line: 1, message: expect.stringContaining("no END line") }]);
  expect(vault.files()[path]).toBe(text);
});

test("in Org, a wiki link to a headline that moves along with it becomes Org's own", async () => {
  const vault = makeVault({ "a.org": "* Clay\n[[a#Clay|it]]\n", "b.org": "" });
  await vault.call("note.merge_range", { path: "a.org", range: range(1, 1, 3, 1), into: "b.org" });
  expect(vault.files()["b.org"]).toContain("* Clay\n[[#Clay][it]]\n");
});

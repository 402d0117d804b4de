import { expect, test } from "vitest";
import { A, B, C, org, range, undoable } from "../../support/changes";
import { makeVault } from "../../support/vault";

const date = "2026-01-03T10:00:00";

test("a selection becomes a note, and a link takes its place", async () => {
  const path = `${A}--a__clay.md`;
  const vault = makeVault({ [path]: "# A\r\n\r\né before 日本 text after\r\n" });
  expect(await undoable(vault, "note.extract", { path, range: range(3, 11, 3, 22), date })).toEqual({
    [path]: `# A\r\n\r\né before [日本 text](${C}--日本-text__clay.md) after\r\n`,
    [`${C}--日本-text__clay.md`]: "# 日本 text\n\n日本 text\n",
  });
});

test("a section's links lead where they did, from another folder", async () => {
  const section = "![](p.png) [up](#top) [in](#deep) [r][1] [[b]]\n\n#### Deep\n\n[2]: b.md\n";
  const text = (middle) => `# Top\n\n[s][2]\n\n### Part\n\n${middle}\n## Next\n\n[1]: b.md\n`;
  const vault = makeVault({ "sub/a.md": text(section), "sub/p.png": "", "sub/b.md": "" });
  expect(await undoable(vault, "note.extract", { path: "sub/a.md", line: 7, date })).toMatchObject({
    "sub/a.md": text(`[Part](../${C}--part.md)\n\n[2]: b.md\n`),
    [`${C}--part.md`]:
      "# Part\n\n![](sub/p.png) [up](sub/a.md#top) [in](#deep) [r](sub/b.md) [[b]]\n\n## Deep\n\n[2]: sub/b.md\n",
  });
});

test("an Org subtree gives its title, tags and date, and keeps its headline", async () => {
  const headline = "* TODO Firing :hot:\n:PROPERTIES:\n:CREATED: [2026-01-01 Thu 10:00]\n:END:\n";
  const path = `${B}--b__clay.org`;
  const vault = makeVault({ [path]: `${headline}Text\n** Sub\nMore\n* Next\n` }, { preset: "denote" });
  expect(await undoable(vault, "note.extract", { path, line: 1 })).toEqual({
    [path]: `${headline}[[denote:${A}][Firing]]\n* Next\n`,
    [`${A}--firing__clay_hot.org`]: org(A, "Firing", "Text\n* Sub\nMore\n", ":clay:hot:"),
  });
});

test.each([
  [{ range: range(2, 1, 5, 3) }, "reaches into the front matter"],
  [{ range: range(4, 1, 4, 1) }, "no text to move"],
  [{ line: 5 }, "no heading"],
  [{}, 'either "range" or "line"'],
  [{ range: range(5, 1, 5, 3), type: "py" }, "not a Markdown, Org or text note"],
])("extracting %j is refused", async (params, message) => {
  const files = { "a.md": "---\ntitle: A\n---\n\ntext\n" };
  const vault = makeVault(files);
  await expect(vault.call("note.extract", { path: "a.md", ...params })).rejects.toThrow(message);
  expect(vault.files()).toEqual(files);
});

test("a merged note's backlinks of every kind lead to the note that took it", async () => {
  const [from, into] = [`sub/${A}--old.md`, `${B}--new.org`];
  const vault = makeVault({
    [from]: `---\ntitle: Old one\nauthor: Ada\n---\n\n# Old one\n\n[c](../c.md) [me](denote:${A})\n\n## Part\n`,
    [into]: org(B, "New", `[[denote:${A}][Old one]]`),
    "c.md": `[x](${from}#part) [y](denote:${A}) [[${A}--old]]\n`,
  });
  expect(await undoable(vault, "note.merge", { path: from, into })).toEqual({
    [into]: org(
      B,
      "New",
      `[[denote:${B}][Old one]]\n\n* Old one\n\nauthor: Ada\n\n[[file:c.md][c]] [[denote:${B}][me]]\n\n** Part\n`,
    ),
    "c.md": `[x](${into}#part) [y](denote:${B}) [[${B}--new]]\n`,
  });
  await expect(vault.call("note.merge", { path: from, into: from })).rejects.toThrow("into itself");
  await expect(vault.call("note.merge", { path: from, into: "c.md" })).rejects.toThrow("no identifier");
});

test.each([
  ["b.md", "plain", "From [A](a.md):\n\n* one\n\n```\n"],
  ["b.md", "quote", "From [A](a.md):\n\n> * one\n>\n> ```\n"],
  ["b.md", "code", "From [A](a.md):\n\n````\n* one\n\n```\n````\n"],
  ["b.org", "quote", "From [[file:a.md][A]]:\n\n#+begin_quote\n- one\n\n```\n#+end_quote\n"],
  ["b.org", "code", "From [[file:a.md][A]]:\n\n#+begin_example\n,* one\n\n```\n#+end_example\n"],
])("a selection merges into %s as %s", async (into, as, added) => {
  const vault = makeVault({ "a.md": "# A\n\n* one\n\n```\n", [into]: "Text\n" });
  expect(
    await undoable(vault, "note.merge_range", { path: "a.md", into, as, range: range(3, 1, 5, 4) }),
  ).toEqual({
    "a.md": `# A\n\n[b](${into})\n`,
    [into]: `Text\n\n${added}`,
  });
});

test("code from outside the vault is copied, and its file stays", async () => {
  const vault = makeVault({ "../main.py": "a = 1\nb = 2\n", "b.org": "" });
  const params = {
    path: "~/main.py",
    into: "b.org",
    as: "code",
    language: "python",
    range: range(2, 1, 2, 6),
  };
  expect((await vault.call("note.merge_range", params)).edited).toBe(1);
  expect(vault.files()).toEqual({
    "b.org": "From [[file:../main.py][main.py]]:\n\n#+begin_src python\nb = 2\n#+end_src\n",
  });
});

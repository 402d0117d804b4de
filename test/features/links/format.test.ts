import { expect, test } from "vitest";
import { A, B, C, org, undoable } from "../../support/changes";
import { home, makeVault } from "../../support/vault";

const [KILN, GLAZE] = [`${A}--kiln__clay.org`, `sub/${B}--glaze__clay.md`];
const FILES = {
  [KILN]: org(
    A,
    "Kiln",
    "* Cone 6\n* TODO Cooling :slow:\n:PROPERTIES:\n:CUSTOM_ID: h:1\n:END:\nIron (red).\n",
  ),
  [GLAZE]: "# Glaze\n\n## Mix\n\n## Mix\n\nIRON (RED) oxide\n",
};

test.each([
  [{ from: "x.org" }, `[[file:${KILN}][Kiln]]`],
  [{ from: "x.txt" }, `[[file:${KILN}][Kiln]]`],
  [{ from: "x.org.gpg" }, `[[file:${KILN}][Kiln]]`],
  [{ filetype: "org" }, `[[file:${KILN}][Kiln]]`],
  [{ from: "~/code/README.md" }, `[Kiln](../notes/${KILN})`],
  [{ from: "~/code/main.py" }, `[[denote:${A}][Kiln]]`],
])("a link from %j", async (params, text) => {
  expect(await makeVault(FILES).call("link.format", { to: KILN, ...params })).toEqual({ text });
});

test.each([
  ["x.org", KILN, "Cone 6", `[[denote:${A}::*Cone 6][Kiln::Cone 6]]`, 6],
  ["x.org", KILN, "Cooling", `[[denote:${A}::#h:1][Kiln::Cooling]]`, 7],
  ["x.org", GLAZE, "Mix", `[[denote:${B}::Mix][Glaze::Mix]]`, 3],
  ["x.md", GLAZE, 5, `[Glaze::Mix](${GLAZE}#mix-1)`, 5],
  ["x.md", KILN, "Cooling", `[Kiln::Cooling](${KILN}#h%3A1)`, 7],
])("a link from %s to a heading of %s leads to it", async (from, to, heading, text, line) => {
  const vault = makeVault({ ...FILES, [from]: text }, { link_style: "id" });
  expect(await vault.call("link.format", { from, to, heading })).toEqual({ text });
  expect(await vault.call("link.at", { path: from, line: 1, col: 1 })).toMatchObject({
    path: vault.path(to),
    line,
  });
});

test("links to all notes that match a query or hold a text leave out the note itself", async () => {
  const vault = makeVault({ ...FILES, [`${C}--me__clay.md`]: "iron (red)" });
  const from = `${C}--me__clay.md`;
  const both = { text: `- [Kiln](${KILN})\n- [Glaze](${GLAZE})` };
  expect(await vault.call("link.format", { from, matching: "_clay" })).toEqual(both);
  expect(await vault.call("link.format", { from, containing: "iron (red)" })).toEqual(both);
  expect(await vault.call("link.format", { from, containing: "oxide" })).toEqual({
    text: `- [Glaze](${GLAZE})`,
  });
  await expect(vault.call("link.format", { from, containing: "i.on" })).rejects.toThrow(
    "no other note contains",
  );
});

test("outgoing links say where each leads", async () => {
  const text = `[k](denote:${A}) <https://example.com>\n[x](gone.md) [q](denote:query-contents:iron) \`[no](${KILN})\``;
  const vault = makeVault({ ...FILES, "x.md": text });
  expect(await vault.call("link.outgoing", { path: "x.md" })).toMatchObject([
    { kind: "note", path: vault.path(KILN), line: 1, col: 1, text: "k" },
    { kind: "url", url: "https://example.com" },
    { kind: "missing", target: "gone.md", line: 2 },
    { kind: "query", search: "contents", query: "iron" },
  ]);
});

test("a link in a program's comment outside the vault is followed", async () => {
  const vault = makeVault({ ...FILES, "../main.py": `def f():\n    # see [[denote:${A}][Kiln]]\n` });
  expect(await vault.call("link.at", { path: `${home()}/main.py`, line: 2, col: 14 })).toEqual({
    kind: "note",
    path: vault.path(KILN),
  });
});

test.each(["x.org", "x.md", "x.txt"])("query links in %s are read back", async (from) => {
  const vault = makeVault();
  for (const query of ["two words", String.raw`\(a\|b\)[0-9]`, "a) <b> ::c", "50%20"]) {
    const { text } = await vault.call("link.format", { from, query: { search: "contents", query } });
    vault.write({ [from]: `See ${text}.` });
    expect(await vault.call("link.at", { path: from, line: 1, col: 6 })).toEqual({
      kind: "query",
      search: "contents",
      query,
    });
  }
});

test("a query link's search finds lines, or names", async () => {
  const vault = makeVault(FILES);
  expect(
    (await vault.call("link.query", { search: "contents", query: String.raw`\<iron (\(red\|blue\))` })).hits,
  ).toMatchObject([
    { path: vault.path(KILN), line: 11, col: 1, text: "Iron (red)." },
    { path: vault.path(GLAZE), line: 7 },
  ]);
  expect(
    await vault.call("link.query", { search: "filenames", query: String.raw`_clay\.md\'` }),
  ).toMatchObject({ total: 1, hits: [{ path: vault.path(GLAZE) }] });
});

test("the vault's links go to identifiers and back without loss", async () => {
  const kept = `![p](${C}--p.png) [pdf](${A}--kiln.pdf) [plain](plain.md) [[${B}--glaze__clay]] \`[c](${KILN})\`\r\n`;
  const files = {
    ...FILES,
    ...{ [`${A}--kiln.pdf`]: "", [`${C}--p.png`]: "", "plain.md": "" },
    "a.md": `\ufeff[*K*](${KILN} "tip") [g](<${GLAZE}#mix%20it>) [r][1]\r\n${kept}\r\n[1]: ${GLAZE}`,
    "sub/b.org": `[[file:../${KILN}::*Cone 6][K]] [[file:${B}--glaze__clay.md]] [[file:../${C}--p.png]]\n`,
  };
  const vault = makeVault(files);
  const before = vault.files();
  expect(await undoable(vault, "link.convert", { to: "id", path: "sub/b.org" })).toMatchObject({
    "a.md": files["a.md"],
  });
  expect(await vault.call("link.convert", { to: "id" })).toMatchObject({ converted: 5, edited: 2 });
  expect(vault.files()).toMatchObject({
    "a.md": `\ufeff[*K*](denote:${A} "tip") [g](<denote:${B}::#mix%20it>) [r][1]\r\n${kept}\r\n[1]: denote:${B}`,
    "sub/b.org": `[[denote:${A}::*Cone 6][K]] [[denote:${B}]] [[file:../${C}--p.png]]\n`,
  });
  await vault.call("link.convert", { to: "path" });
  const wiki = `${B}--glaze__clay`;
  expect(vault.files()).toEqual({
    ...before,
    "a.md": before["a.md"].replace(`[[${wiki}]]`, `[${wiki}](${GLAZE})`),
  });
});

test("identifier links go to paths and back without loss; dead ones and queries stay", async () => {
  const text = `[a](denote:${A}::*Cone) [[denote:${B}]] [d](denote:20200101T000000) [q](denote:query-contents:x)`;
  const vault = makeVault({ ...FILES, "a.md": text });
  await vault.call("link.convert", { to: "path" });
  expect(vault.files()["a.md"]).toBe(
    text.replace(`denote:${A}::`, `${KILN}#`).replace(`[[denote:${B}]]`, `[Glaze](${GLAZE})`),
  );
  await vault.call("link.convert", { to: "id" });
  expect(vault.files()["a.md"]).toBe(text.replace(`[[denote:${B}]]`, `[Glaze](denote:${B})`));
});

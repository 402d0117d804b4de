import { basename, relative } from "node:path";
import { expect, test } from "vitest";
import { bibVault } from "./support";

const [KNUTH, GODEL, AHO] = ["knuth1984literate", "godel1931formal", "aho1986compilers"];
const ID = "20240101T120000";

async function created(vault, params) {
  const { path, line } = await vault.call("bib.create_note", { key: KNUTH, ...params });
  const name = relative(vault.dir, path);
  return { name: name.replace(/\d{8}T\d{6}/, "ID"), text: vault.files()[name], line, path };
}

test.each([
  [
    "markdown-yaml",
    ".md",
    /\ntags: {7}\["bib"\]\nidentifier: "\w+"\nreference: {2}knuth1984literate\n---\n\n$/,
  ],
  ["markdown-toml", ".md", /\nidentifier = "\w+"\nreference {2}= knuth1984literate\n\+\+\+\n\n$/],
  ["org", ".org", /\n#\+filetags: {3}:bib:\n#\+identifier: \w+\n#\+reference: {2}knuth1984literate\n\n$/],
  ["text", ".txt", /\nidentifier: \w+\nreference: {2}knuth1984literate\n-{27}\n\n$/],
  ["markdown", ".md", /^---\nreference: {2}knuth1984literate\n---\n\n# Literate Programming\n\n$/],
])("a literature note of type %s", async (type, extension, text) => {
  const vault = bibVault();
  const note = await created(vault, { type });
  expect(note).toMatchObject({
    name: `ID--literate-programming__bib${extension}`,
    text: expect.stringMatching(text),
  });
  expect(note.line).toBe(note.text.split("\n").length);
  expect(await vault.call("bib.get", { key: KNUTH })).toMatchObject({
    notes: [note.path],
    marks: { note: true },
  });
});

test("the options give title, tag, folder, signature, keywords and template", async () => {
  const literature = {
    title: "author-year",
    tag: "lit",
    dir: "reading",
    template: "paper",
    key_as_signature: true,
    keywords_as_tags: true,
  };
  const template = "%^{Title} by %^{author-or-editor}, %^{doi-url}%^{isbn}\n";
  const note = await created(bibVault({ ".templates/paper.md": template }, { literature }));
  expect(note.name).toBe("reading/ID==knuth1984literate--knuth-1984__lit_programdesign_web.md");
  expect(note.text).toMatch(/---\n\nLiterate Programming by Knuth, doi:10.1093\/comjnl\/27.2.97\n$/);
});

test("a template's tab stops follow the macros, and what these insert stays text", async () => {
  const files = {
    "refs.bib": String.raw`@misc{k, title = {T}, note = {"\$5" \{\{id\}\}}}`,
    ".templates/paper.md": '---\nabout: "%^{note}"\n---\n%^{note} $ {{title}}\n',
  };
  const vault = bibVault(files, { literature: { template: "paper" } });
  const { path, stops } = await vault.call("bib.create_note", { key: "k" });
  const lines = vault.files()[basename(path)].split("\n");
  expect(lines).toEqual(expect.arrayContaining([String.raw`about: "\"$5\" {{id}}"`, "reference:  k"]));
  expect(stops).toEqual([{ line: lines.indexOf('"$5" {{id}}  T') + 1, col: 13 }]);
});

test("a URL can be a key, as in Zotero's CSL export, but a key with a semicolon is refused", async () => {
  const key = "http://zotero.test/items/A1";
  const files = {
    "a.json": JSON.stringify([{ id: key }, { id: "a;b" }]),
    "b.md": "---\nreference: http://other.test\n---\n",
  };
  const vault = bibVault(files, { bibliography: "a.json" });
  const { path } = await created(vault, { key });
  expect([(await vault.call("bib.get", { key })).notes, await vault.call("bib.dead")]).toEqual([[path], []]);
  await expect(created(vault, { key: "a;b" })).rejects.toThrow('"a;b" cannot stand on a reference line');
});

test("the type follows the vault's own", async () => {
  expect((await created(bibVault({}, { file_type: "org" }))).name).toMatch(/\.org$/);
});

test("a missing template or a folder outside the vault creates nothing", async () => {
  const vault = bibVault({ ".templates/paper.md": "" }, { literature: { template: "papr" } });
  await expect(created(vault)).rejects.toThrow('unknown template "papr"; did you mean "paper"?');
  await expect(created(bibVault({}, { literature: { dir: "../out" } }))).rejects.toThrow("outside the vault");
  expect(Object.keys(vault.files())).toEqual([".templates/paper.md", "refs.bib"]);
});

test.each([
  ["md", "# Idea\r\n", `---\r\nreference:  ${KNUTH};${GODEL}\r\n---\r\n\r\n# Idea\r\n`],
  ["md", "---\ntags: [a] # mine\n---\n", `---\ntags: [a, bib] # mine\nreference:  ${KNUTH};${GODEL}\n---\n`],
  ["md", "+++\na = 1\n[t]\nb = 2\n+++\n", `+++\na = 1\nreference  = "${KNUTH};${GODEL}"\n[t]\nb = 2\n+++\n`],
  ["org", "#+filetags: :a:\n\n* H\n", `#+filetags: :a:bib:\n#+reference:  ${KNUTH};${GODEL}\n\n* H\n`],
  [
    "org",
    ":PROPERTIES:\n:ID: 1\n:END:\ntext\n",
    `:PROPERTIES:\n:ID: 1\n:END:\n#+reference:  ${KNUTH};${GODEL}\ntext\n`,
  ],
])(
  "references come and go in .%s %j, the tag with them, and links follow",
  async (extension, before, after) => {
    const [plain, tagged] = [`${ID}--idea__a.${extension}`, `${ID}--idea__a_bib.${extension}`];
    const vault = bibVault({ [plain]: before, "other.md": `[x](${plain})` });
    const original = vault.files();
    await vault.call("bib.add_reference", { path: plain, keys: [KNUTH] });
    const { path, references } = await vault.call("bib.add_reference", {
      path: tagged,
      keys: [GODEL, KNUTH],
    });
    expect([basename(path), references]).toEqual([tagged, [KNUTH, GODEL]]);
    expect(vault.files()).toMatchObject({ [tagged]: after, "other.md": `[x](${tagged})` });
    await vault.call("bib.remove_reference", { path, keys: [KNUTH] });
    expect(vault.files()[tagged]).toBe(after.replace(`${KNUTH};`, ""));
    await vault.call("bib.remove_reference", { path, keys: [GODEL] });
    expect(vault.files()).toEqual(original);
  },
);

test.each([
  ["---\nreference: [x] # c\n---\n", `---\nreference: [x, ${AHO}] # c\n---\n`],
  ["---\nreference:\n  - x\n---\n", `---\nreference:\n  - x\n  - ${AHO}\n---\n`],
  ["---\nreference: x # c\n---\n", `---\nreference: x;${AHO} # c\n---\n`],
  ["---\nreference:\n---\n", `---\nreference: ${AHO}\n---\n`],
  ["---\nreference: # why\n---\n", `---\nreference: ${AHO} # why\n---\n`],
  ["---\nreference:\n\n# old\n- a\n---\n", `---\nreference:\n\n# old\n- a\n- ${AHO}\n---\n`],
  ["+++\nreference = a\n  z = 1\n+++\n", `+++\nreference = a;${AHO}\n  z = 1\n+++\n`],
  ['+++\nreference = [\n"a",\n"b",\n]\n+++\n', `+++\nreference = [\n"a",\n"b",\n"${AHO}",\n]\n+++\n`],
  ["---\nreference: '1984'\n---\n", `---\nreference: 1984;${AHO}\n---\n`],
  ["+++\nreference  = x\n+++\n", `+++\nreference  = x;${AHO}\n+++\n`],
])("adding to %j keeps its form", async (before, after) => {
  const name = `${ID}__bib.md`;
  const vault = bibVault({ [name]: before });
  await vault.call("bib.add_reference", { path: name, keys: [AHO] });
  expect(vault.files()[name]).toBe(after);
});

test("the last reference of citar-denote's TOML goes with its tag, and undo brings both back", async () => {
  const vault = bibVault({ [`${ID}__bib.md`]: '+++\ntags = ["bib"]\nreference  = gone\n+++\n' });
  const before = vault.files();
  await vault.call("bib.remove_reference", { path: `${ID}__bib.md`, keys: ["gone"] });
  expect(vault.files()[`${ID}.md`]).toBe("+++\ntags = []\n+++\n");
  await vault.call("change.undo");
  expect(vault.files()).toEqual(before);
});

test.each([
  ["bib.add_reference", "nope", 'unknown key "nope"'],
  ["bib.add_reference", KNUTH, "holds something other than keys"],
  ["bib.remove_reference", KNUTH, `a.md has no reference "${KNUTH}"`],
])("%s of %s is refused", async (method, key, message) => {
  const vault = bibVault({ "a.md": "---\nreference: The Big Book\n---\n" });
  const before = vault.files();
  await expect(vault.call(method, { path: "a.md", keys: [key] })).rejects.toThrow(message);
  expect(vault.files()).toEqual(before);
});

test("the vault tells who cites an entry, which entries have notes or no use, and which keys are dead", async () => {
  const vault = bibVault({
    "a.md": `---\nreference: ${GODEL};lost\n---\nAs ${KNUTH} says [@missing].\n`,
    "b.org": `#+reference: ${GODEL}\n[cite:@${KNUTH}] [cite:@${KNUTH}x]\n`,
    "c.txt": Buffer.from(`\ufeffSee @${KNUTH}, or mail @bob.`, "utf16le"),
  });
  const places = (uses) => uses.map(({ path, line, col, key }) => `${basename(path)}:${line}:${col} ${key}`);
  const keys = async (query) => (await vault.call("bib.find", { query })).entries.map(({ key }) => key);
  expect(places(await vault.call("bib.citing", { key: KNUTH }))).toEqual(
    ["a.md:4:4", "b.org:2:8", "c.txt:1:6"].map((at) => `${at} ${KNUTH}`),
  );
  expect(places(await vault.call("bib.dead"))).toEqual([
    "a.md:2:28 lost",
    "a.md:4:29 missing",
    `b.org:2:34 ${KNUTH}x`,
  ]);
  expect([await keys("has:note"), await keys("is:unused"), await keys("has:link")]).toEqual([
    [GODEL],
    [AHO],
    [KNUTH],
  ]);
  expect((await vault.call("bib.get", { key: GODEL })).notes).toEqual([
    vault.path("a.md"),
    vault.path("b.org"),
  ]);
});

test("bibtex blocks in notes are entries, and follow the notes as they change", async () => {
  const vault = bibVault({
    "a.md":
      "# A\n\n```bibtex\n@misc{inmd, journal = tcj}\n@misc{bad\n```\n\n````md\n```bibtex\n@misc{example}\n```\n````\n",
    "b.org": "#+BEGIN_SRC bibtex :tangle no\n@misc{inorg}\n#+END_SRC\n",
  });
  const { entries, problems } = await vault.call("bib.find", { query: "has:note" });
  expect(entries).toMatchObject([
    { key: "inmd", file: vault.path("a.md"), line: 4 },
    { key: "inorg", line: 2 },
  ]);
  expect(problems).toMatchObject([{ file: vault.path("a.md"), line: 5 }]);
  expect((await vault.call("bib.get", { key: "inmd" })).fields.journal).toBe("The Computer Journal");
  vault.write({ "a.md": "gone", "new.md": "~~~bib\n@misc{later}\n~~~" });
  expect((await vault.call("bib.find", { query: "has:note" })).entries).toMatchObject([
    { key: "inorg" },
    { key: "later" },
  ]);
});

test("an export of several notes and a LaTeX file goes to a new file only", async () => {
  const vault = bibVault({
    "a.md": `[@${KNUTH}; @nope]`,
    "b.org": `#+reference: ${GODEL}\n`,
    "c.tex": `% \\cite{${AHO}}`,
  });
  const params = { paths: ["a.md", "b.org", "c.tex"], to: "out/paper.bib" };
  expect(await vault.call("bib.export", params)).toMatchObject({ keys: [KNUTH, GODEL], missing: ["nope"] });
  expect(vault.files()["out/paper.bib"]).toMatch(
    /^@string\{tcj = "The Computer Journal"\}\n\n@article\{knuth/,
  );
  await expect(vault.call("bib.export", params)).rejects.toThrow("paper.bib already exists");
  await expect(vault.call("bib.export", { path: "c.tex" })).rejects.toThrow(
    "nothing to export: no entry is cited",
  );
});

test("a long run of spaces on the reference line does not hang", async () => {
  const vault = bibVault({ [`${ID}__bib.md`]: `---\nreference: a;${" ".repeat(400_000)}b\n---\n` });
  const { references } = await vault.call("bib.add_reference", { path: `${ID}__bib.md`, keys: [AHO] });
  expect(references).toEqual(["a", "b", AHO]);
});

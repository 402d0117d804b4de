// What pandoc, biblatex, org-ref, citar-denote and Crossref write, and how they read it.
import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { bibVault, entryOf, libraryOf } from "./support";

const { raw } = String;
const LETTERS = [..."abcde"];
const KEYS = [...LETTERS, "a:1", "doe2020", "http://z.org/1", "2020x", "1984", "no", "a#b"];
const vaultWith = (files = {}) =>
  bibVault({ "refs.bib": KEYS.map((key) => `@misc{${key}, title={T}}\n`).join(""), ...files });

/** The filetype, a text, and what it cites. */
const AS_PANDOC = [
  ["markdown", "@a/@b and [@c/@gone]", "a b c gone"],
  ["markdown", "@a-@b l'@c x_@d e.@e", "a b c d"],
  ["markdown", "[@http://z.org/1] @{a:1}", "http://z.org/1 a:1"],
  ["markdown", '<div title="@a">\n[@b]\n</div>\n\nx <!-- [@c] -->\n\n<pre>\n@d\n</pre>', "b"],
  ["markdown", "[@a]: word\n\n[@b](x.md) ![@c](x.png) x^[@d]", "a b c d"],
  ["markdown", "---\nabstract: As [@a] says # @e\nnocite: |\n  @b, @gone\n---\n", "a b gone"],
  ["markdown", "---\nl: ['@a', {k: \"@b\"}]\nm:\n  - >\n    see\n    @c\nx_: '@d'\n# @e\n---\n", "a b c"],
  ["org", "See cite:a,b. citep:c; citet:a:1, but excite:d", "a b c a:1"],
  ["latex", raw`\cite {a}\cite [x] [y] {b} \cite[{x]y}]{c}`, "a b c"],
  ["latex", raw`\textcites(x)(y)[1]{a}[2]{b} {c} \footcitetexts{d}{e}`, "a b c d e"],
  ["latex", "\\cite%\n{a,%e\nb} \\\\% \\cite{c}", "a b"],
  ["latex", raw`\citetext{see \citealp{a}} \blockcquote[1]{b}{c}`, "a b"],
  ["latex", "\\begin{verbatim}\n\\cite{a}\n\\end{verbatim}\n\\url{x%20y} \\cite{b}", "b"],
];

const BEYOND_PANDOC = [
  ["org", "[[cite:a,b][see::p. 3]] [[citep*:see;&c p. 3 &d;&gone;x]] Textcite:&e;&a", "a b c gone e a"],
  ["org", "cite:doe2020 (bibentry:a) =cite:b= [cite:@c]", "doe2020 a c"],
  ["markdown", "cite:a [medium.com/@bob]", ""],
  ["latex", raw`\volcite[see]{2}[3]{a} \Pvolcite{\RN{4}}{b} \tvolcites(x)(){1}{c}[y]{2}[3]{d}`, "a b c d"],
  ["latex", raw`\citefield{a}{title} \citeA<e.g.>[3]{b} \foreigntextcquote{german}{c}{x}`, "a b c"],
  ["latex", raw`\AtEveryCite{x} \setcitestyle{y} \newcites{z}{Z} \ifciteseen{v}{w} \def\c#1{\cite{#1}}`, ""],
  ["latex", "\\cites{a}\n\n{b}", "a"],
];

test.each([...AS_PANDOC, ...BEYOND_PANDOC])("in %s, %j cites %j", async (filetype, text, keys) => {
  const found = await vaultWith().call("bib.citations", { text, filetype });
  expect(found.map(({ key }) => key).join(" ")).toBe(keys);
});

const hasPandoc = !spawnSync("pandoc", ["--version"]).error;

test.skipIf(!hasPandoc)("pandoc finds the same keys (skipped without it)", () => {
  for (const [from, input, keys] of AS_PANDOC) {
    const { stdout } = spawnSync("pandoc", ["--from", from, "--to", "json"], { input, encoding: "utf8" });
    const found = Array.from(stdout.matchAll(/"citationId":"([^"]*)"/g), ([, key]) => key);
    expect(found.sort(), input).toEqual(keys.split(" ").sort());
  }
});

test.each([
  ["p.md", "---\nnocite: '@*'\n---\n", KEYS],
  ["p.tex", raw`\nocite{*}`, KEYS],
  ["p.org", "[cite/n:@*]", KEYS],
  ["p.org", "nocite:*", KEYS],
  ["p.md", "[@a] and 2 @* 3", ["a"]],
])("an export of %s with %j", async (path, text, keys) => {
  expect(await vaultWith({ [path]: text }).call("bib.export", { path })).toMatchObject({ keys, missing: [] });
});

test.each([
  ["cite:|a. x", "cite:a,b. x"],
  ["[[cite:|a][p. 3]]", "[[cite:a,b][p. 3]]"],
  ["[[citep:|see;&a p. 3;and more]]", "[[citep:see;&a p. 3;&b;and more]]"],
  ["cite:&a|", "cite:&a;&b"],
])("citing at %j keeps org-ref's form", async (marked, after) => {
  const line = marked.replace("|", "");
  const params = { keys: ["b"], filetype: "org", text: line, col: marked.indexOf("|") + 1 };
  const { col, text } = await vaultWith().call("bib.cite", params);
  expect(line.slice(0, col - 1) + text + line.slice(col - 1)).toBe(after);
});

/** citar-denote takes the rest of the line as it stands, and splits it at semicolons. */
const readByCitar = (text) => /^(?:#\+)?reference\s*[:=](.*)/m.exec(text)[1].trim().split(";");

test.each(["markdown-yaml", "markdown-toml", "org", "text"])(
  "citar-denote reads references in %s",
  async (type) => {
    const vault = vaultWith();
    for (const key of ["2020x", "1984", "no", "a#b", "a:1"]) {
      const { path } = await vault.call("bib.create_note", { key, type });
      const read = () => readByCitar(vault.files()[path.slice(vault.dir.length + 1)]);
      expect(read()).toEqual([key]);
      await vault.call("bib.add_reference", { path, keys: ["b"] });
      expect(read()).toEqual([key, "b"]);
    }
    expect(await vault.call("vault.check")).toEqual([]);
  },
);

test.each([
  '+++\ntitle = "C"\nreference  = a:1;b\ntags = ["bib"]\n+++\n',
  '+++\r\ntitle = "C"\r\nreference  = "a:1";b\r\ntags = ["bib"]\r\n+++\r\n',
  '---\ntitle: "C"\nreference:  "a:1";b\ntags: ["bib"]\n---\n',
])("what citar-denote wrote in %j is read, and blocks no change", async (text) => {
  const path = "20260101T100000--c__bib.md";
  const vault = vaultWith({ [path]: text });
  expect(await vault.call("bib.citations", { path })).toMatchObject([{ key: "a:1" }, { key: "b" }]);
  expect(await vault.call("vault.check")).toEqual([]);
  await vault.call("note.rename", { path, title: "D", tags: ["bib", "x"] });
  const renamed = "20260101T100000--d__bib_x.md";
  expect(vault.files()[renamed]).toBe(text.replace('"C"', '"D"').replace('"bib"', '"bib", "x"'));
  await vault.call("note.set_type", { path: renamed, type: "org" });
  const converted = renamed.replace(".md", ".org");
  expect(readByCitar(vault.files()[converted])).toEqual(["a:1", "b"]);
  await vault.call("note.set_type", { path: converted, type: "markdown-toml" });
  expect(readByCitar(vault.files()[renamed])).toEqual(["a:1", "b"]);
});

test("in a site, the reference line is valid TOML", async () => {
  const old = "content/20260101T100000--c__bib.md";
  const vault = vaultWith({ "config.toml": "", [old]: '+++\nidentifier = "20260101T100000"\n+++\n' });
  const { path } = await vault.call("bib.create_note", { key: "b", type: "markdown-toml" });
  await vault.call("bib.add_reference", { path: old, keys: ["b"] });
  for (const note of [old, path.slice(vault.dir.length + 1)])
    expect(vault.files()[note]).toContain('\nreference  = "b"\n');
});

test("another fault beside that line is still refused, with its own line", async () => {
  const path = "20260101T100000--c.md";
  const vault = vaultWith({ [path]: '+++\nreference  = a\ntitle = "C\n+++\n' });
  await expect(vault.call("note.rename", { path, title: "D" })).rejects.toThrow("line 3");
});

test.each([
  ["<i>E. coli</i> &amp; <scp>DNA</scp> in H<sub>2</sub>O", "E. coli & DNA in H2O"],
  ["&lt;i&gt;In vivo&lt;/i&gt; &amp;amp; &#x3b1;&#8211;&beta;", "In vivo & α–β"],
  ["<jats:title>Aim</jats:title><jats:p>To <jats:italic>see</jats:italic>.</jats:p>", "Aim To see."],
  ['<mml:math xmlns:mml="x"><mml:mi>p</mml:mi></mml:math> &lt; 1', "p < 1"],
  ["The <b> element, R&D; a < b > c", "The <b> element, R&D; a < b > c"],
])("Crossref's %j is plain text, from JSON and from BibTeX", (title, shown) => {
  expect(libraryOf({ "r.json": JSON.stringify([{ id: "a", title: [title] }]) }).entries[0].title).toBe(shown);
  expect(entryOf(`title = {${title}}`).title).toBe(shown);
});

test("Crossref's older BibTeX spells its tags in LaTeX", () => {
  const title = raw`$\less$i$\greater$Apis$\less$/i$\greater$ {\&}amp$\mathsemicolon$ us`;
  expect(entryOf(`title = {${title}}`).title).toBe("Apis & us");
});

test("Crossref's types and organisations are kept, also in an export", async () => {
  const author = [
    { name: "Smith &amp; Sons, Ltd", sequence: "first" },
    { family: "O&apos;Neil", given: "A." },
  ];
  const item = { id: "a", type: "journal-article", "container-title": ["Soil &amp; Water"], author };
  const vault = bibVault({ "r.json": JSON.stringify([item]) }, { bibliography: "r.json" });
  expect(await vault.call("bib.get", { key: "a" })).toMatchObject({
    type: "article",
    authors: [{ family: "Smith & Sons, Ltd" }, { family: "O'Neil", given: "A." }],
  });
  expect((await vault.call("bib.export", { keys: ["a"] })).text).toContain(raw`journal = {Soil \& Water}`);
});

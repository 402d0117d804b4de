import fc from "fast-check";
import { expect, test } from "vitest";
import { findKeys } from "../../../src/features/bib/cite/place";
import { bibVault } from "./support";

const { raw } = String;
const KNUTH = "knuth1984literate";
const cited = async (text, filetype = "markdown") =>
  (await bibVault().call("bib.citations", { text, filetype })).map(({ key, form }) => `${form} ${key}`);

test.each([
  ["[see @a, p. 3; -@b.c; @{x;y}].", ["pandoc a", "pandoc b.c", "pandoc x;y"]],
  ["[@a][@b] [@c\n;@d]", ["pandoc a", "pandoc b", "pandoc c", "pandoc d"]],
  [`@${KNUTH} says, and @other2000thing; ask @bob.`, [`pandoc ${KNUTH}`, "pandoc other2000thing"]],
  ["[cite/t:see @a:b;@c p. 3]", ["org a:b", "org c"]],
  [
    raw`\cite{a, b} \textcite[see][3]{c}{x} \cites{d}[1]{e} \nocite{*}`,
    ["a", "b", "c", "d", "e"].map((key) => `latex ${key}`),
  ],
  [`(${KNUTH}), but not other2000thing or utf16.`, [`bare ${KNUTH}`]],
  [`[write to me@${KNUTH}.org] <a.b@c.org> ${KNUTH}@x.org [@me@host.social]`, []],
  [`[@me](https://x.org/@${KNUTH}) https://x.org/${KNUTH} [x](${KNUTH}) ${KNUTH}.pdf [@fig:one]`, []],
  ["`[@a]` ``x ` [@b]``\n\n```\n[@c]\n```\n\n    [@d]\n", []],
  [raw`$x[@a]$ $$ [@b] ${KNUTH} $$ $\text{\cite{c}}$ $5 [@d] $6`, ["latex c", "pandoc d"]],
  ["$x\n\n[@a] y$ [@b$c; @d$e]", ["pandoc a", "pandoc b$c", "pandoc d$e"]],
  ["---\nreference: a;b\nnote: '[@c]'\n---\n", ["reference a", "reference b", "pandoc c"]],
  ["---\nreference:\n  - a\n  - '@b' # why\n---\n", ["reference a", "reference b"]],
  ["---\nreference: The Big Book, p. 3\n---\n", []],
  ['+++\ntitle = "x"\nreference  = a:1;b\n+++\n', ["reference a:1", "reference b"]],
])("in Markdown, %j", async (text, keys) => {
  expect(await cited(text)).toEqual(keys);
});

test("Org's blocks, comments and verbatim text, and LaTeX's comments, hold no citation", async () => {
  const org = `#+reference:  ${KNUTH}\n\n=[cite:@a]= [cite:@b]\n# [cite:@c]\n#+begin_src x\n[cite:@d]\n#+end_src\n[cite:@e]`;
  expect(await cited(org, "org")).toEqual([`reference ${KNUTH}`, "org b", "org e"]);
  expect(await cited(raw`5\% \cite{a} % \cite{b}`, "tex")).toEqual(["latex a"]);
});

test("places count bytes", async () => {
  expect(await bibVault().call("bib.citations", { text: `x\n😀 [@${KNUTH}; @é]` })).toMatchObject([
    { key: KNUTH, known: true, line: 2, col: 8, end_col: 25 },
    { key: "é", known: false, line: 2, col: 28, end_col: 30 },
  ]);
});

test("whatever the text, a key is found where it stands", () => {
  const pieces = [..."[]@{}`=;, \n\\", "cite", "a1984b", "---\n", "reference: ", "\\cite{", "😀"];
  const texts = fc.array(fc.constantFrom(...pieces), { maxLength: 30 }).map((parts) => parts.join(""));
  const holds = (text, syntax) =>
    findKeys(text, syntax).every(({ key, start, end }) => text.slice(start, end) === key);
  fc.assert(fc.property(texts, fc.constantFrom("markdown", "org", "latex"), holds), {
    seed: 8,
    numRuns: 5000,
  });
});

test.each([
  "[",
  "@a ",
  "[@a",
  "`",
  "\\cite{",
  "\\cite[",
  "a",
  "a1",
  "=a ",
  "](",
  "<!--",
  "cite:",
  "\\cites{a}",
])("a long run of %j does not hang", (piece) => {
  for (const syntax of ["markdown", "org"]) {
    expect(findKeys(`[@first] 12 ${piece.repeat(200_000 / piece.length)}`, syntax)[0].key).toBe("first");
  }
});

test.each([
  ["markdown", "|", `[@${KNUTH}]`],
  ["markdown", "é wo|rd.", `é word [@${KNUTH}].`],
  ["markdown", "a |(b)", `a [@${KNUTH}] (b)`],
  ["org", "see |this", `see [cite:@${KNUTH}] this`],
  ["tex", "see~|", raw`see~\cite{knuth1984literate}`],
  ["markdown", "      - [@a, p.| 3]", `      - [@a, p. 3; @${KNUTH}]`],
  ["org", "[cite:@a]|", `[cite:@a;@${KNUTH}]`],
  ["tex", raw`\citep{|a}`, raw`\citep{a,knuth1984literate}`],
  ["markdown", `[@|${KNUTH}]`, `[@${KNUTH}]`],
])("citing in %s at %j", async (filetype, marked, after) => {
  const [before, rest] = marked.split("|");
  const line = Buffer.from(before + rest);
  const params = { keys: [KNUTH], filetype, text: before + rest, col: Buffer.byteLength(before) + 1 };
  const { col, text } = await bibVault().call("bib.cite", params);
  expect(`${line.subarray(0, col - 1)}${text}${line.subarray(col - 1)}`).toBe(after);
});

test("a key that Pandoc would cut short is written in braces", async () => {
  const vault = bibVault({ "refs.bib": "@misc{a++}@misc{b}" });
  expect((await vault.call("bib.cite", { keys: ["a++", "b"] })).text).toBe("[@{a++}; @b]");
});

const NOTE = `---
reference: aho1986compilers;gone
---
top
# godel1931formal
## Ideas
see [@a; @${KNUTH}] or me@x.org
# Other
end`;

test.each([
  [7, 6, { keys: ["a"], from: "cursor" }],
  [7, 10, { keys: [KNUTH], from: "cursor" }],
  [7, 36, { keys: ["godel1931formal"], from: "heading" }],
  [9, 1, { keys: ["aho1986compilers", "gone"], from: "reference" }],
  [2, 30, { keys: ["gone"], from: "cursor" }],
])("line %i, column %i is about %j", async (line, col, place) => {
  expect(await bibVault().call("bib.at", { text: NOTE, line, col })).toEqual(place);
});

test("an Org heading's CUSTOM_ID is its key", async () => {
  const vault = bibVault({ "a.org": `* A paper\n:PROPERTIES:\n:CUSTOM_ID: ${KNUTH}\n:END:\ntext\n* Else\n` });
  expect(await vault.call("bib.at", { path: "a.org", line: 5 })).toEqual({ keys: [KNUTH], from: "heading" });
  expect(await vault.call("bib.at", { path: "a.org", line: 6 })).toEqual({ keys: [] });
});

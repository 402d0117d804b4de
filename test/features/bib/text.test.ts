import fc from "fast-check";
import { expect, test } from "vitest";
import { fromLatex, toLatex } from "../../../src/features/bib/text/latex";
import { parseNames } from "../../../src/features/bib/text/names";
import { entryOf } from "./support";

const { raw } = String;

test.each([
  [raw`G{\"o}del \"{U}ber Erd\H{o}s Fran\c cois \v{S}koda`, "Gödel Über Erdős François Škoda"],
  [raw`Mart{\'\i}n Mart\'{\i}n na\"\i ve`, "Martín Martín naïve"],
  [raw`Stra\ss e {\O}re \AA{}ngstr\"om {\l}\'od\'z`, "Straße Øre Ångström łódź"],
  [raw`Nguy{\~{\^e}}n`, "Nguyễn"],
  [raw`The \TeX{}book, \LaTeX\ and \TeX nique`, "The TeXbook, LaTeX and TeXnique"],
  [raw`\emph{a} \unknown{b} {\it c} \underline{d} \section*{e}`, "a b c d e"],
  [raw`R\&D, 5\%, \$3, a\_b, \{x\} \~{}user`, "R&D, 5%, $3, a_b, {x} ~user"],
  ["1--2---3 ``q'' a~b <i> it's", "1–2—3 “q” a b <i> it's"],
  [raw`$\alpha$-helix, $O(n^2 \log n)$, CO$_{2}$, $\mathbb{R}$, $5`, "α-helix, O(n² log n), CO₂, ℝ, $5"],
  [raw`\enquote{a {b}} {\noopsort{z}}c \href{http://x}{d} \url{http://x/~a--b}`, "“a b” c d http://x/~a--b"],
  ["e\u0301  \n x", "é x"],
  [raw`\constructor \toString{x}`, "constructor x"],
])("%s shows as %s", (latex, text) => {
  expect(fromLatex(latex)).toBe(text);
});

test("text survives the way through LaTeX", () => {
  const text = fc.string({ unit: fc.constantFrom(..."ab é\\{}~^$%&#_-`'\"") });
  const survives = (given) => fromLatex(toLatex(given)) === given.replace(/ +/g, " ").trim();
  fc.assert(fc.property(text, survives), { seed: 8, numRuns: 2000 });
});

test("file, url, doi and eprint are never read as LaTeX", () => {
  const value = raw`a--b~c\_d\o  {e}`;
  const { fields } = entryOf(["file", "url", "doi", "eprint"].map((name) => `${name} = {${value}}`).join());
  expect(fields).toEqual({ file: value, url: value, doi: value, eprint: value });
});

test.each([
  ["Donald E. Knuth", { family: "Knuth", given: "Donald E." }],
  ["Knuth, D.~E.", { family: "Knuth", given: "D. E." }],
  ["Ludwig van Beethoven", { family: "van Beethoven", given: "Ludwig", particle: "van" }],
  ["van der Waals, Johannes", { family: "van der Waals", given: "Johannes", particle: "van der" }],
  [
    raw`Charles de la Vall{\'e}e Poussin`,
    { family: "de la Vallée Poussin", given: "Charles", particle: "de la" },
  ],
  ["King, Jr., Martin Luther", { family: "King", given: "Martin Luther", suffix: "Jr." }],
  ["King, Martin Luther, Jr.", { family: "King", given: "Martin Luther", suffix: "Jr." }],
  ["Martin Luther King Jr.", { family: "King", given: "Martin Luther", suffix: "Jr." }],
  ["{Barnes and Noble, Inc.}", { family: "Barnes and Noble, Inc.", given: "" }],
  ["Per {Brinch Hansen}", { family: "Brinch Hansen", given: "Per" }],
  [raw`{\'E}mile Mu\~noz`, { family: "Muñoz", given: "Émile" }],
  [raw`Ali \c Celik`, { family: "Çelik", given: "Ali" }],
  [raw`Carl Gau\ss`, { family: "Gauß", given: "Carl" }],
  ["Émile Zola", { family: "Zola", given: "Émile" }],
  ["毛 泽东", { family: "泽东", given: "毛" }],
  [
    "family=Gogh, given=Vincent, prefix=van, useprefix=true",
    { family: "van Gogh", given: "Vincent", particle: "van" },
  ],
])("the name %s", (latex, name) => {
  expect(parseNames(latex)).toEqual({ names: [name], more: false });
});

test("a list of names parts at `and` outside braces, and may end in others", () => {
  const { names, more } = parseNames("Ann Sand\n AND {B and C} and Dee Anders and others");
  expect([names.map((name) => name.family), more]).toEqual([["Sand", "B and C", "Anders"], true]);
});

import { expect, test } from "vitest";
import { noteTitle } from "../../../src/features/bib/format";
import { generateKey } from "../../../src/features/bib/keys";
import { entryOf, libraryOf, REFS } from "./support";

test.each([
  ["aho1986compilers", "title", 1, "Compilers"],
  ["aho1986compilers", "key", 1, "aho1986compilers"],
  ["aho1986compilers", "author-year", 1, "Aho et al. (1986)"],
  ["aho1986compilers", "author-year", 2, "Aho, Sethi et al. (1986)"],
  ["aho1986compilers", "author-year-title", 3, "Aho, Sethi & Ullman (1986) Compilers"],
  ["aho1986compilers", "full", 1, "Aho, A. V., Sethi, R. & Ullman, J. D. (1986). Compilers. Addison-Wesley"],
  [
    "knuth1984literate",
    "full",
    1,
    "Knuth, D. E. (1984). Literate Programming. The Computer Journal, 27(2), 97–111",
  ],
])("%s as %s with %i authors", (key, format, authors, title) => {
  expect(noteTitle(libraryOf(REFS).get(key), format, { authors, conjunction: "&" })).toBe(title);
});

test("an entry with nothing to say is called by its key", () => {
  expect(noteTitle(entryOf(""), "author-year-title", { authors: 1, conjunction: "and" })).toBe("k");
});

test.each([
  [
    String.raw`author = {G{\"o}del, K.}, date = {1931-05}, title = {{\"U}ber formal: S{\"a}tze}`,
    "godel1931formal",
  ],
  ["author = {Arnold van Gennep and B}, year = 1909, title = {On the 3 Rites}", "gennep1909rites"],
  ["editor = {O'Neil-Smith, C.}, year = {in press}, title = {A: B-trees}", "oneilsmithtrees"],
  ["author = {Толстой, Лев}, year = 1869", "толстои1869"],
  ["note = {x}", "anon"],
])("the key of %s", (fields, key) => {
  expect(generateKey(entryOf(fields), () => false)).toBe(key);
});

test("a key that is taken gets a letter", () => {
  const taken = ["bee2000word", "bee2000wordb"];
  expect(
    generateKey(entryOf("author = {Bee}, year = 2000, title = {Word}"), (key) => taken.includes(key)),
  ).toBe("bee2000wordc");
});

import { expect, test } from "vitest";
import { keysOf, libraryOf, problemsOf } from "./support";

const ITEM = {
  id: "http://zotero.org/users/1/items/X",
  "citation-key": "waals1873",
  type: "article-journal",
  title: "50% of {a} \\b -- in <i>vivo</i>",
  "container-title": "Annalen",
  author: [
    { family: "Waals", given: "Johannes", "non-dropping-particle": "van der", suffix: "Jr." },
    { literal: "Food and Drug Administration" },
  ],
  issued: { "date-parts": [[1873, 6]] },
  page: "1-9",
  issue: 4,
  DOI: "10.1000/a_b",
};

const read = (text) => libraryOf({ "refs.json": text });

test("an item reads as the entry that says the same, and its text is not LaTeX", () => {
  const [entry] = read(JSON.stringify([ITEM], null, 2)).entries;
  expect(entry).toMatchObject({
    key: "waals1873",
    type: "article",
    year: "1873",
    title: "50% of {a} \\b -- in vivo",
  });
  expect(entry.fields).toMatchObject({
    journal: "Annalen",
    date: "1873-06",
    number: "4",
    doi: "10.1000/a_b",
  });
  expect(entry.creators.names).toEqual([
    { family: "van der Waals", given: "Johannes", particle: "van der", suffix: "Jr." },
    { family: "Food and Drug Administration", given: "" },
  ]);
  expect([entry.block.line, JSON.parse(entry.block.text)]).toEqual([2, ITEM]);
});

test.each([
  '{"id": 7, "issued": {"raw": "ca. 1900"}}',
  '{"items": [{"id": "7", "issued": "1900-01"}]}',
  '// mine\n[{"id": "7", "issued": {"date-parts": [[null, 5]], "raw": "1900"}}]',
])("%s is one entry", (text) => {
  expect(read(text).entries).toMatchObject([{ key: "7", year: "1900" }]);
});

test.each([
  ['{"id": "bad", "title": "open}', 'entry "bad" is skipped: a quote is never closed'],
  ['{"id": "bad", "author": [{"family": "x"]}', 'entry "bad" is skipped: a brace is never closed'],
  ['{"id": "bad" "title": "x"}', 'entry "bad" is skipped: it is not valid JSON'],
  ['{"title": "x"}', 'an entry is skipped: it has no "id"'],
  [`${'{"a":'.repeat(201)}1${"}".repeat(201)}`, "an entry is skipped: braces are nested over 200 deep"],
])("the damaged item %s costs no other", (damaged, message) => {
  const library = read(`[\n  {"id": "a"},\n  ${damaged},\n  {"id": "b", "title": "}"}\n]`);
  expect([keysOf(library), problemsOf(library)]).toEqual([["a", "b"], [`3: ${message}`]]);
});

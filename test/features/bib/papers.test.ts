import { join } from "node:path";
import { expect, test } from "vitest";
import { linksOf, searchUrl } from "../../../src/features/bib/links";
import { Papers } from "../../../src/features/bib/papers";
import { parseFileField } from "../../../src/features/bib/papers/file-field";
import { inSlices } from "../../../src/features/bib/steps";
import { home, writeFiles } from "../../support/vault";
import { entryOf, libraryOf } from "./support";

const { raw } = String;

async function filesOf(bibtex, names) {
  writeFiles(home(), Object.fromEntries(names.map((name) => [name, ""])));
  const text = bibtex.replaceAll("HOME", home().slice(1));
  const library = libraryOf({ [join(home(), "refs.bib")]: text });
  const papers = await inSlices(Papers.of(library, join(home(), "papers")));
  return library.entries.map((entry) => papers.of(entry).map((path) => path.slice(home().length + 1)));
}

test.each([
  [
    "Zotero",
    raw`Snapshot:/HOME/s.html:text/html;A\: B:/HOME/a\; b\: c.pdf:application/pdf`,
    ["a; b: c.pdf", "s.html"],
  ],
  ["Zotero, relative", "Full Text:files/12/a.pdf:application/pdf", ["files/12/a.pdf"]],
  ["Better BibTeX", "/HOME/a  b.pdf;/HOME/gone.pdf;/HOME/c--d.pdf", ["a  b.pdf", "c--d.pdf"]],
  ["a bare path with colons", "/HOME/a:b:c.pdf", ["a:b:c.pdf"]],
  ["JabRef", raw`:sub/a.pdf:PDF;:b.pdf:PDF:https\://example.org/b`, ["sub/a.pdf", "papers/b.pdf"]],
  ["Mendeley", raw`:HOME/M{\"{u}}ller - a{\_}b--c.pdf:pdf`, ["Müller - a_b--c.pdf"]],
  ["a URI and a tilde", "file:///HOME/a%20%C3%A9.pdf; ~/b.pdf", ["a é.pdf", "b.pdf"]],
])("the file field of %s", async (_, field, names) => {
  expect(await filesOf(`@misc{k, file = {${field}}}`, names)).toEqual([names]);
});

test.each([
  [raw`Full Text:C\:\\Users\\a\\b.pdf:application/pdf`, raw`C:\Users\a\b.pdf`],
  [raw`:C$\backslash$:/Users/a/b{\_}c.pdf:pdf`, "C:/Users/a/b_c.pdf"],
  [raw`C:\Users\a\b.pdf`, raw`C:\Users\a\b.pdf`],
])("the Windows path in %s", (field, path) => {
  expect(parseFileField(field)).toEqual([expect.arrayContaining([path])]);
});

test("files in the papers folder belong to the longest key that starts their name", async () => {
  const names = ["a-notes.pdf", "a.PDF", "a-b.pdf", "ab.pdf", "sub/c_d.pdf", "a.txt"].map(
    (name) => `papers/${name}`,
  );
  expect(await filesOf("@misc{a} @misc{a-b} @misc{c/d}", names)).toEqual([
    ["papers/a.PDF", "papers/a-notes.pdf"],
    ["papers/a-b.pdf"],
    ["papers/sub/c_d.pdf"],
  ]);
});

const urls = {
  doi: "https://doi.test/%s",
  arxiv: "https://arxiv.test/%s",
  search: "https://search.test/?q=%s",
};

test.each([
  [raw`doi = {10.1000/a{\_}b<1>#}`, ["https://doi.test/10.1000/a_b%3C1%3E%23"]],
  ["doi = {https://doi.org/10.1000/x}, url = {https://dx.doi.org/10.1000/x}", ["https://doi.test/10.1000/x"]],
  [raw`howpublished = {\url{http://a.test/x\_y}}`, ["http://a.test/x_y"]],
  ["eprint = {2101.00001v2}, url = {www.a.test}", ["https://www.a.test", "https://arxiv.test/2101.00001v2"]],
  ["journal = {arXiv preprint arXiv:hep-th/9901001}", ["https://arxiv.test/hep-th/9901001"]],
  ["eprint = {2101.00001}, eprinttype = {hal}", []],
  ["url = {file:///etc/hosts}", []],
])("the links of %s", (fields, links) => {
  expect(linksOf(entryOf(fields), urls)).toEqual(links);
});

test("a web search is for the entry's words, or for the parts of an unknown key", () => {
  const entry = entryOf(raw`title = {R\&D}, author = {A. Bee}, year = 2000`);
  expect(searchUrl(entry, urls)).toBe("https://search.test/?q=R%26D%20Bee%202000");
  expect(searchUrl("bee2000word", urls)).toBe("https://search.test/?q=bee%202000%20word");
});

import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { exportBibtex } from "../../../src/features/bib/export";
import { home, writeFiles } from "../../support/vault";
import { keysOf, libraryOf, sharedLibrary, withoutShared } from "./support";

const SOURCES = {
  "refs.bib": String.raw`@preamble{"\providecommand{\x}{x}"}
@string{unused = "no"} @string{city = "Oslo"} @string{place = city # ", Norway"}
@proceedings{conf, title = {Conf}, booktitle = {Conf}, address = place, year = 2000, xdata = {pub}}
@xdata{pub, publisher = {P}} @xdata{people, author = {Ann A}}
@inproceedings{talk,   crossref = {conf}, title = {Talk}, author = {xdata=people-author-1}}
@string{city = "Rome"}
@misc{commented, % classic BibTeX stops here
  title = city,, pages = 1--9}
@misc{orphan, crossref = {gone}, title = {Orphan}}
@misc{other, title = {Other}} @misc{OTHER, title = {Twin}}`,
  "refs.json": '[{"id": "csl", "title": "R&D {x", "author": [{"family": "B", "given": "C"}]}]',
};
const CITED = ["conf", "talk", "commented", "orphan", "csl", "other", "OTHER", "nope"];

test("an export holds what its entries need, and reads back the same", () => {
  const library = libraryOf(SOURCES);
  const { text, keys, missing, warnings } = exportBibtex(library, CITED);
  expect(keys).toEqual(["talk", "commented", "orphan", "csl", "other", "conf", "people", "pub"]);
  expect(missing).toEqual(["nope"]);
  expect(warnings).toEqual([
    '"OTHER" is left out: BibTeX takes it for "other"',
    'the crossref of "orphan" is left out: no entry has that key',
  ]);
  expect(text).toContain(library.get("talk").block.text);
  expect(text).not.toContain("unused");
  const again = libraryOf(text);
  expect([keysOf(again), again.problems]).toEqual([keys, []]);
  for (const key of ["talk", "commented", "csl"])
    expect(again.get(key).fields).toEqual(library.get(key).fields);
});

const ODD = {
  "refs.bib": `@book{whole, ids = {alias}, address = {Oslo}}
@misc{part, crossref = {alias}, title = {Part}} @misc{digit, 2nd = {x}, title = {Digit}} @misc(bare)`,
  "refs.json": '[{"id": "csl", "title": "C", "file": "/a/{b.pdf"}]',
};
const exportOdd = () => exportBibtex(libraryOf(ODD), ["part", "digit", "csl", "bare"]);

test("a crossref by alias gets the parent's key, and fields that BibTeX cannot read are named", () => {
  const { text, warnings } = exportOdd();
  expect(text).toContain("crossref = {whole}");
  expect(warnings).toEqual([
    'the 2nd of "digit" is left out: BibTeX allows no such name',
    'the file of "csl" is left out: its braces do not match',
  ]);
});

const STYLE = `ENTRY {title address} {} {}
FUNCTION {show} {duplicate$ missing$ {pop$ "-"} 'skip$ if$ "|" swap$ * write$}
FUNCTION {row} {cite$ write$ title show address show newline$}
READ ITERATE {row}
`;

/** Runs the real program, with a style that prints each entry's key, title and address. */
function bibtex(text) {
  const aux = "\\citation{*}\n\\bibstyle{rows}\n\\bibdata{out}\n";
  writeFiles(home(), { "out.bib": text, "rows.bst": STYLE, "paper.aux": aux });
  // Without the rest of TeX Live it has no search path, and little memory.
  const env = { ...process.env, BIBINPUTS: ".", BSTINPUTS: ".", max_strings: "100000" };
  const { status, stdout } = spawnSync("bibtex", ["paper"], { cwd: home(), env, encoding: "utf8" });
  // The style defines no entry types and no months.
  const complaints = stdout.split("\n").filter((line) => /error|string name "(?!\w{3}")/.test(line));
  return { status, complaints, rows: fs.readFileSync(join(home(), "paper.bbl"), "utf8") };
}

describe.skipIf(spawnSync("bibtex", ["--version"]).error)("real bibtex (Debian's texlive-binaries)", () => {
  test("accepts the export of sources that it rejects", () => {
    expect(bibtex(SOURCES["refs.bib"]).status).toBe(2);
    const { status, complaints, rows } = bibtex(exportBibtex(libraryOf(SOURCES), CITED).text);
    expect([status, complaints]).toEqual([0, []]);
    expect(rows).toContain("talk|Talk|Oslo, Norway\ncommented|Rome|-\n");
  });

  test("accepts what only biber reads, with the inherited fields", () => {
    expect(bibtex(exportOdd().text)).toEqual({
      status: 0,
      complaints: [],
      rows: "part|Part|Oslo\ndigit|Digit|-\ncsl|C|-\nbare|-|-\nwhole|-|Oslo\n",
    });
  });

  test.skipIf(withoutShared).each(["iridia.bib", "biblatex-examples.bib", "biber-xdata.bib"])(
    "accepts every third entry of ../shared/bib/%s",
    (name) => {
      const library = sharedLibrary(name);
      const cited = keysOf(library).filter((_, index) => index % 3 === 0);
      const { text } = exportBibtex(library, cited);
      expect(bibtex(text)).toMatchObject({ status: 0, complaints: [] });
      const again = libraryOf(text);
      for (const key of cited) expect(again.get(key).fields).toEqual(library.get(key).fields);
    },
  );
});

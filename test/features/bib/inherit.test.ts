import { describe, expect, test } from "vitest";
import { libraryOf, problemsOf, sharedLibrary, withoutShared } from "./support";

test("crossref fills gaps, with biblatex's mapping of titles, through generations", () => {
  const library = libraryOf(`
    @inbook{part, crossref = {VOLUME}, title = {Part}, year = 2001, address = {Here}}
    @book{volume, crossref = {works}, title = {Volume}, shorttitle = {V}, date = {1999}, ids = {v}, location = {There}}
    @mvbook{works, title = {Works}, author = {Ann Author}, publisher = {P}}`);
  expect(library.get("part").fields).toEqual({
    crossref: "VOLUME",
    title: "Part",
    year: "2001",
    address: "Here",
    booktitle: "Volume",
    maintitle: "Works",
    author: "Ann Author",
    bookauthor: "Ann Author",
    publisher: "P",
  });
  expect(library.get("v").key).toBe("volume");
});

test("a missing parent and a cycle are reported, and the entries load", () => {
  const library = libraryOf(
    "@misc{a, crossref = {b}}\n@misc{b, crossref = {a}, year = 1}\n@misc{c, crossref = {x}}",
  );
  expect(library.get("a").year).toBe("1");
  expect(problemsOf(library)).toEqual([
    '2: entry "b" has the crossref "a", which closes a cycle: a → b → a',
    '3: entry "c" has the crossref "x", which is not in the bibliography',
  ]);
});

test("a chain of thousands does not overflow the stack", () => {
  const chain = Array.from({ length: 20_000 }, (_, n) => `@misc{k${n}, crossref = {k${n + 1}}}`);
  for (const library of [chain, chain.toReversed()].map((lines) => libraryOf(lines.join("\n")))) {
    expect(problemsOf(library)).toContainEqual(expect.stringContaining("in a chain over 100 long"));
    expect(library.get("k0").fields).toEqual({ crossref: "k1" });
  }
});

test("xdata cascades, overwrites the entry's own fields, and beats a crossref", () => {
  const library = libraryOf(`
    @book{k, xdata = {one, two}, crossref = {p}, publisher = {Own}, author = {A and xdata=two-editor-2}}
    @xdata{one, publisher = {One}, note = {One}} @xdata{two, xdata = {three}, editor = {B and C}}
    @xdata{three, note = {Three}} @book{p, note = {Parent}, series = {S}}`);
  expect(library.get("k").fields).toMatchObject({
    publisher: "One",
    note: "Three",
    author: "A and C",
    series: "S",
  });
});

describe.skipIf(withoutShared)("the real bibliographies in ../shared/bib", () => {
  test("iridia.bib", () => {
    const library = sharedLibrary("iridia.bib");
    expect([library.entries.length, library.strings.count, library.problems]).toEqual([3305, 1716, []]);
    const children = library.entries.filter((entry) => entry.block.fields.has("crossref"));
    expect(children.length).toBeGreaterThan(500);
    expect(
      children.filter((entry) => !entry.year || !entry.field("booktitle")).map(({ key }) => key),
    ).toEqual([]);
    expect(library.get("wae1998").field("publisher")).toBe(
      "Max-Planck-Institut für Informatik, Saarbrücken, Germany",
    );
  });

  test("biblatex-examples.bib", () => {
    const library = sharedLibrary("biblatex-examples.bib");
    expect([library.entries.length, library.problems]).toEqual([92, []]);
    expect(library.get("westfahl:space").fields).toMatchObject({
      title: "The True Frontier",
      booktitle: "Space and Beyond",
      booksubtitle: "The Frontier Theme in Science Fiction",
      editor: "Westfahl, Gary",
      date: "2000",
    });
    expect(library.get("knuth:ct:a").title).toBe("The TeXbook");
  });

  // The values are those that biber's t/xdata.t expects.
  test("biber-xdata.bib", () => {
    const library = sharedLibrary("biber-xdata.bib");
    const fields = (key) => library.get(key).fields;
    expect(library.entries.length).toBe(26);
    expect(fields("xd1")).toMatchObject({
      publisher: "Macmillan",
      location: "New York and London",
      note: "A Note",
    });
    expect(fields("xd1").ids).toBeUndefined();
    expect(fields("xd2")).toMatchObject({ publisher: "Routledge", location: "New York and London" });
    expect(fields("gxd1")).toEqual({
      author: "Simon Smith and Brian Bloom",
      editor: "Frank Frill",
      title: "Some title",
      location: "A and B",
      publisher: "xdata=gxd2",
      note: "xdata=gxd2-note",
      translator: "xdata=gxd2-author-3",
      lista: "xdata=gxd3-location-5",
      addendum: "xdata=missing",
      organization: "xdata=gxd2-author-3",
      namea: "xdata=lxd1-author-1",
    });
    expect(fields("gxd1g")).toMatchObject({
      author: "Simon Smith and Brian Bloom and Arthur Anderson",
      location: "A and C and B",
    });
    expect(fields("xdann1")).toMatchObject({
      author: "Arthur Smith and May Bee and John Doe and Bill Blogs",
      editor: "Raymond Little and John Doe and Jane Doe and May Bee and Gerald Roth",
      institution: "inst1 and inst2 and inst3",
      location: "loca and xloc2 and xloc2",
      publisher: "MacMillan",
      note: "A note",
    });
    const problems = problemsOf(library);
    expect(problems.filter((line) => line.includes('"gxd1"'))).toHaveLength(7);
    expect(problems.flatMap((line) => /cycle: (.*)/.exec(line)?.[1] ?? [])).toEqual([
      "loop → loop:2 → loop:3 → loop",
      "lxd1:loop → lxd2:loop → lxd1:loop",
      "lxd4:loop → lxd4:loop",
    ]);
  });
});

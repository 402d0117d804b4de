import { join } from "node:path";
import { beforeEach, expect, test } from "vitest";
import { json, run, twill } from "../../support/shell";
import { home, readFiles, writeFiles } from "../../support/vault";
import { PDF, startServer } from "./server";
import { REFS } from "./support";

const notes = () => join(home(), "notes");
const configure = (more = {}) =>
  writeFiles(process.env.XDG_CONFIG_HOME, {
    "twill/config.yaml": JSON.stringify({ bibliography: ["~/refs.bib"], ...more }),
  });

beforeEach(() => {
  configure();
  writeFiles(home(), { "refs.bib": REFS, "notes/a.md": "As [@godel1931formal] shows.\n" });
});

test("find prints a marked row for each entry, and show one entry", async () => {
  expect((await twill("bib find 198")).out).toBe(
    "knuth1984literate  --L  Knuth       1984  Literate Programming\n" +
      "aho1986compilers   ---  Aho et al.  1986  Compilers\n",
  );
  expect((await twill("bib show godel1931formal")).out).toMatch(
    /^Gödel, K\. \(1931\)\. Über .*\n\nauthor {2}Gödel, Kurt\n/,
  );
  expect(await twill("bib show nope")).toEqual({ out: "", err: 'twill: unknown key "nope"\n', exit: 4 });
});

test("notes are made, referred and listed", async () => {
  const path = (await twill("bib note knuth1984literate -t web")).out.trim();
  expect(path).toMatch(/--literate-programming__bib_web\.md$/);
  expect((await json("bib unused")).entries).toMatchObject([{ key: "aho1986compilers" }]);
  await twill("bib refer", path, "aho1986compilers");
  await twill("bib unrefer", path, "knuth1984literate");
  expect((await json("bib noted")).entries).toMatchObject([{ key: "aho1986compilers" }]);
  expect((await twill("bib citing godel1931formal")).out).toBe(
    `${notes()}/a.md:1:6: As [@godel1931formal] shows.\n`,
  );
});

test("check fails on a malformed entry or a dead key", async () => {
  expect(await twill("bib check")).toEqual({ out: "", err: "", exit: 0 });
  writeFiles(home(), { "refs.bib": "\n@misc{bad" });
  expect(await twill("bib check")).toMatchObject({
    out: `${home()}/refs.bib:2: entry "bad" is skipped: its closing "}" is missing\n${notes()}/a.md:1:6: unknown key "godel1931formal"\n`,
    exit: 1,
  });
});

test("add reads standard input, and export prints what a LaTeX file cites", async () => {
  const added = await run(["bib", "add", "-g"], {
    input: "@misc{x, author = {Bee}, year = 2000, title = {Word}}",
  });
  expect(added.out).toBe("bee2000word\n");
  writeFiles(home(), { "paper.tex": "\\cite{bee2000word,nope}" });
  expect(await twill("bib export paper.tex")).toEqual({
    out: "@misc{bee2000word, author = {Bee}, year = 2000, title = {Word}}\n",
    err: 'twill: unknown key "nope"\n',
    exit: 1,
  });
});

test("papers are downloaded and filed", async () => {
  const { urls } = await startServer({ "/doi/10.1093/comjnl/27.2.97": PDF });
  configure({ bib: { urls } });
  writeFiles(home(), { "Downloads/x.pdf": "x" });
  await twill("bib download knuth1984literate");
  await twill("bib file", (await twill("bib staged")).out.trim(), "aho1986compilers");
  expect(readFiles(join(notes(), "papers"))).toEqual({
    "knuth1984literate.pdf": PDF,
    "aho1986compilers.pdf": "x",
  });
});

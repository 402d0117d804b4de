import { join } from "node:path";
import { expect, test } from "vitest";
import { startNvim } from "../../support/nvim";
import { home, readFiles, writeFiles } from "../../support/vault";
import { PDF, startServer } from "./server";
import { REFS } from "./support";

const [KNUTH, GODEL, AHO] = ["knuth1984literate", "godel1931formal", "aho1986compilers"];
const NOTE = "20240101T120000--idea.md";
const ABOUT_GODEL = { "20240102T120000--proof__bib.md": `---\nreference:  ${GODEL}\n---\n` };

const start = (text = "", { files = {}, options = {}, open = NOTE, before = "" } = {}) =>
  startNvim({
    files: { "refs.bib": REFS, [open]: text, ...files },
    options: { bibliography: ["refs.bib"], ...options },
    open,
    before,
  });

const opened = (nvim) => expect.poll(() => nvim.lua("return _G.opened"));

async function choose(nvim, seen, keys) {
  await nvim.sees(seen);
  await nvim.type(`${keys}<CR>`);
}

test("the picker marks entries, filters as you type and previews the reference", async () => {
  const nvim = await start(`[@${AHO}]`, { files: { ...ABOUT_GODEL, [`papers/${KNUTH}.pdf`]: PDF } });
  await nvim.type(" ncf");
  await nvim.sees(/·FL· Knuth +1984 Literate Programming {2}knuth1984literate/);
  await nvim.sees(/N··· Gödel +1931 Über formal/);
  await nvim.sees(/···C Aho et al\. +1986 Compilers/);
  await nvim.type("godel");
  await nvim.sees("Gödel, K. (1931). Über formal unentscheidbare Sätze.");
  await nvim.seesNo("Knuth");
});

test.each([
  [NOTE, `😀 as [@${KNUTH}; @${GODEL}].`],
  ["a.org", `😀 as [cite:@${KNUTH};@${GODEL}].`],
  ["a.tex", `😀 as \\cite{${KNUTH},${GODEL}}.`],
])("citing in %s, and again into that citation", async (open, line) => {
  const nvim = await start("😀 as.", { open });
  await nvim.type("fa ncc");
  await choose(nvim, "Knuth", "knuth");
  await nvim.seesNo("Cited");
  await nvim.sees(KNUTH);
  await nvim.type(" ncc");
  await choose(nvim, "Knuth", "formal");
  await expect.poll(nvim.lines).toEqual([line]);
});

test("the key under the cursor creates its note once, and the note's reference leads on", async () => {
  const { urls } = await startServer({});
  const files = { [`papers/${KNUTH}.pdf`]: PDF };
  const nvim = await start(`${KNUTH} is good`, { files, options: { bib: { urls } } });
  await nvim.type(" ncn");
  await expect.poll(nvim.name).toMatch(/--literate-programming__bib\.md$/);
  const note = await nvim.name();
  await nvim.type(" ncp");
  await opened(nvim).toEqual([nvim.path(`papers/${KNUTH}.pdf`)]);
  await nvim.type(" ncu");
  await opened(nvim).toContain(urls.doi.replace("%s", "10.1093/comjnl/27.2.97"));
  await nvim.type(" ncw");
  await opened(nvim).toContain(urls.search.replace("%s", "Literate%20Programming%20Knuth%201984"));
  await nvim.type(" ncb");
  await choose(nvim, `Idea:1  ${KNUTH} is good`, "");
  await expect.poll(nvim.name).toBe(nvim.path(NOTE));
  await nvim.type(" ncn");
  await expect.poll(nvim.name).toBe(note);
  await nvim.type(" nce");
  await expect.poll(nvim.name).toBe(nvim.path("refs.bib"));
  expect(await nvim.cursor()).toEqual([3, 0]);
});

test("with no key around, a command asks for one, and the menu offers what the entry has", async () => {
  const nvim = await start("see ", { files: ABOUT_GODEL });
  await nvim.type("$ nco");
  await choose(nvim, "Knuth", "godel");
  await nvim.sees(/Open the note +20240102T120000--proof__bib\.md/);
  expect(nvim.screen()).not.toMatch(/Open the (file|link)|Download/);
  await nvim.type("link to<CR>");
  await expect.poll(nvim.lines).toEqual(["see [Proof](20240102T120000--proof__bib.md)"]);
});

test("a reference is added to unsaved text and taken off, the tag with it", async () => {
  const nvim = await start("# Idea\n");
  await nvim.type("ounsaved<Esc> ncr");
  await choose(nvim, "Knuth", "aho");
  await nvim.says(`the note refers to ${AHO}`);
  expect(await nvim.name()).toBe(nvim.path("20240101T120000--idea__bib.md"));
  expect(await nvim.lines()).toEqual(["---", `reference:  ${AHO}`, "---", "", "# Idea", "unsaved"]);
  await nvim.type(" ncR");
  await nvim.says("no reference left");
  expect([await nvim.name(), await nvim.lines()]).toEqual([nvim.path(NOTE), ["# Idea", "unsaved"]]);
});

test("entries with notes, entries never used, and what is wrong are listed", async () => {
  const nvim = await start(`[@${AHO}; @gone]`, { files: { ...ABOUT_GODEL, "refs.bib": `${REFS}@misc{bad` } });
  await nvim.type(" ncL");
  await nvim.sees(/1\/1[\s\S]*Knuth/);
  await nvim.type("<Esc>");
  await nvim.seesNo("Never used");
  await nvim.says("1 problem in the bibliography");
  await nvim.type(" ncl");
  await choose(nvim, /1\/1[\s\S]*Gödel/, "");
  await expect.poll(nvim.name).toContain("--proof__bib");
  await nvim.type(" nck");
  await expect
    .poll(() => nvim.lua("return vim.fn.getqflist()"))
    .toMatchObject([
      { lnum: 27, text: expect.stringContaining('entry "bad" is skipped') },
      { lnum: 1, col: 22, text: 'unknown key "gone"' },
    ]);
});

const COPIED = "@misc{Old:1, author = {Ann Bee}, year = 2000, title = {On Words}}";
const CLIPBOARD = `local function paste() return { { [[${COPIED}]] }, "v" } end
vim.g.clipboard = { name = "test", copy = { ["+"] = print, ["*"] = print }, paste = { ["+"] = paste, ["*"] = paste } }`;

test("BibTeX from the clipboard goes to the bibliography under a new key, or to a note under its own", async () => {
  const nvim = await start(REFS, { before: CLIPBOARD, open: "refs.bib" });
  await nvim.type(" nca");
  await choose(nvim, /Add to refs\.bib +as bee2000words/, "");
  await nvim.says("added bee2000words to refs.bib");
  expect(nvim.files()["refs.bib"]).toBe(`${REFS}\n${COPIED.replace("Old:1", "bee2000words")}\n`);
  await expect.poll(nvim.lines).toContain(COPIED.replace("Old:1", "bee2000words"));
  await nvim.type(" nca");
  await choose(nvim, "as bee2000wordsb", "note old");
  await expect.poll(nvim.lines).toEqual(expect.arrayContaining(["reference:  Old:1", "```bibtex", COPIED]));
});

test("a bibliography that cannot take the BibTeX is not offered, and the preview says why", async () => {
  const nvim = await start("", { before: CLIPBOARD, files: { "refs.bib": "TY  - JOUR\nER  -\n" } });
  await nvim.type(" nca");
  await nvim.sees(/is not\W+BibTeX/);
  await nvim.seesNo("Add to");
  await choose(nvim, "Keep in a new note", "old");
  await expect.poll(nvim.lines).toContain(COPIED);
});

test("an export opens in a buffer, or goes to the file that is named", async () => {
  const nvim = await start("", { files: ABOUT_GODEL });
  await nvim.type(`i[@${KNUTH}; @gone]<Esc> ncx`);
  await nvim.says("exported 1 source; not in the bibliography: gone");
  expect((await nvim.lines()).slice(0, 3)).toEqual(REFS.split("\n").slice(0, 3));
  await nvim.type(":Twill bib-export-notes my 100%.bib<CR>");
  await choose(nvim, "Proof  2024", "proof");
  await expect.poll(() => readFiles(home())["my 100%.bib"]).toMatch(/^@article\{godel1931formal/);
});

test("staged files are filed one after the other", async () => {
  const stage = writeFiles(join(home(), "Downloads"), { "a.pdf": PDF, "b.bib": COPIED });
  const nvim = await start(`# ${AHO}\n`);
  await nvim.type(" nci");
  await nvim.sees("b.bib");
  await nvim.type("pdf<Tab><C-u>bib<Tab><CR>");
  await choose(nvim, /File a\.pdf under[\s\S]*Compilers/, "");
  await choose(nvim, /Move to refs\.bib +as Old:1/, "old");
  await nvim.says("added Old:1 to refs.bib");
  expect([readFiles(stage), nvim.files()[`papers/${AHO}.pdf`]]).toEqual([{}, PDF]);
});

test("a download shows its progress, and the PDF is sent on", async () => {
  let finish = () => {};
  const { urls } = await startServer({
    "/doi/10.1093/comjnl/27.2.97": (response) => {
      response.writeHead(200, { "content-length": 2 * PDF.length }).write(PDF);
      finish = () => response.end(PDF);
    },
  });
  const nvim = await start(`[@${KNUTH}]`, {
    options: { bib: { urls, send_command: ["cp", "%s", "~/sent.pdf"] } },
  });
  await nvim.type(" ncd");
  await nvim.sees(`downloading ${KNUTH}… 0.0 MB (50%)`);
  finish();
  await nvim.says(`downloaded ${KNUTH}.pdf`);
  await nvim.type(" ncs");
  await nvim.says(`sent ${KNUTH}.pdf`);
  expect(readFiles(home())["sent.pdf"]).toBe(PDF + PDF);
});

test("keys complete on the command line, and an empty bibliography says what to do", async () => {
  const nvim = await start();
  await nvim.call("bib.find");
  expect(await nvim.lua("return vim.fn.getcompletion('Twill bib-note g', 'cmdline')")).toEqual([GODEL]);
  writeFiles(nvim.dir, { "refs.bib": "" });
  await nvim.type(" ncf");
  await nvim.sees('No sources yet. Set the "bibliography" option');
});

test("in a narrowed note, the citation under the cursor is the one that is shown", async () => {
  const nvim = await start(`[@${KNUTH}]\n[@${GODEL}]\n`, { files: ABOUT_GODEL });
  await nvim.type("jV nZf@ ncn");
  await expect.poll(nvim.name).toBe(nvim.path("20240102T120000--proof__bib.md"));
});

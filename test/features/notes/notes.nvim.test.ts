import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { startNvim } from "../../support/nvim";
import { home } from "../../support/vault";

const KILN = "20260514T143022--kiln-log__clay_firing.md";
const CAFE = "20260515T090000--café-mugs__clay.md";
const PLAN = "20260101T000000--plan__studio.md";
const files = { [KILN]: "# Kiln log\n\nhot\n", [CAFE]: "# Café mugs\n", [PLAN]: "# Plan\none two\n" };

const added = (nvim) =>
  Object.entries(nvim.files())
    .filter(([name]) => !(name in files))
    .map(([name, text]) => [name.slice(15), text]);
const windows = (nvim) => nvim.lua("return #vim.api.nvim_list_wins()");

describe("new note", () => {
  test("asks for a title, then tags, then opens the note, in a vault of any name", async () => {
    const nvim = await startNvim({ files, dir: join(home(), "Jo's notes (50%) #1") });
    await nvim.type(" nn50% | `date` #2<CR>");
    await nvim.sees(/clay +2/);
    await nvim.type("stu<Tab>Raku, pit<CR>");
    await nvim.sees("Tags: studio, pit, raku");
    await nvim.type("pit<CR>clay<Tab>clay<Tab><CR>");
    await expect
      .poll(nvim.name)
      .toMatch(/Jo's notes \(50%\) #1\/\d{8}T\d{6}--50-date-2__pit_raku_studio\.md$/);
    expect(added(nvim)).toEqual([["--50-date-2__pit_raku_studio.md", "# 50% | `date` #2\n\n"]]);
    expect([await nvim.lines(), await nvim.cursor(), await windows(nvim)]).toEqual([
      ["# 50% | `date` #2", ""],
      [2, 0],
      1,
    ]);
  });

  test("Esc at any point creates nothing", async () => {
    const nvim = await startNvim({ files });
    await nvim.type(" nnDropped<Esc> nnDropped<CR>x<CR>");
    await nvim.sees("Tags: x");
    await nvim.type("<Esc> nnKept<CR><CR>");
    await expect.poll(nvim.name).toContain("--kept.md");
    expect(added(nvim)).toEqual([["--kept.md", "# Kept\n\n"]]);
  });

  test("steps past the identifier of a buffer that was never saved", async () => {
    const nvim = await startNvim({ open: "20260601T000000--unsaved.md" });
    expect((await nvim.call("note.create", { title: "x", date: "2026-06-01" })).path).toBe(
      nvim.path("20260601T000001--x.md"),
    );
  });
});

describe("the note picker", () => {
  test("lists the newest first, filters as you type, previews and opens", async () => {
    const nvim = await startNvim({ files });
    await nvim.type(" nf");
    await nvim.sees(/1\/3.*Café mugs .*Kiln log .*Plan .*# Café mugs/s);
    await nvim.type("!CAFE _clay");
    await nvim.sees(/1\/1.*Kiln log .*hot/s);
    await nvim.type("<CR>");
    await expect.poll(nvim.name).toBe(nvim.path(KILN));
    expect(await windows(nvim)).toBe(1);
  });

  test("keys typed ahead of the host act on the right results", async () => {
    const nvim = await startNvim({ files });
    await nvim.type(" nfplan<CR>A!<Esc>");
    await expect.poll(nvim.lines).toEqual(["# Plan!", "one two"]);
  });

  test("marked notes open in splits, and all results go to the quickfix list", async () => {
    const many = Object.fromEntries(
      Array.from({ length: 250 }, (_, n) => [`2020${String(n).padStart(4, "0")}T000000--n.md`, ""]),
    );
    const nvim = await startNvim({ files: { ...files, ...many }, size: [160, 40] });
    await nvim.type(" nf<Tab><Tab><C-v>");
    const shown =
      "return vim.tbl_map(function(win) return vim.fn.fnamemodify(vim.fn.bufname(vim.fn.winbufnr(win)), ':t') end, vim.api.nvim_list_wins())";
    await expect.poll(() => nvim.lua(shown)).toEqual([KILN, CAFE, ""]);
    await nvim.type(` nf${"<PageDown>".repeat(5)}`);
    await nvim.sees("141/253");
    await nvim.type("<C-q>");
    await expect.poll(() => nvim.lua("return #vim.fn.getqflist()")).toBe(253);
  });

  test("an empty vault says what to do, and F1 lists the keys", async () => {
    const nvim = await startNvim({ files: null });
    await nvim.type(" nf");
    await nvim.sees("No notes yet");
    await nvim.type("<F1>");
    await nvim.sees(/\^T +new tab/);
  });

  test("tags show their counts, and several narrow to the notes that carry all", async () => {
    const nvim = await startNvim({ files });
    await nvim.type(" ngs");
    await nvim.sees(/clay +2.*firing +1.*studio +1/s);
    await nvim.type("<Tab><Tab><CR>");
    await nvim.sees(/Notes tagged clay and firing.*1\/1.*Kiln log /s);
  });
});

import { expect, test } from "vitest";
import { startNvim } from "../../support/nvim";

const KILN = "20260514T143022--kiln-log__clay.md";
const GLAZE = "20260514T143022--glaze-log__clay.md";
const STUDIO = "20260515T090000--studio__clay_town.md";
const files = { [KILN]: "# Kiln log\n", [STUDIO]: `[Kiln log](${KILN})\n` };
const names = (nvim) => Object.keys(nvim.files());

test("refactor is prefilled, previews, reports its counts, fires its event, and can be undone and redone", async () => {
  const before =
    "vim.api.nvim_create_autocmd('User', { pattern = 'TwillChanged', callback = function(e) _G.renames = e.data.renames end })";
  const nvim = await startNvim({ files, open: KILN, before });
  await nvim.type(" nr");
  await nvim.sees("Title: Kiln log");
  await nvim.type("<C-u>Glaze log<CR>");
  await nvim.sees("Tags: clay");
  await nvim.type("raku<CR><CR>");
  const renamed = "20260514T143022--glaze-log__clay_raku.md";
  await nvim.sees(`→ ${renamed}`);
  await nvim.sees(`1 + [Glaze log](${renamed})`);
  expect(nvim.files()).toEqual(files);
  await nvim.type("<CR>");
  await nvim.sees("Twill: 1 file renamed, 1 link rewritten, 2 notes edited");
  const after = { [renamed]: "# Glaze log\n", [STUDIO]: `[Glaze log](${renamed})\n` };
  expect([nvim.files(), await nvim.lua("return _G.renames")]).toEqual([
    after,
    [{ from: nvim.path(KILN), to: nvim.path(renamed) }],
  ]);
  await nvim.type(":Twill undo<CR>");
  await nvim.says("undid: rename kiln-log__clay.md to");
  expect([nvim.files(), await nvim.name(), await nvim.lines()]).toEqual([
    files,
    nvim.path(KILN),
    ["# Kiln log"],
  ]);
  await nvim.type(":Twill redo<CR>");
  await expect.poll(nvim.files).toEqual(after);
});

test("a cancelled preview changes nothing", async () => {
  const nvim = await startNvim({ files, open: KILN });
  await nvim.type(":Twill tag x<CR>");
  await nvim.sees("apply");
  await nvim.type("q:Twill history<CR>");
  await nvim.sees("No changes yet");
  expect(nvim.files()).toEqual(files);
});

test("a tag is renamed from its picker, merging, and removed by a command", async () => {
  const nvim = await startNvim({ files });
  await nvim.type(" ngrclay<CR><C-u>town<CR>");
  await nvim.sees("2 files renamed, 1 link rewritten");
  await nvim.type("y");
  await nvim.says("Twill: 2 files renamed, 1 link rewritten");
  expect(names(nvim)).toEqual(["20260514T143022--kiln-log__town.md", "20260515T090000--studio__town.md"]);
  await nvim.type(":Twill remove-tag town<CR>");
  await nvim.sees("Remove the tag town");
  await nvim.type("y");
  await expect
    .poll(() => names(nvim))
    .toEqual(["20260514T143022--kiln-log.md", "20260515T090000--studio.md"]);
});

test.each([
  [
    "add<CR>",
    "Add tags",
    "x<CR><CR>",
    ["20260514T143022--kiln-log__clay_x.md", "20260515T090000--studio__clay_town_x.md"],
  ],
  ["remove<CR>", "Remove tags", "town<CR>", [KILN, "20260515T090000--studio__clay.md"]],
  [
    "sign<CR>",
    "Signature",
    "1a<CR>",
    ["20260514T143022==1a--kiln-log__clay.md", "20260515T090000==1a--studio__clay_town.md"],
  ],
  ["folder<CR>", "Move to", "my shed<CR>", [`my shed/${KILN}`, `my shed/${STUDIO}`]],
])(
  "a selection from the picker takes %s without a preview when confirm is off",
  async (choice, asked, answer, after) => {
    const nvim = await startNvim({ files, options: { confirm: false } });
    await nvim.type(" nf<Tab><Tab><C-e>");
    await nvim.sees("Change 2 files");
    await nvim.type(choice);
    await nvim.seesNo("Change 2 files");
    await nvim.sees(asked);
    await nvim.type(answer);
    await expect.poll(() => names(nvim)).toEqual(after);
  },
);

test("the target of the link under the cursor is refactored", async () => {
  const nvim = await startNvim({ files, open: STUDIO, options: { confirm: false } });
  await nvim.type(":Twill refactor-link<CR>");
  await nvim.sees("Title: Kiln log");
  await nvim.type("<C-u>Glaze log<CR><CR>");
  await expect.poll(nvim.lines).toEqual([`[Glaze log](${GLAZE})`]);
});

test("a note takes its name from front matter that is not saved yet", async () => {
  const nvim = await startNvim({ files: { [KILN]: "---\ntitle: Kiln log\n---\n" }, open: KILN });
  await nvim.type("jwwcwGlaze<Esc>:Twill sync-name<CR>");
  await expect.poll(nvim.name).toBe(nvim.path(GLAZE));
});

test("a folder is adopted, and history goes back over several changes", async () => {
  const plain = { "in/My note.md": "---\ndate: 2024-01-02\n---\n" };
  const nvim = await startNvim({ files: plain, open: "in/My note.md" });
  await nvim.type(":Twill adopt in<CR>");
  await expect.poll(nvim.name).toBe(nvim.path("in/20240102T000000--my-note.md"));
  await nvim.type(":Twill move .<CR>");
  await expect.poll(nvim.name).toBe(nvim.path("20240102T000000--my-note.md"));
  await nvim.type(":Twill history<CR>");
  await nvim.sees(/move in\/my-note\.md to the top.*adopt in\/My note\.md/s);
  await nvim.type("<Down><CR>");
  await expect.poll(nvim.files).toEqual(plain);
});

test("delete shows what links there first, keeps the window, and is undoable", async () => {
  const nvim = await startNvim({ files, open: KILN });
  await nvim.type(":vsplit<CR>:Twill delete<CR>");
  await nvim.sees(/1 link will lead nowhere.*studio__clay_town\.md:1/s);
  await nvim.type("<CR>");
  await nvim.says("1 file deleted");
  expect([names(nvim), await nvim.name(), await nvim.lua("return vim.fn.winnr('$')")]).toEqual([
    [STUDIO],
    "",
    2,
  ]);
  await nvim.type(":Twill undo<CR>");
  await expect.poll(nvim.files).toEqual(files);
});

test("long work shows its progress", async () => {
  const nvim = await startNvim({ files, open: KILN, options: { confirm: false } });
  // An editor that is slow to answer makes the change a long one.
  await nvim.lua(`
    local buffers, echo = require("twill.core.buffers"), vim.api.nvim_echo
    local list = buffers.list
    buffers.list = function() vim.uv.sleep(350) return list() end
    vim.api.nvim_echo = function(chunks, ...) table.insert(_G.messages, chunks[1][1]) return echo(chunks, ...) end`);
  await nvim.type(":Twill tag x<CR>");
  await nvim.says(/^Twill: reading… \d+%$/);
});

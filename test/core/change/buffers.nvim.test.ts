import fs from "node:fs";
import { expect, test } from "vitest";
import { startNvim } from "../../support/nvim";
import { repo } from "../../support/vault";

const KILN = "20260514T143022--kiln-log.md";
const GLAZE = "20260514T143022--glaze-log.md";
const files = { [KILN]: "# Kiln log\none\ntwo\n", "a.md": `🏺 [k](${KILN}) end\n` };

const rename = (nvim, more = {}) => nvim.call("note.rename", { path: KILN, title: "Glaze log", ...more });
const keys = (nvim, typed) => nvim.lua("vim.api.nvim_feedkeys(vim.keycode(...), 'tx', false)", typed);
const buffers = (nvim) =>
  nvim.lua(
    "return vim.tbl_map(function(buf) return vim.fs.basename(vim.api.nvim_buf_get_name(buf)) end, vim.api.nvim_list_bufs())",
  );
const modified = (nvim) => nvim.lua("return vim.bo.modified");

/** Typed, so that a prompt would hold up the marker that follows. E31 is from Neovim's own ftplugin. */
async function withoutPrompt(nvim, command) {
  await nvim.type(
    `:checktime<CR>:${command}<CR>:echo 'went ' . 'on' . substitute(v:errmsg, '^E31:.*', '', '') . v:warningmsg . '.'<CR>`,
  );
  await nvim.sees("went on.");
}

test("the buffer follows in every window, with cursor, marks, undo history and alternate file", async () => {
  const nvim = await startNvim({ files, open: "a.md" });
  await nvim.command(`edit ${nvim.path(KILN)}`);
  await keys(nvim, "GA!<Esc>:w<CR>ma:split<CR>gg$");
  await rename(nvim);
  const state =
    "return { vim.fn.getcurpos(1)[2], vim.fn.getcurpos(2), vim.fn.getpos([['a]]), vim.fn.expand('#:t'), vim.bo.modified }";
  expect(await nvim.lua(state)).toEqual([1, [0, 3, 4, 0, 4], [0, 3, 4, 0], "a.md", false]);
  expect([await buffers(nvim), await nvim.lines()]).toEqual([
    ["a.md", GLAZE],
    ["# Glaze log", "one", "two!"],
  ]);
  await keys(nvim, "uu");
  expect([await nvim.lines(), await modified(nvim)]).toEqual([["# Kiln log", "one", "two"], true]);
  await withoutPrompt(nvim, "silent wall");
  expect(nvim.files()).toEqual({ [GLAZE]: files[KILN], "a.md": `🏺 [k](${GLAZE}) end\n` });
});

test.each([
  ["silent write", `🏺 [k](${GLAZE}) end\n[[${GLAZE}]]\n`],
  ["silent edit!", `🏺 [k](${GLAZE}) end\n`],
])("unsaved text is mended and stays unsaved; after :%s no link is stale", async (command, text) => {
  const nvim = await startNvim({ files, open: "a.md" });
  await keys(nvim, `o[[${KILN}]]<Esc>`);
  expect((await rename(nvim)).links).toBe(2);
  expect([await nvim.lines(), await modified(nvim)]).toEqual([
    [`🏺 [k](${GLAZE}) end`, `[[${GLAZE}]]`],
    true,
  ]);
  expect(nvim.files()["a.md"]).toBe(`🏺 [k](${GLAZE}) end\n`);
  await withoutPrompt(nvim, command);
  expect(nvim.files()["a.md"]).toBe(text);
});

test("a renamed note's own unsaved text is never saved for the user, and follows an undo", async () => {
  const nvim = await startNvim({ files, open: KILN, before: "vim.o.eventignore = 'all'" });
  await keys(nvim, "Gounsaved<Esc>");
  await rename(nvim);
  expect([nvim.files()[GLAZE], await nvim.lines()]).toEqual([
    "# Glaze log\none\ntwo\n",
    ["# Glaze log", "one", "two", "unsaved"],
  ]);
  await nvim.call("change.undo");
  expect([nvim.files(), await modified(nvim)]).toEqual([files, true]);
  await withoutPrompt(nvim, "silent write");
  expect(nvim.files()).toEqual({ ...files, [KILN]: `${files[KILN]}unsaved\n` });
});

test("a change made from inside an autocommand saves nothing either", async () => {
  const nvim = await startNvim({ files, open: KILN });
  await keys(nvim, "Gounsaved<Esc>");
  await nvim.lua(
    `local params = ...
    vim.api.nvim_create_autocmd("User", { pattern = "Go", callback = function() require("twill").call("note.rename", params) end })`,
    { path: KILN, title: "Glaze log" },
  );
  await nvim.type(":doautocmd User Go<CR>");
  await nvim.sees("# Glaze log");
  expect([nvim.files()[GLAZE], await modified(nvim)]).toEqual(["# Glaze log\none\ntwo\n", true]);
  await withoutPrompt(nvim, "silent write");
  expect(nvim.files()[GLAZE]).toBe("# Glaze log\none\ntwo\nunsaved\n");
});

test("hidden, unloaded and never-saved buffers follow too", async () => {
  const nvim = await startNvim({ files, open: "a.md" });
  await nvim.command(
    `badd ${nvim.path(KILN)} | edit ${nvim.path("new.md")} | call setline(1, '[[${KILN}]]') | enew`,
  );
  await rename(nvim);
  expect(await buffers(nvim)).toEqual(["a.md", GLAZE, "new.md", ""]);
  const state =
    "return { vim.fn.getbufline(1, 1), vim.bo[1].modified, vim.fn.bufloaded(2), vim.fn.getbufline(3, 1) }";
  expect(await nvim.lua(state)).toEqual([[`🏺 [k](${GLAZE}) end`], false, 0, [`[[${GLAZE}]]`]]);
  expect(Object.keys(nvim.files())).toEqual([GLAZE, "a.md"]);
});

test.each([
  ["CRLF and a mark", (name) => Buffer.from(`\ufeff[k](${name})\r\né`)],
  ["a code page", (name) => Buffer.from(`\x96 é [k](${name})\n`, "latin1")],
])("a buffer with %s shows the new link, and writes the same bytes", async (_, bytes) => {
  const nvim = await startNvim({
    files: { ...files, "a.md": bytes(KILN) },
    open: "a.md",
    before: "vim.o.fixendofline = false",
  });
  await rename(nvim);
  expect([(await nvim.lines())[0], await modified(nvim)]).toEqual([
    expect.stringContaining(`[k](${GLAZE})`),
    false,
  ]);
  await withoutPrompt(nvim, "silent write");
  expect(fs.readFileSync(nvim.path("a.md"))).toEqual(bytes(GLAZE));
});

test.each([
  ["saved", "", "[Jo\x92s \x9cuvre](20260514T143022--jos-\x9cuvre.md)"],
  ["unsaved", "Ax<Esc>x", "[Kiln log](20260514T143022--jos-%C5%93uvre.md)"],
])("a %s buffer in Latin-1 gets only what it can write", async (_, typed, link) => {
  const nvim = await startNvim({
    files: { ...files, "a.md": Buffer.from(`é [Kiln log](${KILN})\n`, "latin1") },
    open: "a.md",
  });
  await keys(nvim, typed);
  await rename(nvim, { title: "Jo’s œuvre" });
  await withoutPrompt(nvim, "silent write");
  expect(fs.readFileSync(nvim.path("a.md"), "latin1")).toBe(`é ${link}\n`);
});

/** Kills the editor's host as it renames a record to a name that ends so. */
async function crashRename(nvim, ending) {
  await nvim.lua(
    "vim.env.NODE_OPTIONS, vim.env.TWILL_KILL_BEFORE = ...; require('twill.core.host').stop()",
    `--require ${repo}/test/support/faults.cjs`,
    ending,
  );
  await expect(rename(nvim)).rejects.toThrow("the host stopped");
  await nvim.lua("vim.env.NODE_OPTIONS = nil");
}

test("when a crashed change is taken back, a buffer that was opened meanwhile goes back with it", async () => {
  const nvim = await startNvim({ files });
  await crashRename(nvim, "done.json");
  await nvim.command(`edit ${nvim.path(GLAZE)} | call append('$', 'typed')`);
  await nvim.call("note.find");
  await nvim.says("the vault is as before it");
  await nvim.lua("vim.v.errmsg = ''");
  await withoutPrompt(nvim, "silent write");
  expect(nvim.files()).toEqual({ ...files, [KILN]: `${files[KILN]}typed\n` });
});

test("when a crashed change is finished, unsaved buffers follow it", async () => {
  const nvim = await startNvim({ files, open: KILN });
  await nvim.command(
    `call append('$', 'one more') | edit ${nvim.path("a.md")} | call append('$', '[[${KILN}]]')`,
  );
  await crashRename(nvim, "1.json");
  await nvim.call("note.find");
  await nvim.says("the vault is as after it");
  await withoutPrompt(nvim, "silent wall");
  expect(nvim.files()).toEqual({
    [GLAZE]: "# Glaze log\none\ntwo\none more\n",
    "a.md": `🏺 [k](${GLAZE}) end\n[[${GLAZE}]]\n`,
  });
});

test("a line added at the very end of a note reaches its buffer", async () => {
  const org = "20260101T000000--o.org";
  const nvim = await startNvim({ files: { [org]: "#+identifier: 20260101T000000\n" }, open: org });
  await nvim.call("note.rename", { path: org, signature: "1" });
  expect(await nvim.lines()).toEqual(["#+identifier: 20260101T000000", "#+signature:  1"]);
  await nvim.call("change.undo");
  expect(await nvim.lines()).toEqual(["#+identifier: 20260101T000000"]);
});

test("the warning stays when something else has also changed the file", async () => {
  const nvim = await startNvim({ files, open: "a.md" });
  await keys(nvim, "omine<Esc>");
  fs.appendFileSync(nvim.path("a.md"), "from the phone\n");
  fs.utimesSync(nvim.path("a.md"), 1e9, 1e9);
  await rename(nvim);
  await nvim.says("a.md has unsaved text and was also changed on disk");
  await nvim.type(":w<CR>");
  await nvim.sees("has been changed since reading it");
  await nvim.type("n");
  expect(nvim.files()["a.md"]).toBe(`🏺 [k](${GLAZE}) end\nfrom the phone\n`);
});

test("text typed while the change runs is mended, not overwritten", async () => {
  const nvim = await startNvim({ files, open: "a.md" });
  await nvim.lua(`
    local follower = require("twill.core.follow_change")
    local follow = follower.follow
    follower.follow = function(updates)
      follower.follow = follow
      vim.api.nvim_buf_set_lines(0, 0, 0, true, { "typed" })
      return follow(updates)
    end`);
  await rename(nvim);
  expect([await nvim.lines(), await modified(nvim)]).toEqual([["typed", `🏺 [k](${GLAZE}) end`], true]);
});

test("unsaved text refuses a deletion, and a rename onto it", async () => {
  const nvim = await startNvim({ files, open: GLAZE });
  await nvim.command(`call setline(1, 'x') | edit ${nvim.path("a.md")} | call setline(1, 'y')`);
  await expect(rename(nvim)).rejects.toThrow("exists as a buffer with unsaved text");
  await expect(nvim.call("note.delete", { paths: ["a.md"] })).rejects.toThrow("a.md has unsaved text");
});

test("persistent undo follows the name", async () => {
  const before = "vim.o.undofile = true";
  const first = await startNvim({ files, open: KILN, before });
  await keys(first, "Gdd:w<CR>");
  await rename(first);
  await first.quit();
  const nvim = await startNvim({ open: GLAZE, before });
  await keys(nvim, "uu");
  expect(await nvim.lines()).toEqual(["# Kiln log", "one", "two"]);
});

test("anchors in unsaved text follow a new title, in the note itself and in another", async () => {
  const nvim = await startNvim({ files, open: "a.md" });
  await keys(
    nvim,
    `o[x](denote:20260514T143022#kiln-log)<Esc>:hide edit ${nvim.path(KILN)}<CR>Go[x](#kiln-log)<Esc>`,
  );
  await rename(nvim);
  expect(await nvim.lines()).toEqual(["# Glaze log", "one", "two", "[x](#glaze-log)"]);
  await nvim.command("buffer a.md");
  expect((await nvim.lines())[1]).toBe("[x](denote:20260514T143022#glaze-log)");
});

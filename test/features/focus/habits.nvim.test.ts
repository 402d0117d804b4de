import { expect, test } from "vitest";
import { startNvim } from "../../support/nvim";

const files = { "a.txt": "# 1\na x x\n# 2\nb x x\n# 3\nc\n# 4\nd\n", "b.org": "other\n" };
const start = (focus = undefined, before = "") =>
  startNvim({ files, open: "a.txt", before: `vim.o.number = true ${before}`, options: { focus } });
const isOn = (nvim) => nvim.lua("return require('twill.features.focus').is_on()");
const width = (nvim) => () => nvim.lua("return vim.fn.winwidth(0)");

async function lands(nvim, keys, cursor) {
  await nvim.type(keys);
  await expect.poll(nvim.cursor, { message: keys }).toEqual(cursor);
}

test("; and , repeat a page motion, until anything else is done", async () => {
  const nvim = await start();
  await lands(nvim, " n];;,", [5, 0]);
  await lands(nvim, "G n[2;", [3, 0]);
  await lands(nvim, "gg n]jfx;", [4, 4]);
  await nvim.lua("vim.fn.setreg('q', 'gg n];,jfx2h2;')");
  await lands(nvim, "gg@q", [4, 4]);
  expect(await nvim.lua("return vim.fn.maparg(';', 'n')")).toBe("");
  await nvim.type("gg0x n];.");
  await expect.poll(nvim.lines).toEqual([" 1", "a x x", "# 2", "b x x", " 3", "c", "# 4", "d"]);
  await nvim.type("uugg nZ]];");
  await expect.poll(nvim.lines).toEqual(["# 3", "c"]);
});

test("the brackets repeat on request, and the user's own keys stay theirs", async () => {
  const nvim = await start({ repeat_brackets: true }, "vim.keymap.set('n', ';', 'G')");
  await lands(nvim, " n]]][", [5, 0]);
  await lands(nvim, ";", [8, 0]);
  await lands(nvim, "gg n]j[[", [1, 0]);
});

test("a fraction follows the screen, and a file type and a buffer have their own options", async () => {
  const nvim = await start({ width: 0.5, filetypes: { org: { width: 20, hide_numbers: false } } });
  await nvim.type(" nz");
  await nvim.sees(/^\n {20}# 1\n/);
  await nvim.client.request("nvim_ui_try_resize", [120, 24]);
  await expect.poll(width(nvim)).toBe(60);
  await nvim.type(":e notes/b.org<CR>");
  await nvim.sees(/^\n {52}1 other/);
  await nvim.type(":let b:twill_focus = #{width: 30, read_only: v:true}<CR><C-^>");
  await expect.poll(width(nvim)).toBe(60);
  await nvim.type("<C-^>");
  await expect.poll(width(nvim)).toBe(30);
  expect(await nvim.lua("return { vim.wo.number, vim.bo.modifiable }")).toEqual([true, false]);
});

test.each([
  [{ width: 2.5 }, "or a fraction up to 1"],
  [{ filetypes: { org: { widht: 20 } } }, 'unknown option "widht"'],
  [{ filetypes: { text: { width: "wide" } } }, "text.width that must be a number"],
])("%j is named and ignored", async (focus, message) => {
  const nvim = await start(focus);
  await nvim.type(" nz");
  await nvim.says(message);
  expect(await width(nvim)()).toBe(80);
});

test("a split is a second pane, window motions go between the two, and :q closes one", async () => {
  const nvim = await start({ width: 20 });
  await nvim.command("split | resize 5");
  const layout = () => nvim.lua("return { vim.fn.winrestcmd(), vim.wo.number }");
  const before = await layout();
  await nvim.type(" nz:vsplit notes/b.org<CR>");
  await nvim.sees(/^\n {10}other {35}# 1\n/);
  await nvim.type("<C-w>lA!<Esc><C-w>hA?<Esc><C-w>wA!<Esc><C-w>pA?<Esc>");
  await nvim.sees(/other\?\? +# 1!!\n/);
  await nvim.type(":q<CR>A.<Esc>");
  await nvim.sees(/^\n {30}# 1!!\.\n/);
  await nvim.type("<C-w>s");
  await nvim.sees(/^\n {30}# 1!!\.\n[\s\S]*\n {30}─{20}\n {30}# 1!!\.\n/);
  expect(await isOn(nvim)).toBe(true);
  await nvim.type(" nz");
  await expect.poll(layout).toEqual(before);
  expect(await nvim.lua("return { vim.fn.maparg('g?', 'n'), vim.v.errmsg }")).toEqual(["", ""]);
});

test("a picker opens its note in the pane that it came from, and the quickfix list ends focus mode", async () => {
  const nvim = await start({ width: 20 }, "vim.o.splitright = true");
  await nvim.type(" nz<C-w>v");
  await nvim.sees(/# 1 +# 1/);
  await nvim.type(" nfb.org<CR>");
  await nvim.sees(/^\n {10}# 1 +other/);
  await nvim.type(":copen<CR>");
  await expect.poll(() => isOn(nvim)).toBe(false);
  expect(await nvim.lua("return vim.fn.winnr('$')")).toBe(2);
});

test.each([
  [":q<CR>", ""],
  [":q!<CR>", "set splitbelow | split notes/b.org | wincmd p | resize 5"],
  [":quit<CR>", "vsplit notes/b.org | wincmd p | split | wincmd p | resize 5"],
  [":q<CR>", "set nohidden"],
])("narrowed, %s widens in place (%s)", async (keys, setUp) => {
  const nvim = await start();
  await nvim.command(`tabnew | tabprevious | ${setUp}`);
  const layout = () => nvim.lua("return { vim.fn.winrestcmd(), vim.fn.winnr(), vim.fn.tabpagenr('$') }");
  const before = await layout();
  await nvim.type(`3G nZjA!<Esc>${keys}a?<Esc>`);
  await expect.poll(nvim.lines).toEqual(["# 1", "a x x", "# 2", "b x x!?", "# 3", "c", "# 4", "d"]);
  await expect.poll(layout).toEqual(before);
  expect(nvim.files()["a.txt"].includes("!")).toBe(false);
});

test.each([":wq<CR>", "ZZ", ":x<CR>", ":w<CR>ZZ", ":w<CR>:lua vim.cmd.quit()<CR>"])(
  "narrowed, %s saves and quits",
  async (keys) => {
    const nvim = await start();
    await nvim.type(`3G nZjA!<Esc>${keys}`);
    await nvim.exited;
    expect(nvim.files()["a.txt"]).toContain("a x x\n# 2\nb x x!\n# 3");
  },
);

test("in the only window, the first :q widens and the second quits", async () => {
  const nvim = await start();
  await nvim.type(" nZ:q<CR>");
  await nvim.sees("# 4");
  await nvim.type(":q<CR>");
  await nvim.exited;
});

import { expect, test } from "vitest";
import { startNvim } from "../../support/nvim";

const [KILN, OVEN] = ["20260101T090000--kiln.md", "20260101T090000--oven.md"];
const files = { [KILN]: "# Kiln\n", "a.md": `[k](${KILN})\n` };
const size = [120, 24];

test.for([
  ["Neovim's vim.notify", "vim.notify = _G.built_in_notify"],
  ["one that wraps it", ""],
])("at 80 columns the hint stops at no prompt, with %s", async ([, before]) => {
  const nvim = await startNvim({ files, open: KILN, before });
  await nvim.type(" nr<C-u>Oven<CR><CR><CR>");
  await nvim.sees(/1 file renamed.*undoes it/s);
  expect(await nvim.client.request("nvim_get_mode", [])).toEqual({ mode: "n", blocking: false });
});

test("a change says how to undo it, and the keys take a count", async () => {
  const nvim = await startNvim({ files, open: KILN, size });
  await nvim.type(" nr<C-u>Oven<CR><CR><CR>");
  await nvim.says(/1 file renamed.*; <leader>nU undoes it$/);
  await nvim.type(":Twill tag clay, wood<CR><CR>");
  await expect.poll(nvim.name).toMatch(/--oven__clay_wood\.md$/);
  await nvim.type("2 nU");
  await expect.poll(nvim.files).toEqual(files);
  await nvim.type(" nR");
  await expect.poll(nvim.name).toBe(nvim.path(OVEN));
});

test("u after a rename says what it left, in the note and in one that links to it", async () => {
  const nvim = await startNvim({ files, open: "a.md", size, options: { keymaps: { undo: false } } });
  await nvim.type("<CR> nr<C-u>Oven<CR><CR><CR>");
  await nvim.says(":Twill undo undoes it");
  await nvim.type("u");
  await nvim.says("u took back the text, not the name; CTRL-R, then :Twill undo undoes both");
  await nvim.type("<C-r><C-^>u");
  await nvim.says("u took back a link, not the rename");
  await nvim.type("<C-r>:Twill undo<CR>");
  await expect.poll(nvim.files).toEqual(files);
  await expect.poll(nvim.lines).toEqual([`[k](${KILN})`]);
});

// Twill beside the real code of other plugins.
import { expect, test } from "vitest";
import { startLsp } from "../../support/lsp";
import { startNvim } from "../../support/nvim";
import { withPlugins } from "../../support/plugins";

const KILN = "20260101T090000--kiln-log__clay.md";
const files = { [KILN]: "## Cooling\n", "20260102T090000--other.md": "# Other\n", "a.md": "" };

test("which-key shows the names of the groups", async (context) => {
  const before = `${withPlugins(context, "which-key")} require("which-key").setup({ delay = 0, icons = { mappings = false } })`;
  const nvim = await startNvim({ before, size: [160, 40] });
  await expect.poll(() => nvim.lua("return vim.fn.maparg(' ', 'n') ~= ''")).toBe(true);
  await nvim.type(" ");
  await nvim.sees(/n .*\+Notes/);
  await nvim.type("n");
  await nvim.sees(/c .*\+Sources/);
  await nvim.sees(/g .*\+Tags/);
  await nvim.sees(/v .*\+Vault/);
});

test("lualine shows the running pomodoro", async (context) => {
  const before = `${withPlugins(context, "lualine")} require("lualine").setup({ sections = { lualine_x = { require("twill").statusline } } })`;
  const nvim = await startNvim({ before });
  await nvim.call("pomodoro.start");
  await nvim.sees(/Work 2[45]:\d\d/);
  await nvim.call("pomodoro.cancel");
  await nvim.seesNo("Work");
});

test.for([
  {
    plugins: ["blink.cmp"],
    setup:
      'require("blink.cmp").setup({ fuzzy = { implementation = "lua" }, sources = { default = { "lsp" } } })',
  },
  {
    plugins: ["nvim-cmp", "cmp-nvim-lsp"],
    setup: `require("cmp_nvim_lsp").setup()
      require("cmp").setup({ sources = { { name = "nvim_lsp" } }, mapping = { ["<C-y>"] = require("cmp").mapping.confirm({ select = true, behavior = "replace" }) } })`,
  },
])(
  "$plugins.0 completes a link and a heading after emoji and CJK text",
  async ({ plugins, setup }, context) => {
    const nvim = await startLsp({ files, open: "a.md", before: withPlugins(context, ...plugins) + setup });
    await nvim.type("i😀 日本語 ");
    await nvim.sees("INSERT");
    await nvim.type("[[");
    await nvim.sees("Other");
    await nvim.type("kil");
    await nvim.seesNo("Other");
    await nvim.sees("Kiln log");
    await nvim.type("<C-y>");
    await expect.poll(nvim.lines).toEqual([`😀 日本語 [Kiln log](${KILN})`]);
    await nvim.type(`<CR>😀 日本語 [x]()<Left>${KILN}`);
    await nvim.sees(`[x](${KILN})`);
    await nvim.type("#");
    await nvim.sees(/Cooling/);
    await nvim.type("<C-y>");
    await expect.poll(nvim.lines).toContain(`😀 日本語 [x](${KILN}#cooling)`);
  },
);

async function startOil(context, files) {
  const before = `${withPlugins(context, "oil")} require("oil").setup({ skip_confirm_for_simple_edits = true })`;
  const nvim = await startNvim({ files, before, size: [120, 24] });
  await nvim.command(`Oil ${nvim.dir}`);
  await nvim.sees("b.md");
  await expect.poll(() => nvim.lua("return #vim.lsp.get_clients({ name = 'twill' })")).toBe(1);
  return nvim;
}

test("links follow a rename in oil.nvim, before any note has been opened", async (context) => {
  const nvim = await startOil(context, { "a.md": "[b](b.md) [[b]]\n", "b.md": "" });
  await nvim.type(":%s/b\\.md/c.md/<CR>:w<CR>");
  await nvim.says("2 links mended in 1 note");
  expect(nvim.files()).toEqual({ "a.md": "[b](c.md) [[c]]\n", "c.md": "" });
});

test("links follow two notes that swap names in oil.nvim", async (context) => {
  const nvim = await startOil(context, { "a.md": "A [B](b.md)\n", "b.md": "B [A](a.md)\n" });
  await nvim.type(":%s/[ab]\\ze\\.md/\\=tr(submatch(0), 'ab', 'ba')/<CR>:w<CR>");
  await nvim.sees("[Y]es");
  await nvim.type("y");
  await nvim.says("2 links mended in 2 notes");
  expect(nvim.files()).toEqual({ "b.md": "A [B](a.md)\n", "a.md": "B [A](b.md)\n" });
});

test("a link that cannot follow a rename in oil.nvim is reported, and holds up no other", async (context) => {
  const nvim = await startOil(context, { "a.md": "[b](b.md) [[b]]\n", "b.md": "" });
  await nvim.type(":%s/b\\.md/c#.md/<CR>:w<CR>");
  await nvim.says("1 link mended in 1 note, but the move broke 1 link; see :Twill check");
  expect(nvim.files()["a.md"]).toBe("[b](c%23.md) [[b]]\n");
});

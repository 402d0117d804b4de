import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { startNvim } from "../../support/nvim";
import { withPlugins } from "../../support/plugins";

const KILN = "20260101T090000--kiln__clay.md";
const CAFE = "20260102T090000--café__town.md";
const GLAZE = "20260103T090000--glaze__clay.md";
const [KILN_ROW, CAFE_ROW, GLAZE_ROW] = ["Kiln  2026-01-01", "Café  2026-01-02", "Glaze  2026-01-03"];
const files = {
  [KILN]: "# Kiln\n\nFired on Monday.\n",
  [CAFE]: "# Café\n\n😀 日本 Opens at nine.\n",
  [GLAZE]: "# Glaze\n",
};

const PICKERS = [
  { picker: "telescope", plugins: ["telescope", "plenary"], module: "telescope", mark: "<Tab>" },
  { picker: "fzf-lua", plugins: ["fzf-lua"], module: "fzf-lua", mark: "<Tab>" },
  {
    picker: "snacks",
    plugins: ["snacks"],
    module: "snacks",
    setup: "{ picker = { enabled = true } }",
    mark: "<Tab>",
  },
  { picker: "mini", plugins: ["mini.pick"], module: "mini.pick", mark: "<C-x>", preview: "<Tab>" },
];

describe.for(PICKERS)("$picker", ({ picker, plugins, module, setup = "{}", mark, preview = "" }) => {
  async function start(context, more = {}) {
    context.skip(picker === "fzf-lua" && spawnSync("fzf", ["--version"]).status !== 0, "fzf is not on PATH");
    const before = `${withPlugins(context, ...plugins)} require("${module}").setup(${setup})`;
    const nvim = await startNvim({ files, before, options: { picker }, size: [170, 40], ...more });
    /** Narrows to one row, so that the next key acts on it. */
    const narrow = async (keys, shown, hidden) => {
      await nvim.type(keys);
      await nvim.seesNo(hidden);
      await nvim.sees(shown);
    };
    return { ...nvim, narrow };
  }

  test("is found by itself, filters in the host, previews and opens", async (context) => {
    const nvim = await start(context, { options: {} });
    await nvim.type(" nf");
    await nvim.sees(KILN_ROW);
    // Only the host knows that this leaves a tag out, and that accents do not count.
    await nvim.narrow("!_clay cafe", CAFE_ROW, /#clay/);
    await nvim.type(preview);
    await nvim.sees("Opens at nine");
    await nvim.type("<CR>");
    await expect.poll(nvim.name).toBe(nvim.path(CAFE));
    expect(
      await nvim.lua("return { package.loaded['twill.core.picker.builtin'] == nil, vim.fn.mode() }"),
    ).toEqual([true, "n"]);
  });

  test("a search opens at the exact place", async (context) => {
    const nvim = await start(context);
    await nvim.type(":Twill search nine<CR>");
    await nvim.sees(/Café:3/);
    await nvim.type("<CR>");
    await expect.poll(nvim.name).toBe(nvim.path(CAFE));
    await expect.poll(nvim.cursor).toEqual([3, Buffer.byteLength("😀 日本 Opens at ")]);
  });

  test("a search follows what is typed, and switches to regular expressions in place", async (context) => {
    const nvim = await start(context, { options: { picker, search: { mode: "exact" } } });
    await nvim.type(" ns");
    await nvim.sees('"a phrase"');
    await nvim.type("mon");
    await nvim.sees(/Kiln:3/);
    await nvim.narrow(".ay", "mon.ay", /Kiln:3/);
    await nvim.type("<C-g>");
    await nvim.sees("regular expressions");
    await nvim.sees(/Kiln:3/);
    await nvim.type("(");
    await nvim.sees("unclosed group");
    await nvim.type("<BS>");
    await nvim.sees(/Kiln:3/);
    await nvim.type("<CR>");
    await expect.poll(nvim.name).toBe(nvim.path(KILN));
  });

  test.for([
    ["<C-o>", "Kiln", /--kiln\.md$/],
    ["<CR>", "日本 Raku", /--日本-raku\.md$/],
  ])("%s in the list of notes makes one with the typed title", async ([key, title, name], context) => {
    const nvim = await start(context);
    await nvim.type(" nf");
    await nvim.sees(GLAZE_ROW);
    await nvim.narrow(title, key === "<CR>" ? /New note.*Raku/ : KILN_ROW, GLAZE_ROW);
    await nvim.type(key);
    await nvim.sees(/town +1/);
    await nvim.type("<CR>");
    await expect.poll(nvim.name).toMatch(name);
    expect(await nvim.lines()).toContain(`# ${title}`);
  });

  test("several marked notes are linked at once", async (context) => {
    const nvim = await start(context, { open: "new.md" });
    await nvim.type(":Twill link _clay<CR>");
    await nvim.sees(KILN_ROW);
    await nvim.sees(GLAZE_ROW);
    const step = { telescope: "<Up><Up>", mini: "<Down>" }[picker] ?? "";
    await nvim.type(mark + step + mark);
    await nvim.sees({ telescope: "2 / 2 / 2", mini: /●[\s\S]*●/ }[picker] ?? "(2)");
    await nvim.type("<CR>");
    await expect.poll(nvim.lines).toEqual([`- [Glaze](${GLAZE})`, `- [Kiln](${KILN})`]);
  });

  test("marks outlast a change of the query", async (context) => {
    context.skip(picker === "fzf-lua", "fzf forgets its marks");
    const nvim = await start(context, { open: "new.md" });
    await nvim.type(":Twill link<CR>");
    await nvim.sees(GLAZE_ROW);
    await nvim.narrow("kiln", KILN_ROW, GLAZE_ROW);
    await nvim.narrow(`${mark}<BS><BS><BS><BS>glaze`, GLAZE_ROW, KILN_ROW);
    await nvim.type(`${mark}<CR>`);
    await expect.poll(nvim.lines).toEqual([`- [Kiln](${KILN})`, `- [Glaze](${GLAZE})`]);
  });

  test("the tag picker keeps, toggles and adds tags", async (context) => {
    const nvim = await start(context, { open: KILN });
    await nvim.type(" nr");
    await nvim.sees("Title: Kiln");
    await nvim.type("<CR>");
    await nvim.sees(/● clay/);
    await nvim.narrow("tow", "town", "● clay");
    await nvim.type(mark);
    await nvim.sees(/● town/);
    await nvim.sees(/● clay/);
    await nvim.type("Wood Ash");
    await nvim.sees("Wood Ash");
    await nvim.type("<CR>");
    await nvim.sees(/● wood/);
    await nvim.type("<CR>");
    await expect.poll(nvim.name).toBe(nvim.path("20260101T090000--kiln__ash_clay_town_wood.md"));
  });

  test("in the tag picker, Enter takes the first row: the typed word, or its exact match", async (context) => {
    const nvim = await start(context, { open: KILN });
    await nvim.type(":Twill tag<CR>");
    await nvim.sees(/town +1/);
    await nvim.sees("Enter ends");
    await nvim.type("tow");
    await nvim.sees(/tow +as typed · \S+ takes town/);
    await nvim.type("<CR>");
    await nvim.sees(/● tow +new/);
    await nvim.narrow("town", /town +1/, /● tow |as typed/);
    await nvim.type("<CR>");
    await nvim.sees(/● town/);
    await nvim.type("<CR>");
    await expect.poll(nvim.name).toMatch(/--kiln__clay_tow_town\.md$/);
  });

  test(". repeats the last edit, and keys after Enter reach the note that opens", async (context) => {
    const nvim = await start(context, { open: KILN });
    await nvim.type("A!<Esc> nf");
    await nvim.sees(GLAZE_ROW);
    await nvim.narrow("glaze", GLAZE_ROW, CAFE_ROW);
    await nvim.type("<CR>.otext<Esc>");
    await expect.poll(nvim.lines).toEqual(["# Glaze!", "text"]);
  });

  test("a macro picks a note and edits it", async (context) => {
    const nvim = await start(context, { open: KILN });
    await nvim.type(':let @q = " nfglaze\\rotext\\e"<CR>@q');
    await nvim.sees(/# Glaze\ntext/);
    await expect.poll(nvim.lines).toEqual(["# Glaze", "text"]);
  });

  test("the last list is resumed, and its earlier queries come back", async (context) => {
    const nvim = await start(context);
    await nvim.type(" nf");
    await nvim.sees(GLAZE_ROW);
    await nvim.narrow("cafe", CAFE_ROW, GLAZE_ROW);
    await nvim.type("<CR>");
    await nvim.sees("Opens at nine");
    await nvim.seesNo("Notes");
    await nvim.type(":enew<CR> n.");
    await nvim.sees(/ cafe/);
    await nvim.narrow("<BS><BS><BS><BS>glaze", GLAZE_ROW, CAFE_ROW);
    await nvim.narrow("<M-Up>", CAFE_ROW, GLAZE_ROW);
    await nvim.narrow("<M-Down>", GLAZE_ROW, CAFE_ROW);
    await nvim.type("<CR>");
    await expect.poll(nvim.name).toBe(nvim.path(GLAZE));
  });

  test("a source's own key runs, and the quickfix key takes every result", async (context) => {
    const nvim = await start(context);
    await nvim.type(" nf");
    await nvim.sees(KILN_ROW);
    await nvim.type("<C-q>");
    await expect.poll(() => nvim.lua("return #vim.fn.getqflist()")).toBe(3);
    await nvim.type(":cclose<CR>:Twill find kiln<CR>");
    await nvim.seesNo(GLAZE_ROW);
    await nvim.sees(KILN_ROW);
    await nvim.type("<C-e>");
    await nvim.sees(/signature/i);
  });
});

test("a picker that is named but not installed leaves the built-in one, and says so", async () => {
  const nvim = await startNvim({ files, options: { picker: "snacks" } });
  await nvim.type(" nfkiln<CR>");
  await expect.poll(nvim.name).toBe(nvim.path(KILN));
  await nvim.says("snacks is not set up");
});

test(":Telescope twill uses Telescope whatever the option, from one list to the next", async (context) => {
  const before = withPlugins(context, "telescope", "plenary");
  const nvim = await startNvim({ files, before, options: { picker: "builtin" }, size: [170, 40] });
  const filetype = () => nvim.lua("return vim.bo.filetype");
  await nvim.type(":Telescope twill<CR>");
  await nvim.sees(KILN_ROW);
  expect(await filetype()).toBe("TelescopePrompt");
  await nvim.type("kiln<CR>");
  await expect.poll(nvim.name).toBe(nvim.path(KILN));
  await nvim.type(":Telescope twill tags<CR>");
  await nvim.sees(/town +1/);
  await nvim.type("town<CR>");
  await nvim.sees(CAFE_ROW);
  expect(await filetype()).toBe("TelescopePrompt");
  await nvim.type("<CR>");
  await expect.poll(nvim.name).toBe(nvim.path(CAFE));
  await nvim.type(" nf");
  await expect.poll(filetype).toBe("twill_prompt");
});

import fs from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { startNvim } from "../../support/nvim";

const KILN = "20260514T143022--kiln-log__clay_firing.md";
const CAFE = "20260515T090000--café-mugs__clay.md";
const PLAN = "20260101T000000--plan__studio.md";
const files = { [KILN]: "# Kiln log\n\nhot\n", [CAFE]: "# Café mugs\n", [PLAN]: "# Plan\none two\n" };

const added = (nvim) =>
  Object.entries(nvim.files())
    .filter(([name]) => !(name in files))
    .map(([name, text]) => [name.slice(15), text]);
const windows = (nvim) => nvim.lua("return #vim.api.nvim_list_wins()");

describe("capture", () => {
  test.each(["<C-s>", "<Esc><C-s>", "<Esc>:w<CR>", "<Esc>:wq<CR>"])(
    "%s saves and closes, leaving the window as it was",
    async (keys) => {
      const nvim = await startNvim({ files, open: PLAN });
      await nvim.type("jw nqIdea<CR>a thought");
      await nvim.sees(/╭ \d{8}T\d{6}--idea__quick\.md ─.*\^S save/s);
      const [shown] = /\d{8}T\d{6}--idea__quick\.md/.exec(nvim.screen());
      await nvim.type(keys);
      await expect.poll(() => windows(nvim)).toBe(1);
      expect(nvim.files()).toEqual({ ...files, [shown]: "# Idea\n\na thought\n" });
      expect([await nvim.name(), await nvim.cursor(), await nvim.lua("return vim.fn.mode()")]).toEqual([
        nvim.path(PLAN),
        [2, 4],
        "n",
      ]);
    },
  );

  test.each(["<Esc><Esc>", "<Esc>q", "<Esc>:q<CR>"])(
    "%s creates no file, and the next capture offers the text, after a restart too",
    async (keys) => {
      const first = await startNvim({ files });
      await first.type(` nqIdea<CR>keep me${keys}:let g:typed = 1<CR>`);
      await expect.poll(() => first.lua("return { vim.g.typed, #vim.api.nvim_list_wins() }")).toEqual([1, 1]);
      await first.quit();
      expect(added(first)).toEqual([]);
      const nvim = await startNvim({ files, options: { workflow: { capture: "inbox" } } });
      await nvim.type(" nq<CR>!<C-s>");
      await nvim.says("Twill: saved");
      expect(added(nvim)).toEqual([["--idea__inbox.md", "# Idea\n\nkeep me!\n"]]);
      expect(fs.readdirSync(join(process.env.XDG_STATE_HOME, "twill/drafts"))).toEqual([]);
    },
  );

  test("starts with the selection, and needs no title", async () => {
    const nvim = await startNvim({ files, open: PLAN });
    await nvim.type("jwve nq<CR><C-s>");
    await expect.poll(() => added(nvim)).toEqual([["__quick.md", "two\n"]]);
  });

  test("stays open with its text when the note cannot be written", async () => {
    const nvim = await startNvim({ files: null });
    await nvim.type(" nq<CR>precious");
    await nvim.sees("__quick.md");
    fs.writeFileSync(nvim.dir, "");
    await nvim.type("<C-s>");
    await nvim.says("is not a folder");
    expect(await nvim.lines()).toEqual(["precious"]);
  });
});

describe("a draft", () => {
  const stored = () => {
    const folder = join(process.env.XDG_STATE_HOME, "twill/drafts");
    return fs.readdirSync(folder).map((name) => JSON.parse(fs.readFileSync(join(folder, name), "utf8")));
  };

  test("is announced, and is kept under its own title by a clean start, which has the template", async () => {
    const nvim = await startNvim({ files });
    await nvim.type(" nqOld<CR>keep me<Esc>q nq");
    await nvim.sees("Draft restored. Title (may be empty): Old");
    fs.mkdirSync(nvim.path(".templates"));
    fs.writeFileSync(nvim.path(".templates/quick.md"), "From the template\n");
    await nvim.type("<C-u>New<CR>");
    await nvim.sees(/╭ Draft restored · .*keep me.*\^L start clean/s);
    await nvim.type("<C-l>");
    await nvim.sees(/╭ \d{8}T\d{6}--new__quick\.md.*From the template/s);
    await nvim.seesNo("keep me");
    expect(stored()).toMatchObject([{ title: "Old", lines: ["keep me"] }]);
  });

  test("is discarded by :q! and ZQ, and outlasts :qa!", async () => {
    const nvim = await startNvim({ files });
    for (const keys of [":q!<CR>", "ZQ"]) {
      await nvim.type(" nq<CR>scrap<Esc>q");
      await expect.poll(stored).toHaveLength(1);
      await nvim.type(` nq<CR>!<Esc>${keys}`);
      await expect.poll(stored).toEqual([]);
    }
    await nvim.type(" nq<CR>precious<Esc>:qa!<CR>");
    await nvim.exited;
    expect(stored()).toMatchObject([{ lines: ["precious"] }]);
  });
});

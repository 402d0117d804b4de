import { expect, test } from "vitest";
import { startNvim } from "../../support/nvim";

async function newFromTemplate(nvim, keys = " ntn") {
  await nvim.type(keys);
  await nvim.sees("1/1");
  await nvim.type("<CR>Weekly 会議<CR>");
  await nvim.sees("Tags");
  await nvim.type("work<CR><CR>");
  await expect.poll(nvim.name).toMatch(/--weekly-会議__work\.md$/);
  await nvim.sees("-- INSERT --");
}

test("a note opens on its first stop, Tab visits the others and is then itself", async () => {
  const nvim = await startNvim({
    files: { ".templates/meeting.md": "# Old\n\nWho: $ (é) $\n\\$5\n- $\n" },
    before: `vim.api.nvim_create_autocmd("FileType", { pattern = "markdown", command = "inoremap <buffer> <Tab> TAB" })`,
  });
  await newFromTemplate(nvim);
  await nvim.type("日本<Tab>two<S-Tab>語<Tab><Tab>three<Tab><Esc>");
  await expect.poll(nvim.lines).toEqual(["# Weekly 会議", "", "Who: 日本語 (é) two", "$5", "- threeTAB"]);
});

test("a selection goes where the template says", async () => {
  const nvim = await startNvim({
    files: { ".templates/quote.md": "> {{selection}}\n$", "a.md": "costs $5\n" },
    open: "a.md",
  });
  await newFromTemplate(nvim, "V ntn");
  await nvim.type("x<Esc>");
  await expect.poll(nvim.lines).toEqual(["# Weekly 会議", "", "> costs $5", "x"]);
});

test("without templates it says how to make one, and the one made can be browsed", async () => {
  const nvim = await startNvim();
  await nvim.type(" ntn");
  await nvim.says(":Twill new-template");
  await nvim.type("<Esc> ntNDaily log<CR>");
  await expect.poll(nvim.name).toBe(nvim.path(".templates/daily-log.md"));
  await nvim.type("iMood: $<Esc>:w<CR>");
  await expect.poll(nvim.files).toEqual({ ".templates/daily-log.md": "Mood: $\n" });
  await nvim.command("enew");
  await nvim.type(" nte");
  await nvim.sees(/daily-log[\s\S]*Mood: \$/);
  await nvim.type("<CR>");
  await expect.poll(nvim.name).toBe(nvim.path(".templates/daily-log.md"));
});

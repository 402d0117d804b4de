import { expect, test } from "vitest";
import { startLsp } from "../../support/lsp";

test("a paragraph is picked and linked, and a heading renamed, by keys", async () => {
  const files = { "Kiln.md": "Hot.\n\n## Cooling\n\nSlowly.\n", "a.md": "[[Kiln#Cooling]]\n" };
  const nvim = await startLsp({ files, open: "a.md", options: { preset: "obsidian", confirm: false } });
  await nvim.type("$:Twill link-paragraph kiln<CR>");
  await nvim.sees("1/");
  await nvim.type("<CR>");
  await nvim.sees(/Link to a paragraph ─[\s\S]*Slowly/);
  await nvim.type("slow<CR>");
  await expect.poll(() => nvim.files()["Kiln.md"]).toMatch(/Slowly\. \^\w{6}\n$/);
  const id = nvim.files()["Kiln.md"].slice(-8, -1);
  await expect.poll(nvim.lines).toEqual([`[[Kiln#Cooling]][[Kiln#${id}]]`]);

  await nvim.type(":w<CR>:e %:h/Kiln.md<CR>3G:Twill rename-heading Annealing<CR>");
  await expect.poll(() => nvim.files()["a.md"]).toContain("[[Kiln#Annealing]]");
  await expect.poll(nvim.attached).toBe(1);
  await nvim.type(":lua vim.lsp.buf.rename('Rest')<CR>");
  await expect.poll(() => nvim.files()["a.md"]).toContain("[[Kiln#Rest]]");
});

test("an alias that is not saved yet leads to its note", async () => {
  const nvim = await startLsp({ files: { "Kiln.md": "Hot.\n", "a.md": "[[Oven]]\n" }, open: "Kiln.md" });
  await nvim.type("O---<CR>alias: Oven<CR>---<Esc>:hide e %:h/a.md<CR>");
  await expect.poll(nvim.lines).toEqual(["[[Oven]]"]);
  await nvim.type("<CR>");
  await expect.poll(nvim.lines).toContain("Hot.");
});

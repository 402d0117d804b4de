// The completion menu that opens by itself after `[[`.
import { expect, test } from "vitest";
import { startLsp } from "../../support/lsp";

const KILN = "20260101T090000--kiln-log__clay.md";
const files = { [KILN]: "# Kiln log\n\n## Cooling\n", "20260102T090000--other.md": "# Other\n", "a.md": "" };

test("it narrows as words are typed, inserts nothing unasked, and gives 'completeopt' back", async () => {
  const nvim = await startLsp({ files, open: "a.md" });
  const completeopt = () => nvim.lua("return vim.o.completeopt");
  const users = await completeopt();
  await nvim.type("i😀 [[");
  await nvim.sees(/😀 \[\[\n.*Other.*\n.*Kiln log/);
  await nvim.type("log ki");
  await nvim.sees(/\[\[log ki\n.*Kiln log/);
  await nvim.type("<CR>");
  await expect.poll(nvim.lines).toEqual([`😀 [Kiln log](${KILN})`]);
  await nvim.type("<CR>[[]]<Left><Left>kiln#co");
  await nvim.sees("Cooling");
  await nvim.type("<C-y>");
  await expect.poll(nvim.lines).toContain(`[Kiln log](${KILN}#cooling)`);
  await nvim.type("<CR>[[oth");
  await nvim.sees("Other");
  await nvim.type("]]<CR>[[o");
  await nvim.sees(/\[\[o\n.*Other/);
  await nvim.type("<C-e>");
  await nvim.seesNo(/\[\[o\n.*Other/);
  await nvim.type("t");
  await nvim.sees(/\[\[ot\n.*Other/);
  await nvim.type("<Esc>");
  await expect.poll(completeopt).toBe(users);
  expect((await nvim.lines()).slice(2)).toEqual(["[[oth]]", "[[ot"]);
});

test("CTRL-N goes through the notes", async () => {
  const nvim = await startLsp({ files, open: "a.md" });
  await nvim.type("i[[");
  await nvim.sees("Kiln log");
  await nvim.type("<C-n>");
  await nvim.sees(new RegExp(`${KILN}\\)\n.*Other`));
  await nvim.type(" too");
  await expect.poll(nvim.lines).toEqual([`[Kiln log](${KILN}) too`]);
});

test("it opens in the capture float", async () => {
  const nvim = await startLsp({ files, open: "a.md" });
  await nvim.type(":Twill capture Idea<CR>");
  await nvim.sees("INSERT");
  await nvim.type("- [[kil");
  await nvim.sees("Kiln log");
  await nvim.type("<CR><CR>more<C-s>");
  await expect.poll(() => Object.values(nvim.files()).join()).toContain(`- [Kiln log](${KILN})\n- more`);
});

test.for([
  ["a completion plugin", { before: "package.loaded.cmp = {}" }],
  ["completion_menu = false", { options: { completion_menu: false } }],
])("it stays closed with %s", async ([, given]) => {
  const nvim = await startLsp({ files, open: "a.md", ...given });
  await nvim.type("i[[");
  await nvim.sees("[[");
  expect((await nvim.request("textDocument/completion")).items).toHaveLength(2);
  expect(await nvim.lua("return vim.fn.pumvisible()")).toBe(0);
});

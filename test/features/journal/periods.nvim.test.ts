import { expect, test } from "vitest";
import { startNvim } from "../../support/nvim";

test("keys open a period's entry, and step through those of its kind with a count", async () => {
  const nvim = await startNvim();
  const shows = (pattern) => expect.poll(() => nvim.lua("return vim.fn.expand('%:t')")).toMatch(pattern);
  await nvim.type(
    ":Twill journal week 2020-W10<CR>:Twill journal week 2020-W12<CR>:Twill journal 2020-03-20<CR> nw",
  );
  await shows(/__weekly\.md$/);
  await nvim.type("2 n{");
  await shows(/--week-10-of-2020/);
  await nvim.type(" n}");
  await shows(/--week-12-of-2020/);
  await nvim.type(" nJquar");
  await nvim.seesNo("this month's");
  await nvim.type("<CR>");
  await shows(/__quarterly\.md$/);
  expect(await nvim.lua("return vim.fn.getcompletion('Twill journal month l', 'cmdline')")).toEqual(["last"]);
});

import { expect, test } from "vitest";
import { A, B, C } from "../../support/changes";
import { startNvim } from "../../support/nvim";

const shows = (nvim, pattern) => expect.poll(nvim.name).toMatch(pattern);

test("a sequence is grown, walked and shown as a tree", async () => {
  const nvim = await startNvim({ options: { prompts: ["title"], sequence_scheme: "alphanumeric" } });
  for (const [keys, name] of [
    ["new-parent Clay", "==1--clay"],
    ["new-child<CR>Stoneware", "==1a--stoneware"],
    ["new-sibling Porcelain tags=white", "==1b--porcelain__white"],
    ["previous", "==1a--"],
    ["next", "==1b--"],
    ["parent", "==1--"],
  ]) {
    await nvim.type(`:Twill sequence ${keys}<CR>`);
    await shows(nvim, name);
  }
  await nvim.type(":Twill sequence children<CR>");
  await nvim.sees("1b  Porcelain");
  await nvim.type("<Esc>:Twill sequence tree<CR>");
  await nvim.sees(/1 {2}Clay.*│ 1a {2}Stoneware.*│ 1b {2}Porcelain {2}white/s);
});

test("a note is reparented with its child, and the scheme converted", async () => {
  const files = { [`${A}==1--a.md`]: "", [`${B}==2--b.md`]: "", [`${C}==2=1--c.md`]: "" };
  const nvim = await startNvim({ files, open: `${B}==2--b.md`, options: { confirm: false } });
  await nvim.type(":Twill sequence reparent<CR>");
  await nvim.sees("(the top level)");
  await nvim.type("<C-n><CR>");
  await shows(nvim, "==1=1--b");
  await nvim.type(":Twill sequence convert alphanumeric<CR>");
  await shows(nvim, "==1a--b");
  expect(Object.keys(nvim.files())).toEqual([`${A}==1--a.md`, `${B}==1a--b.md`, `${C}==1a1--c.md`]);
});

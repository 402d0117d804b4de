import { expect, test } from "vitest";
import { startNvim } from "../../support/nvim";

const files = { ".obsidian/app.json": "{}", "Kiln.md": "x\n" };
const notes = (nvim) => Object.keys(nvim.files()).filter((name) => name.endsWith(".md"));
const sees = (nvim, text) => expect.poll(async () => String(await nvim.screen())).toContain(text);

test("the first write asks, and goes on by the answer", async () => {
  const nvim = await startNvim({ files });
  await nvim.type(":Twill new Gas oven tags=<CR>");
  await sees(nvim, "Write as Obsidian does");
  await nvim.type("<CR>");
  await expect.poll(() => notes(nvim).sort()).toEqual(["Gas oven.md", "Kiln.md"]);
  expect(nvim.files()[".twill.yaml"]).toBe("preset: obsidian\n");
});

test("a no is remembered, outside the vault", async () => {
  const nvim = await startNvim({ files });
  await nvim.type(":Twill new a tags=<CR>");
  await sees(nvim, "Write Denote names");
  await nvim.type("<C-n><CR>");
  await expect.poll(() => nvim.name()).toMatch(/\d--a\.md$/);
  await nvim.type(":Twill new b tags=<CR>");
  await expect.poll(() => nvim.name()).toMatch(/\d--b\.md$/);
  expect(nvim.files()[".twill.yaml"]).toBeUndefined();
});

test(":Twill init shows the options first", async () => {
  const nvim = await startNvim({ files });
  await nvim.type(":Twill init<CR>");
  await sees(nvim, "names.pattern            {{title}}");
  expect(nvim.files()[".twill.yaml"]).toBeUndefined();
  await nvim.type("<CR>");
  await expect.poll(() => nvim.files()[".twill.yaml"]).toBe("preset: obsidian\n");
});

import { expect, test } from "vitest";
import { startNvim } from "../../support/nvim";

const notes = (nvim) => Object.entries(nvim.files()).filter(([name]) => !name.startsWith("."));

const quick = { ".templates/quick.md": "---\nsource: capture\n---\n# Old\n\nIdea: $!\nNext: $\n" };
const captured = "---\nsource: capture\n---\n# Thought\n\nIdea: one!\nNext: two\n";

test("the capture template fills the float, with its stops", async () => {
  const nvim = await startNvim({ files: quick });
  await nvim.type(" nqThought<CR>");
  await nvim.sees("Idea:");
  await nvim.type("one<Tab>two<C-s>");
  await expect.poll(() => notes(nvim)).toEqual([[expect.stringMatching(/--thought__quick\.md$/), captured]]);
});

test("what is typed before the capture template arrives stands on its first stop", async () => {
  const nvim = await startNvim({ files: quick });
  await nvim.type(" nqThought<CR>on");
  await nvim.sees("Idea: on!");
  await nvim.type("e<Tab>two<C-s>");
  await expect.poll(() => notes(nvim)[0]?.[1]).toBe(captured);
});

test("an untouched capture template leaves no draft", async () => {
  const nvim = await startNvim({ files: quick });
  await nvim.type(" nq<CR>");
  await nvim.sees("Idea:");
  await nvim.type("<Esc>q");
  await nvim.seesNo("Idea:");
  expect(await nvim.lua("return require('twill.features.capture.drafts').newest()")).toBeNull();
});

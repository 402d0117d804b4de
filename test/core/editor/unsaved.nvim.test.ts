import { expect, test } from "vitest";
import { startNvim } from "../../support/nvim";

const A = "20260101T090000--a.md";

/** Counts the host's questions about buffers. */
const COUNT = `local buffers = require("twill.core.buffers")
_G.asked = { list = 0, read = 0 }
for name in pairs(_G.asked) do
  local real = buffers[name]
  buffers[name] = function(...)
    _G.asked[name] = _G.asked[name] + 1
    return real(...)
  end
end`;

async function editing() {
  const nvim = await startNvim({ files: { [A]: "", "b.md": "saved\n" }, options: { lsp: false } });
  await nvim.call("vault.ready");
  const write = (text) =>
    nvim.lua(
      "local buf = vim.fn.bufadd((...)) vim.fn.bufload(buf) vim.fn.setbufline(buf, 1, select(2, ...))",
      nvim.path("b.md"),
      text,
    );
  const lines = async () => (await nvim.call("link.backlinks", { path: A })).map(({ text }) => text);
  return { nvim, write, lines };
}

test("a question sees each state of a hidden buffer, and the file once that is dropped", async () => {
  const { nvim, write, lines } = await editing();
  expect(await lines()).toEqual([]);
  for (const text of [`one [[${A}]]`, `two [[${A}]]`]) {
    await write(text);
    expect([await lines(), await lines()]).toEqual([[text], [text]]);
  }
  await nvim.command("bwipeout! b.md");
  expect(await lines()).toEqual([]);
});

test("a buffer that is made anew is read anew, though it has had as many changes", async () => {
  const { nvim, write, lines } = await editing();
  await write(`one [[${A}]]`);
  await lines();
  await nvim.command("bwipeout! b.md");
  await write(`two [[${A}]]`);
  expect(await lines()).toEqual([`two [[${A}]]`]);
});

test("an edit in a narrowed part counts at once", async () => {
  const { nvim } = await editing();
  await nvim.command(`edit ${nvim.path("b.md")}`);
  await nvim.command("1Twill narrow");
  await expect.poll(() => nvim.lua("return vim.b.twill_narrowed_from ~= nil")).toBe(true);
  const editAndAsk = `vim.api.nvim_set_current_line("[[" .. ... .. "]]")
    return #require("twill").call("link.backlinks", { path = ... })`;
  expect(await nvim.lua(editAndAsk, A)).toBe(1);
});

test("unsaved text that stays the same is not sent for every question", async () => {
  const { nvim, write, lines } = await editing();
  await write(`one [[${A}]]`);
  await lines();
  await nvim.lua(COUNT);
  // A call that a busy machine holds up does ask, so it is tried until one was not.
  const questions = async () => {
    await nvim.lua("_G.asked.list, _G.asked.read = 0, 0");
    expect(await lines()).toEqual([`one [[${A}]]`]);
    return nvim.lua("return _G.asked");
  };
  await expect.poll(questions).toEqual({ list: 0, read: 0 });
});

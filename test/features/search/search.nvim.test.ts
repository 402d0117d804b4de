import { expect, test } from "vitest";
import { startNvim } from "../../support/nvim";

const [kiln, shop] = ["20260101T000000--kiln__clay.md", "20260102T000000--shop.md"];
const files = { [kiln]: "Cone 10\n日本 glaze ran\n", [shop]: `buy glaze for [Kiln](${kiln})\n` };

test("content search narrows as terms are typed, and opens at the match", async () => {
  const nvim = await startNvim({ files });
  await nvim.type(" nsglaze");
  await nvim.sees(/1\/2[\s\S]*shop:1 +buy glaze[\s\S]*kiln:2 +日本 glaze ran/);
  await nvim.type(" ran _clay<CR>");
  await expect.poll(nvim.name).toBe(nvim.path(kiln));
  expect(await nvim.cursor()).toEqual([2, 7]);
});

test("a keystroke cancels the search before it", async () => {
  const nvim = await startNvim({ files });
  await nvim.call("note.find");
  const pid = await nvim.lua(`
    local host = require("twill.core.host")
    local call = host.call
    _G.searches = {}
    host.call = function(method, params, callback)
      local key = method == "content.search" and params.query ~= "" and params.query or "other"
      _G.searches[key] = "asked"
      call(method, params, function(err, result) _G.searches[key] = err or "answered" callback(err, result) end)
    end
    return host.pid()`);
  const searches = () => nvim.lua("return _G.searches");
  // Held still, so that the first search cannot end before the second begins.
  process.kill(pid, "SIGSTOP");
  try {
    await nvim.type(" nsg");
    await expect.poll(searches).toMatchObject({ g: "asked" });
    await nvim.type("l");
    await expect.poll(searches).toMatchObject({ gl: "asked" });
  } finally {
    process.kill(pid, "SIGCONT");
  }
  await expect.poll(searches).toMatchObject({ g: "the search was cancelled", gl: "answered" });
});

test("the toggle gives regular expressions, even when nothing matches", async () => {
  const nvim = await startNvim({ files });
  await nvim.type(" nscone.\\d+");
  await nvim.sees("No match");
  await nvim.type("<C-g>");
  await nvim.sees(/regular expressions[\s\S]*kiln:1/);
  await nvim.type("(");
  await nvim.sees("bad regular expression: unclosed group");
  await nvim.type("<C-g>");
  await nvim.sees("No match");
});

test("unsaved text is searched in place of the file's, and every match reaches the quickfix list", async () => {
  const nvim = await startNvim({ files: { ...files, "big.md": "word\n".repeat(250) }, open: kiln });
  await nvim.type("Oa word<Esc> nsword");
  await nvim.sees("1/251");
  await nvim.type("<C-q>");
  await expect.poll(() => nvim.lua("return #vim.fn.getqflist()")).toBe(251);
  expect(await nvim.lua("return vim.fn.getqflist()[251]")).toMatchObject({ lnum: 1, col: 3, text: "a word" });
});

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

test("an untagged note is tagged from the list, which then comes back", async () => {
  const nvim = await startNvim({ files });
  await nvim.type(" ngu");
  await nvim.sees(/1\/1[\s\S]*--shop/);
  await nvim.type("<C-a>home<CR><CR>");
  await nvim.sees("No note is without tags");
  expect(Object.keys(nvim.files())).toContain("20260102T000000--shop__home.md");
});

test("each press of the cycle key counts, links follow, and unsaved text stays", async () => {
  const nvim = await startNvim({ files, open: kiln });
  await nvim.type("Inew <Esc> nx nx");
  await nvim.says("marked as done");
  const done = "20260101T000000--kiln__clay_done.md";
  expect(await nvim.name()).toBe(nvim.path(done));
  expect(nvim.files()[shop]).toContain(`(${done})`);
  await nvim.type(" nx");
  await expect.poll(nvim.files).toEqual(files);
  expect((await nvim.lines())[0]).toBe("new Cone 10");
});

test("denim's options and commands work", async () => {
  const keymaps = { cycle_workflow: "<leader>x", open_stats: false };
  const options = {
    denim_commands: true,
    workflow: { todo: "next", done: "completed", capture: "in" },
    keymaps,
  };
  const nvim = await startNvim({ files, options, open: shop });
  await nvim.type(" x");
  await nvim.says("marked as next");
  await nvim.type(":DenimCycle<CR>");
  await nvim.says("marked as completed");
  expect((await nvim.call("options.get")).problems).toEqual([]);
  const targets = await nvim.lua(`
    local run = {}
    package.loaded["twill.core.dispatch"].from_command_line = function(call) run[#run + 1] = ":Twill " .. call.args end
    for _, name in ipairs(vim.fn.getcompletion("Denim", "command")) do vim.cmd(name) end
    return run`);
  const known = await nvim.lua("return vim.fn.getcompletion('Twill ', 'cmdline')");
  expect(new Set(targets).size).toBe(21);
  for (const target of targets) expect(known).toContain(target.split(" ")[1]);
  await nvim.lua("require('twill').setup({})");
  expect(await nvim.lua("return vim.fn.getcompletion('Denim', 'command')")).toEqual([]);
});

test("denim's daily notes, calendar and deleting keep their options and keys", async () => {
  const daily = "20260103T000000--__daily.md";
  const options = {
    workflow: { daily: "daily" },
    calendar: { start_weekday: 7 },
    keymaps: { daily_note: "<leader>d", delete_notes: "<leader>nD" },
  };
  const nvim = await startNvim({ files: { ...files, [daily]: "rain\n" }, options });
  expect((await nvim.call("options.get")).problems).toEqual([]);
  await nvim.type(" d");
  await nvim.sees(/Su +Mo +Tu/);
  await nvim.type("q:Twill calendar 2026-01-03<CR>");
  await nvim.sees("January 2026");
  await nvim.type("<CR>");
  await expect.poll(nvim.name).toBe(nvim.path(daily));
  await nvim.type(" nDshop<CR>");
  await nvim.sees(/delete.*shop/i);
  await nvim.type("<CR>");
  await expect.poll(() => Object.keys(nvim.files())).toEqual([kiln, daily]);
});

import { expect, test } from "vitest";
import { startNvim } from "../../support/nvim";

const [kiln, shop] = ["20260101T000000--kiln__clay.md", "20260102T000000--shop.md"];
const files = { [kiln]: "Cone 10\n日本 glaze ran\n", [shop]: `buy glaze for [Kiln](${kiln})\n` };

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

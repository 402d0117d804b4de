import fs from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { startNvim } from "../../support/nvim";
import { home } from "../../support/vault";

/** Asks again at every answer, as a view that keeps itself current does. */
const BUSY = `
function _G.busy()
  local function ask()
    require("twill").call("vault.folders", {}, function()
      vim.fn.writefile({}, "answered")
      ask()
    end)
  end
  ask()
  vim.wait(60000)
end`;

test.for([
  ["a command", ":lua busy()<CR>"],
  [
    "an autocommand, where VimLeave does not fire",
    ":autocmd User Busy lua busy()<CR>:doautocmd User Busy<CR>",
  ],
])("Neovim ends when its terminal closes during %s", async ([, keys]) => {
  const nvim = await startNvim({ before: BUSY });
  await nvim.type(keys);
  await expect.poll(() => fs.existsSync(join(home(), "answered"))).toBe(true);
  await expect(nvim.quit()).resolves.toBeUndefined();
});

test("a call that waits is answered while Neovim exits", async () => {
  const before = `vim.api.nvim_create_autocmd("VimLeavePre", { callback = function()
    vim.fn.writefile({ require("twill").call("note.find").total .. " found" }, "left")
  end })`;
  const nvim = await startNvim({ files: { "a.md": "" }, before });
  await nvim.type(":quit<CR>");
  await nvim.exited;
  expect(fs.readFileSync(join(home(), "left"), "utf8")).toBe("1 found\n");
});

-- A watcher can miss what happens on a network drive, or while the machine sleeps.
local host = require("twill.core.host")

local M = {}

--- Has the host look at the vault again whenever the user comes back to the editor.
function M.watch()
  vim.api.nvim_create_autocmd({ "FocusGained", "VimResume" }, {
    group = vim.api.nvim_create_augroup("twill.rescan", {}),
    callback = function()
      if host.pid() then
        host.call("vault.rescan", {}, function() end)
      end
    end,
  })
end

return M

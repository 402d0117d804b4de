local M = {}

vim.api.nvim_create_autocmd("User", {
  pattern = "TwillIndexProgress",
  group = vim.api.nvim_create_augroup("twill.index", {}),
  callback = function(event)
    require("twill.core.ui.index_progress").show(event.data)
  end,
})

--- Fires `User Twill<name>`. Scheduled, so that an error in a user's handler is shown and stops nothing.
---@param name string
---@param data? table
function M.fire(name, data)
  vim.schedule(function()
    vim.api.nvim_exec_autocmds("User", { pattern = "Twill" .. name, data = data, modeline = false })
  end)
end

return M

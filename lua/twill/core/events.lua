local M = {}

--- Fires `User Twill<name>`. Scheduled, so that an error in a user's handler is shown and stops nothing.
---@param name string
---@param data? table
function M.fire(name, data)
  vim.schedule(function()
    vim.api.nvim_exec_autocmds("User", { pattern = "Twill" .. name, data = data, modeline = false })
  end)
end

return M

local M = {}

---@param level integer
---@return fun(text: string)
local function at(level)
  return function(text)
    -- Scheduled: inside a command or a mapping, an error message would be raised with a stack trace.
    vim.schedule(function()
      vim.notify("Twill: " .. text:gsub("%c+", " "), level)
    end)
  end
end

M.info = at(vim.log.levels.INFO)
M.warn = at(vim.log.levels.WARN)
M.error = at(vim.log.levels.ERROR)

return M

local M = {}

function M.watch() end

---@return string
function M.statusline()
  return ""
end

return M

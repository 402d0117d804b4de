-- Colours the keys of a note that are in the bibliography.
require("twill.core.ui.highlights").link({ TwillCitation = "Identifier" })

local M = {}

local namespace = vim.api.nvim_create_namespace("twill.bib.keys")

---@param path string
---@param keys { key: string, line: integer, col: integer }[]
function M.draw(path, keys)
  local buf = require("twill.core.buffers").by_name()[path]
  if not buf or not vim.api.nvim_buf_is_loaded(buf) then
    return
  end
  vim.api.nvim_buf_clear_namespace(buf, namespace, 0, -1)
  for _, found in ipairs(keys) do
    local row, col = found.line - 1, found.col - 1
    local line = vim.api.nvim_buf_get_lines(buf, row, row + 1, false)[1] or ""
    -- The text may have changed since; the next diagnosis then draws again.
    if line:sub(col + 1, col + #found.key) == found.key then
      local mark = { end_col = col + #found.key, hl_group = "TwillCitation", spell = false, priority = 125 }
      vim.api.nvim_buf_set_extmark(buf, namespace, row, col, mark)
    end
  end
end

return M

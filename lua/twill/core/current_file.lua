-- Which file the user is at. The host chooses the silo by it.
local M = {}

local last = ""

---@type { at: string, instead: string }?
local chosen

---@param buf integer
---@return string? name "" for a buffer that is no file yet; nil for a view or a prompt
local function file_in(buf)
  return buf > 0 and vim.bo[buf].buftype == "" and vim.api.nvim_buf_get_name(buf) or nil
end

--- From a float or a view, it is the file that the user came from.
---@return string
function M.current()
  local floating = vim.api.nvim_win_get_config(0).relative ~= ""
  local before = floating and vim.fn.winbufnr(vim.fn.winnr("#")) or vim.fn.bufnr("#")
  last = not floating and file_in(vim.api.nvim_get_current_buf()) or file_in(before) or last
  if chosen and chosen.at ~= last then
    chosen = nil
  end
  return chosen and chosen.instead or last
end

--- Counts as being in `folder`, until the user goes to another file.
---@param folder string
function M.choose(folder)
  M.current()
  chosen = { at = last, instead = vim.fs.joinpath(folder, ".twill.yaml") }
  vim.api.nvim_create_autocmd("BufEnter", {
    group = vim.api.nvim_create_augroup("twill.current_file", {}),
    callback = function()
      M.current()
      return chosen == nil
    end,
  })
end

return M

local M = {}

---@class twill.Selection
---@field mode string "v", "V" or CTRL-V
---@field lines string[]
---@field first [integer, integer] row and byte column, from 0
---@field last [integer, integer] the same, just past the end

---@param mode string
---@param from integer[] as getpos() gives
---@param to integer[]
---@return twill.Selection
local function between(mode, from, to)
  if from[2] > to[2] or (from[2] == to[2] and from[3] > to[3]) then
    from, to = to, from
  end
  local last_line = vim.fn.getline(to[2])
  to[3] = math.min(to[3], #last_line + 1)
  local lines = vim.fn.getregion(from, to, { type = mode, exclusive = mode ~= "V" and vim.o.selection == "exclusive" })
  local first_col = mode == "V" and 0 or from[3] - 1
  local last_col = #last_line
  if mode == "v" then
    last_col = math.min(last_col, (#lines == 1 and first_col or 0) + #lines[#lines])
  end
  return { mode = mode, lines = lines, first = { from[2] - 1, first_col }, last = { to[2] - 1, last_col } }
end

--- Leaves visual mode and returns what was selected; nil in other modes.
---@return twill.Selection?
function M.take_visual()
  local mode = vim.fn.mode()
  if not mode:match("[vV\22]") then
    return nil
  end
  local taken = between(mode, vim.fn.getpos("v"), vim.fn.getpos("."))
  vim.cmd("normal! \27")
  return taken
end

--- A command's range is in lines; if it is that of the last selection, its columns count too.
---@param first integer
---@param last integer
---@return twill.Selection
function M.of_range(first, last)
  if vim.fn.line("'<") == first and vim.fn.line("'>") == last and vim.fn.visualmode() ~= "" then
    return between(vim.fn.visualmode(), vim.fn.getpos("'<"), vim.fn.getpos("'>"))
  end
  return between("V", { 0, first, 1, 0 }, { 0, last, 1, 0 })
end

return M

-- Where focus mode's floats lie on the screen.
local M = {}

--- Below pickers, prompts and completion menus.
local ZINDEX = 30
local NARROWEST = 10
--- The columns between two panes side by side.
local GUTTER = 4
local RULE_ABOVE = { "", { "─", "WinSeparator" }, "", "", "", "", "", "" }

---@param options table
---@return integer
local function screen_rows(options)
  return math.max(1, vim.o.lines - vim.o.cmdheight - (options.hide_statusline and 0 or 1))
end

---@param options table
---@return table config for nvim_open_win
function M.backdrop(options)
  local size = { row = 0, col = 0, width = vim.o.columns, height = screen_rows(options) }
  return vim.tbl_extend("error", size, { relative = "editor", border = "none", zindex = ZINDEX })
end

--- The text's place, centred in its share of the screen.
---@param options table
---@param width number columns, or up to 1 a fraction of the share
---@param split? { side_by_side: boolean, second: boolean }
---@return table config for nvim_open_win
function M.pane(options, width, split)
  local rows = screen_rows(options)
  local margin = rows > 12 and 1 or 0
  local row, col, height, room, most = margin, 0, rows - margin, vim.o.columns, vim.o.columns
  if split and split.side_by_side then
    room = math.floor(room / 2)
    col, most = split.second and vim.o.columns - room or 0, room - GUTTER
  elseif split then
    local upper = math.floor((height - 1) / 2)
    row, height = split.second and row + upper or row, split.second and height - upper - 1 or upper
  end
  local columns = math.max(1, math.min(most, width <= 1 and math.max(NARROWEST, math.floor(width * room)) or width))
  col = col + math.floor((room - columns) / 2)
  local place = { row = row, col = col, width = columns, height = math.max(1, height) }
  local border = split and split.second and not split.side_by_side and RULE_ABOVE or "none"
  return vim.tbl_extend("error", place, { relative = "editor", border = border, zindex = ZINDEX + 1 })
end

--- Whether an ordinary window has its siblings beside it, and not above and below.
---@param win integer
---@param frame? table a part of winlayout()
---@return boolean
function M.is_side_by_side(win, frame)
  local kind, children = unpack(frame or vim.fn.winlayout())
  return kind ~= "leaf"
    and vim.iter(children):any(function(child)
      return kind == "row" and child[2] == win or M.is_side_by_side(win, child)
    end)
end

return M

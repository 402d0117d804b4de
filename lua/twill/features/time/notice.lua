-- An ending that comes while the user types. "-- INSERT --" would wipe a message at once, so this stays in
-- a corner until they are back in normal mode and have had time to read it. It takes no focus and no key.
local float = require("twill.core.ui.float")

local M = {}

local READING_MS, MOST_LINES = 2000, 4
local namespace = vim.api.nvim_create_namespace("twill.time.notice")

---@type integer?
local win
---@type twill.Chunk[][]
local rows = {}
local busy_at = 0

---@return boolean
local function is_busy()
  return vim.api.nvim_get_mode().mode ~= "n"
end

function M.close()
  vim.on_key(nil, namespace)
  pcall(float.close, win)
  win, rows = nil, {}
end

local function after_key()
  if is_busy() then
    busy_at = vim.uv.now()
  elseif vim.uv.now() - busy_at > READING_MS and vim.fn.getcmdwintype() == "" then
    vim.schedule(M.close)
  end
end

--- At the top, unless the cursor is there.
---@param height integer
---@return integer
local function free_row(height)
  local cursor = vim.fn.win_screenpos(0)[1] + vim.fn.winline() - 1
  return cursor > height + 3 and 0 or math.max(0, vim.o.lines - vim.o.cmdheight - height - 3)
end

--- Does nothing in normal mode, where the message itself stays.
---@param text string
---@param level "info"|"warn"
function M.show(text, level)
  if not is_busy() then
    return
  end
  local line = " " .. float.fit(text:gsub("%c+", " "), math.max(1, vim.o.columns - 4)) .. " "
  rows[#rows + 1] = { { line, level == "warn" and "WarningMsg" or "TwillHeading" } }
  rows = vim.list_slice(rows, math.max(1, #rows - MOST_LINES + 1))
  local width = 1
  for _, row in ipairs(rows) do
    width = math.max(width, vim.api.nvim_strwidth(row[1][1]))
  end
  pcall(float.close, win)
  local buf = float.scratch()
  float.draw(buf, rows)
  win = float.open(buf, false, {
    row = free_row(#rows),
    col = math.max(0, vim.o.columns - width - 2),
    width = width,
    height = #rows,
    title = " Twill ",
    focusable = false,
    noautocmd = true,
  })
  busy_at = vim.uv.now()
  vim.on_key(after_key, namespace)
  if vim.api.nvim_get_mode().mode == "c" then
    vim.cmd.redraw()
  end
end

return M

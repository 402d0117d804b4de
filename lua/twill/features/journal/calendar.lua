-- A month, with the days that have a journal entry marked.
local panel = require("twill.core.ui.panel")
local host = require("twill.core.host")
local message = require("twill.core.ui.message")

local M = {}

local WEEKDAYS = { "sunday", "monday", "tuesday", "wednesday", "thursday", "friday", "saturday" }
local MONTHS = vim.split("January February March April May June July August September October November December", " ")
local ALIASES =
  { ["<Left>"] = "h", ["<Right>"] = "l", ["<Up>"] = "k", ["<Down>"] = "j", ["<C-p>"] = "H", ["<C-n>"] = "L" }
local CELL, MARGIN, FIRST_WEEK_ROW = 5, 3, 3

---@class twill.Month as journal.month gives it
---@field date string
---@field days integer
---@field offset integer
---@field week_start string
---@field entries { date: string }[]

---@param date string
---@param days integer
---@param months integer
---@return string
local function shifted(date, days, months)
  local year, month, day = date:match("(%d+)-(%d+)-(%d+)")
  -- Day 0 of the following month is this month's last.
  local last = os.date("*t", os.time({ year = year, month = month + months + 1, day = 0 })).day
  return os.date("%Y-%m-%d", os.time({ year = year, month = month + months, day = math.min(day + 0, last) + days }))
end

---@param month twill.Month
---@param selected integer
---@return twill.Chunk[][]
local function rows_of(month, selected)
  local margin, written, today = { (" "):rep(MARGIN) }, {}, os.date("%Y-%m-%d")
  for _, entry in ipairs(month.entries) do
    written[tonumber(entry.date:sub(9))] = true
  end
  local rows, first = { {}, { margin } }, vim.fn.index(WEEKDAYS, month.week_start)
  for column = 0, 6 do
    local name = WEEKDAYS[(first + column) % 7 + 1]
    table.insert(rows[2], { (" %s%s  "):format(name:sub(1, 1):upper(), name:sub(2, 2)), "TwillMuted" })
  end
  -- Always six weeks, so that the window keeps its size from month to month.
  for cell = 0, 41 do
    local day, row = cell - month.offset + 1, FIRST_WEEK_ROW + math.floor(cell / 7)
    rows[row] = rows[row] or { margin }
    if day < 1 or day > month.days then
      table.insert(rows[row], { (" "):rep(CELL) })
    else
      local is_today = ("%s%02d"):format(month.date:sub(1, 8), day) == today
      local group = day == selected and "TwillCursorLine" or is_today and "TwillHeading" or written[day] and "TwillTag"
      vim.list_extend(rows[row], { { (" %2d%s"):format(day, written[day] and "•" or " "), group or nil }, { " " } })
    end
  end
  return rows
end

---@param start? string a date as the user typed it
---@param on_choice fun(date: string)
function M.open(start, on_choice)
  local view, month
  local date = not start and os.date("%Y-%m-%d") or nil
  local function draw()
    local day = tonumber(date:sub(9))
    view.title = ("Journal: %s %s"):format(MONTHS[tonumber(date:sub(6, 7))], date:sub(1, 4))
    view:draw(rows_of(month, day))
    local cell = month.offset + day - 1
    local row = FIRST_WEEK_ROW + math.floor(cell / 7)
    local col = vim.fn.virtcol2col(view.win, row, MARGIN + cell % 7 * CELL + 3)
    vim.api.nvim_win_set_cursor(view.win, { row, col - 1 })
  end
  local function show()
    if month and month.date:sub(1, 7) == date:sub(1, 7) then
      return draw()
    end
    host.call("journal.month", { date = date or start }, function(err, answer)
      if err then
        view:close()
        return message.error(err)
      end
      date = date or answer.date
      -- The user may have gone on to another month meanwhile.
      if not view:is_closed() and view.win and answer.date:sub(1, 7) == date:sub(1, 7) then
        month = answer
        draw()
      end
    end)
  end
  local function moving(days, months)
    return function()
      date = date and shifted(date, days, months)
      show()
    end
  end
  local function today()
    date = os.date("%Y-%m-%d")
    show()
  end
  local function choose()
    view:close()
    on_choice(date or start)
  end
  view = panel.new({
    name = "calendar",
    title = "Journal",
    width = 7 * CELL + 2 * MARGIN,
    footer = { { "Enter", "open" }, { "H L", "month" } },
    keys = {
      { "<CR>", "open the day's entry, or create it", choose },
      { "h", "the day before", moving(-1, 0) },
      { "l", "the day after", moving(1, 0) },
      { "k", "a week back", moving(-7, 0) },
      { "j", "a week on", moving(7, 0) },
      { "H", "the month before", moving(0, -1) },
      { "L", "the month after", moving(0, 1) },
      { "t", "today", today },
    },
  })
  for alias, key in pairs(ALIASES) do
    vim.keymap.set("n", alias, key, { buffer = view.buf, remap = true })
  end
  show()
end

return M

-- A month, with the days that have a journal entry or something due marked.
local panel = require("twill.core.ui.panel")
local host = require("twill.core.host")
local message = require("twill.core.ui.message")

local M = {}

local ALIASES =
  { ["<Left>"] = "h", ["<Right>"] = "l", ["<Up>"] = "k", ["<Down>"] = "j", ["<C-p>"] = "H", ["<C-n>"] = "L" }
local CELL, MARGIN, FIRST_WEEK_ROW = 5, 3, 3

---@class twill.Month as journal.month gives it
---@field date string
---@field title string
---@field day integer the one that is selected
---@field today? integer
---@field days integer
---@field offset integer
---@field weekdays string[]
---@field entries { day: integer }[]

---@param month twill.Month
---@param marks table<string, string> a few words, by date
---@return twill.Chunk[][]
local function rows_of(month, marks)
  local margin, written = { (" "):rep(MARGIN) }, {}
  for _, entry in ipairs(month.entries) do
    written[entry.day] = true
  end
  local rows = { {}, { margin } }
  for _, name in ipairs(month.weekdays) do
    table.insert(rows[2], { (" %s%s  "):format(name:sub(1, 1):upper(), name:sub(2, 2)), "TwillMuted" })
  end
  -- Always six weeks, so that the window keeps its size from month to month.
  for cell = 0, 41 do
    local day, row = cell - month.offset + 1, FIRST_WEEK_ROW + math.floor(cell / 7)
    rows[row] = rows[row] or { margin }
    if day < 1 or day > month.days then
      table.insert(rows[row], { (" "):rep(CELL) })
    else
      local group = day == month.day and "TwillCursorLine"
        or day == month.today and "TwillHeading"
        or written[day] and "TwillTag"
      local text = (" %2d%s"):format(day, written[day] and "•" or "")
      local mark = marks[("%s%02d"):format(month.date:sub(1, 8), day)] and "!" or ""
      local padding = (" "):rep(CELL - vim.api.nvim_strwidth(text .. mark))
      vim.list_extend(rows[row], { { text, group or nil }, { mark, "TwillWarning" }, { padding } })
    end
  end
  rows[1] = { margin, { " " .. (marks[month.date] or ""), "TwillWarning" } }
  return rows
end

---@param start? string a date as the user typed it
---@param on_choice fun(date: string)
function M.open(start, on_choice)
  local view, month
  local marks, marked = {}, {}
  local function draw()
    view.title = "Journal: " .. month.title
    view:draw(rows_of(month, marks))
    local cell = month.offset + month.day - 1
    local row = FIRST_WEEK_ROW + math.floor(cell / 7)
    local col = vim.fn.virtcol2col(view.win, row, MARGIN + cell % 7 * CELL + 3)
    vim.api.nvim_win_set_cursor(view.win, { row, col - 1 })
  end
  -- Asked for apart, so that no key waits while a large vault's tasks are read.
  local function mark()
    if marked[month.title] then
      return
    end
    marked[month.title] = true
    host.call("journal.marks", { date = month.date }, function(_, found)
      for _, one in ipairs(found or {}) do
        marks[one.date] = marks[one.date] and marks[one.date] .. ", " .. one.text or one.text
      end
      return view:is_closed() or draw()
    end)
  end
  local function show(params)
    host.hold("journal.month", params, function(err, answer)
      if err then
        message.error(err)
        return month or view:close()
      elseif not view:is_closed() and view.win then
        month = answer
        draw()
        mark()
      end
    end)
  end
  local function moving(days, months)
    return function()
      show({ date = month and month.date or start, days = days * vim.v.count1, months = months * vim.v.count1 })
    end
  end
  local function today()
    show({})
  end
  local function choose()
    view:close()
    on_choice(month and month.date or start or "")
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
  show({ date = start })
end

return M

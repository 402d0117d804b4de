-- Keeps the notes on the screen drawn. The host is asked about their visible lines, and nothing waits for it.
local Canvas = require("twill.features.reading.canvas")
local buffers = require("twill.core.buffers")
local config = require("twill.core.config")
local host = require("twill.core.host")
local neighbours = require("twill.features.reading.neighbours")
local note_path = require("twill.core.note_path")
local window_options = require("twill.features.reading.window_options")

local M = {}

--- After an edit the host reads the whole note. Above this size, that waits until the cursor leaves the line.
local LARGE_BYTES = 128 * 1024
local EDIT_DELAY_MS, TYPING_DELAY_MS = 20, 150

---@class twill.ReadingView
---@field canvas twill.Canvas
---@field buf? integer
---@field on? boolean
---@field state? string all that its marks depend on, other than scrolling
---@field lines table<integer, true> those that were asked about
---@field row? integer the cursor's, at that time
---@field asking? boolean

---@type table<integer, twill.ReadingView> by window
local views = {}
--- Rises whenever something outside a note may have changed how it is drawn.
local era = 0
local group = vim.api.nvim_create_augroup("twill.reading", {})
local timer = assert(vim.uv.new_timer())

---@param field string
---@return boolean
local function wants(field)
  local given = config.given.reading
  return type(given) ~= "table" or given[field] ~= false
end

---@param buf integer
---@return boolean
function M.has(buf)
  return #vim.api.nvim_get_autocmds({ group = group, buffer = buf, event = "TextChanged" }) > 0
end

---@param win integer
---@return boolean
function M.is_on(win)
  local chosen = vim.w[win].twill_reading
  return chosen or (chosen == nil and wants("enabled"))
end

--- Closed folds can put any number of lines on a screen, and none of them is drawn.
---@param win integer
---@param margin integer lines beyond each edge, so that scrolling finds them drawn
---@return integer[]
local function lines_of(win, margin)
  return vim.api.nvim_win_call(win, function()
    local lines, line = {}, math.max(1, vim.fn.line("w0") - margin)
    local last = math.min(vim.fn.line("$"), vim.fn.line("w$") + 1 + margin)
    while line <= last do
      local fold_end = vim.fn.foldclosedend(line)
      lines[#lines + 1] = fold_end < 0 and line or nil
      line = math.max(line, fold_end) + 1
    end
    return lines
  end)
end

---@param win integer
---@param view twill.ReadingView
---@param on boolean
local function switch(win, view, on)
  local buf = vim.api.nvim_win_get_buf(win)
  window_options.apply(win, function(field)
    return on and wants(field)
  end, view.buf == buf and view.on == false)
  view.buf, view.on = buf, on
  if not on then
    view.canvas:clear()
  end
end

---@param win integer
---@param view twill.ReadingView
---@param state string
local function ask(win, view, state)
  local buf = vim.api.nvim_win_get_buf(win)
  local whole, above = buffers.whole(buf)
  local tick, lines = vim.b[buf].changedtick, lines_of(win, vim.api.nvim_win_get_height(win))
  local params = { path = note_path(buf), lines = {}, embeds = wants("embeds") }
  params.version = whole .. ":" .. vim.b[whole].changedtick
  params.text = vim.b[buf].twill_draft_of and table.concat(vim.api.nvim_buf_get_lines(buf, 0, -1, false), "\n")
  view.state, view.lines, view.row, view.asking = state, {}, vim.api.nvim_win_get_cursor(win)[1], true
  for index, line in ipairs(lines) do
    params.lines[index], view.lines[line] = line + above, true
  end
  -- A host that cannot start says so at the first command, not whenever a file is opened.
  host.call("note.marks", params, function(_, marks)
    view.asking = false
    local same = vim.api.nvim_win_is_valid(win) and vim.api.nvim_win_get_buf(win) == buf and view.state == state
    if not same or vim.b[buf].changedtick ~= tick then
      view.state = nil
      return M.refresh(TYPING_DELAY_MS)
    end
    switch(win, view, marks ~= nil and M.is_on(win) and not neighbours.drawing(buf))
    if view.on then
      view.canvas:draw(marks, above, wants)
    end
    M.refresh()
  end, params.path)
end

---@param win integer
local function update(win)
  local buf, view = vim.api.nvim_win_get_buf(win), views[win]
  if view and view.canvas.buf and view.canvas.buf ~= buf then
    view.canvas:clear()
    view.state = nil
  end
  if not M.has(buf) then
    return
  end
  view = view or { canvas = Canvas.new(win), lines = {} }
  views[win] = view
  -- In a diff, what was hidden could be the difference.
  if not M.is_on(win) or vim.wo[win].diff or neighbours.drawing(buf) then
    view.state = nil
    return switch(win, view, false)
  end
  local state = table.concat({ era, buf, vim.b[buf].changedtick, view.canvas:width() }, " ")
  local drawn = state == view.state and vim.iter(lines_of(win, 0)):all(function(line)
    return view.lines[line]
  end)
  if not drawn and not view.asking then
    ask(win, view, state)
  end
end

local function update_all()
  for win, view in pairs(views) do
    if not vim.api.nvim_win_is_valid(win) then
      view.canvas:release()
      views[win] = nil
    end
  end
  for _, win in ipairs(vim.api.nvim_tabpage_list_wins(0)) do
    update(win)
  end
end

local update_later = vim.schedule_wrap(update_all)

---@param delay? integer in milliseconds
function M.refresh(delay)
  timer:start(delay or 0, 0, update_later)
end

local function after_typing()
  local view = views[vim.api.nvim_get_current_win()]
  local large = vim.api.nvim_buf_get_offset(0, vim.api.nvim_buf_line_count(0)) > LARGE_BYTES
  if not (large and view and view.row == vim.fn.line(".")) then
    M.refresh(TYPING_DELAY_MS)
  end
end

local function follow_cursor()
  for win, view in pairs(views) do
    if vim.api.nvim_win_is_valid(win) then
      view.canvas:follow_cursor()
    end
  end
end

local function outdate()
  era = era + 1
  M.refresh()
end

---@param events string|string[]
---@param options table
---@param callback fun()
local function on(events, options, callback)
  vim.api.nvim_create_autocmd(events, vim.tbl_extend("force", options, { group = group, callback = callback }))
end

on("User", { pattern = { "TwillVaultChanged", "TwillChanged" } }, outdate)
on({ "BufEnter", "BufFilePost", "FocusGained" }, {}, outdate)
on("OptionSet", { pattern = { "diff", "conceallevel", "concealcursor" } }, function()
  follow_cursor()
  M.refresh()
end)
on({ "WinScrolled", "WinResized", "WinEnter", "WinClosed", "ModeChanged", "DiagnosticChanged" }, {}, function()
  follow_cursor()
  M.refresh(vim.fn.mode() == "i" and TYPING_DELAY_MS or 0)
end)

---@param buf integer
function M.attach(buf)
  window_options.after_reading(buf)
  if not M.has(buf) then
    on("TextChanged", { buffer = buf }, function()
      M.refresh(EDIT_DELAY_MS)
    end)
    on("TextChangedI", { buffer = buf }, after_typing)
    on({ "CursorMoved", "CursorMovedI" }, { buffer = buf }, follow_cursor)
  end
  outdate()
end

return M

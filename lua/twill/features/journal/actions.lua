local buffers = require("twill.core.buffers")
local host = require("twill.core.host")
local open = require("twill.core.ui.open")

local M = {}

local PERIODS = { "day", "week", "month", "quarter", "year" }

--- A leading period is taken off; the rest is for the host to read.
---@param text string
---@return { date?: string, period?: string }
local function entry_params(text)
  local word, rest = text:match("^(%S*)%s*(.*)")
  local period = vim.list_contains(PERIODS, word) and word or nil
  local date = period and rest or text
  return { date = date ~= "" and date or nil, period = period }
end

---@param text string a date, perhaps after a period
function M.open(text)
  host.ask("journal.entry", entry_params(text), function(entry)
    require("twill.core.new_note").open(entry)
  end)
end

---@param context twill.Context
---@param text string
local function link(context, text)
  local put = require("twill.core.ui.insert").at(context)
  if put then
    host.ask("journal.entry", entry_params(text), function(entry)
      require("twill.features.links.insert").put_links(context, put, { entry.path })
    end)
  end
end

---@param direction "previous"|"next"
---@return fun(context: twill.Context)
local function stepping(direction)
  return function(context)
    local params = { direction = direction, path = buffers.file(context.buf), count = context.count }
    host.ask("journal.adjacent", params, open.place)
  end
end

M.previous, M.next = stepping("previous"), stepping("next")

---@param context twill.Context
function M.week(context)
  M.open("week " .. context.text)
end

---@param context twill.Context
function M.period(context)
  local choices = vim.tbl_map(function(period)
    return { period, period == "day" and "today's entry" or ("this %s's entry"):format(period) }
  end, PERIODS)
  require("twill.core.ui.choose").word(context.text, "Journal", choices, M.open)
end

---@type twill.Completer
function M.complete(args)
  local last = args[#args]
  if not last then
    return vim.list_extend({ "today", "yesterday", "tomorrow", "previous", "next", "calendar", "link" }, PERIODS, 2)
  elseif last == "link" then
    return vim.list_extend({ "today", "yesterday", "tomorrow" }, PERIODS, 2)
  end
  return last ~= "day" and vim.list_contains(PERIODS, last) and { "last", "this", "next" } or {}
end

---@param context { text: string }
function M.calendar(context)
  require("twill.features.journal.calendar").open(context.text ~= "" and context.text or nil, M.open)
end

---@param context twill.Context
function M.run(context)
  local word, rest = context.text:match("^(%S*)%s*(.*)")
  if word == "link" then
    link(context, rest)
  elseif word == "calendar" then
    M.calendar({ text = rest })
  elseif context.text == "previous" or context.text == "next" then
    M[word](context)
  else
    M.open(context.text)
  end
end

return M

local buffers = require("twill.core.buffers")
local host = require("twill.core.host")
local open = require("twill.core.ui.open")

local M = {}

---@param date string
function M.open(date)
  host.ask("journal.entry", { date = date ~= "" and date or nil }, function(entry)
    require("twill.core.new_note").open(entry)
  end)
end

---@param context twill.Context
---@param date string
local function link(context, date)
  local put = require("twill.core.ui.insert").at(context)
  if put then
    host.ask("journal.entry", { date = date ~= "" and date or nil }, function(entry)
      require("twill.features.links.insert").put_links(context, put, { entry.path })
    end)
  end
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
    host.ask("journal.adjacent", { direction = word, path = buffers.file(context.buf) }, open.place)
  else
    M.open(context.text)
  end
end

return M

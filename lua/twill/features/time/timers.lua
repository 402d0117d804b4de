-- `:Twill timer` and `:Twill timers`.
local prompts = require("twill.features.time.prompts")

local M = {}

local ACKNOWLEDGE = "--acknowledge"

--- Says how long and until when, since that shows how the words were understood.
---@param timer table
local function report(timer)
  local name = timer.description ~= "" and (' "%s"'):format(timer.description) or ""
  require("twill.core.ui.message").info(("timer %d%s: %s"):format(timer.id, name, timer.span))
end

---@param params table
local function start(params)
  require("twill.features.time").watch()
  require("twill.core.host").ask("timer.start", params, report)
end

---@param acknowledge boolean
function M.prompt(acknowledge)
  prompts.duration("Timer", function(duration)
    prompts.description(nil, function(description)
      start({ duration = duration, description = description, acknowledge = acknowledge })
    end)
  end)
end

---@param args string[]
---@return string[]
local function without_flag(args)
  return vim.tbl_filter(function(word)
    return word ~= ACKNOWLEDGE
  end, args)
end

---@param context twill.Context
function M.start(context)
  local words = without_flag(context.args)
  local acknowledge = #words < #context.args
  if #words == 0 then
    return M.prompt(acknowledge)
  end
  start({ duration = table.concat(words, " "), typed = true, acknowledge = acknowledge })
end

---@type twill.Completer
function M.complete(args, lead)
  if vim.startswith(lead, "-") then
    return { ACKNOWLEDGE }
  end
  local words = without_flag(args)
  return #words > 0 and prompts.offered(table.concat(words, " ")) or {}
end

function M.list()
  require("twill.features.time.grid").open()
end

return M

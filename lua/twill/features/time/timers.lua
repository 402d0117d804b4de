-- `:Twill timer` and `:Twill timers`.
local prompts = require("twill.features.time.prompts")

local M = {}

local ACKNOWLEDGE = "--acknowledge"

---@param params { duration: string, description: string, acknowledge: boolean }
local function start(params)
  require("twill.features.time").watch()
  require("twill.core.host").ask("timer.start", params, function(timer)
    require("twill.core.ui.message").info(("timer %d ends at %s"):format(timer.id, timer.deadline:sub(12, 19)))
  end)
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
  start({ duration = words[1], description = table.concat(words, " ", 2), acknowledge = acknowledge })
end

---@type twill.Completer
function M.complete(args, lead)
  if vim.startswith(lead, "-") then
    return { ACKNOWLEDGE }
  end
  return #without_flag(args) == 1 and prompts.descriptions("") or {}
end

function M.list()
  require("twill.features.time.grid").open()
end

return M

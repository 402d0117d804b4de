local prompt = require("twill.core.ui.prompt")

local M = {}

---@param verb string
---@param on_answer fun(duration: string)
function M.duration(verb, on_answer)
  prompt.required(verb .. " (5, 90s, 1h30m or 16:00)", on_answer)
end

--- Asks when Third Time's work ended, if it has run so long that it was probably left on.
---@param status table
---@param on_answer fun(params?: { ended: string })
function M.ending(status, on_answer)
  if not status.overlong then
    return on_answer()
  end
  prompt.text(status.overlong .. ". It ended (17:30, 2h, now)", nil, function(ended)
    on_answer(ended ~= "" and { ended = ended } or nil)
  end)
end

local COMPLETION_MS = 3000

--- The descriptions on offer. Completion cannot answer later, so this waits.
---@param after? string the words before, which have to be a duration
---@return string[]
function M.offered(after)
  local _, descriptions = require("twill.core.host").wait("timer.descriptions", { after = after }, COMPLETION_MS)
  return descriptions or {}
end

--- Those that hold `lead`.
---@param lead string
---@return string[]
function M.descriptions(lead)
  return vim.tbl_filter(function(description)
    return description:lower():find(lead:lower(), 1, true) ~= nil
  end, M.offered())
end

---@param default string?
---@param on_answer fun(description: string)
function M.description(default, on_answer)
  prompt.text("Description", default, on_answer, "customlist,v:lua.require'twill.features.time.prompts'.descriptions")
end

return M

local prompt = require("twill.core.ui.prompt")

local M = {}

---@param verb string
---@param on_answer fun(duration: string)
function M.duration(verb, on_answer)
  prompt.required(verb .. " (5, 90s, 1h30m or 16:00)", on_answer)
end

--- Earlier timers' descriptions that hold `lead`, newest first.
---@param lead string
---@return string[]
function M.descriptions(lead)
  -- It reads the published file, if nothing has yet.
  require("twill.features.time").statusline()
  return vim.tbl_filter(function(description)
    return description:lower():find(lead:lower(), 1, true) ~= nil
  end, require("twill.features.time.follower").display.descriptions)
end

---@param default string?
---@param on_answer fun(description: string)
function M.description(default, on_answer)
  prompt.text("Description", default, on_answer, "customlist,v:lua.require'twill.features.time.prompts'.descriptions")
end

return M

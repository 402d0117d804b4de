-- Asks for the value of a task's field. The host reads the words.
local prompt = require("twill.core.ui.prompt")

local M = {}

local QUESTIONS = {
  due = "Due (fri, in 2 weeks, 3 March, none)",
  scheduled = "Scheduled (fri, in 2 weeks, 3 March, none)",
  priority = "Priority (highest, high, medium, low, lowest, none)",
  estimate = "Estimate (pomodoros, or none)",
}

---@param field "due"|"scheduled"|"priority"|"estimate"
---@param given string what was typed after the command
---@param on_answer fun(values: table<string, string>)
function M.ask(field, given, on_answer)
  prompt.unless_given(given, QUESTIONS[field], nil, function(words)
    return words:find("%S") and on_answer({ [field] = words })
  end)
end

return M

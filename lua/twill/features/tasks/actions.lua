local change = require("twill.core.change")
local fields = require("twill.features.tasks.fields")
local label = require("twill.core.ui.label")
local message = require("twill.core.ui.message")
local operator = require("twill.features.tasks.operator")
local prompt = require("twill.core.ui.prompt")

local M = {}

--- The keys of a note do the same on the agenda's rows.
---@param context twill.Context
---@param values table<string, string>
local function edit(context, values)
  if vim.bo[context.buf].filetype == "twill-agenda" then
    return require("twill.features.tasks.agenda").edit(context, values)
  end
  operator.run(context, values)
end

---@param context twill.Context
function M.toggle(context)
  edit(context, {})
end

for action, field in pairs({ due = "due", schedule = "scheduled", priority = "priority", estimate = "estimate" }) do
  ---@param context twill.Context
  M[action] = function(context)
    fields.ask(field, context.text, function(values)
      edit(context, values)
    end)
  end
end

---@param context twill.Context
function M.add(context)
  local given = context.selection and table.concat(context.selection.lines, "\n") or context.text
  prompt.unless_given(given, "Task", nil, function(text)
    return text:find("%S")
      and change.apply("task.add", { text = text }, function(outcome)
        message.info(("added %s to today's entry"):format(label.count(outcome.added, "task")))
      end)
  end)
end

return M

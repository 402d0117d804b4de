-- What the agenda and the picker do to the tasks that they list. Unlike the keys in a note, these write the file.
local change = require("twill.core.change")
local label = require("twill.core.ui.label")
local message = require("twill.core.ui.message")
local steps = require("twill.features.tasks.steps")

local M = {}

---@param outcomes table[]
local function report(outcomes)
  local last = outcomes[#outcomes]
  local what = #outcomes > 1 and label.count(#outcomes, "task") .. " changed" or last.description
  local said = last.understood or what .. (last.next and "; it comes again on " .. last.next or "")
  local warned = vim.iter(outcomes):find(function(outcome)
    return outcome.warning
  end)
  if warned then
    return message.warn(warned.warning)
  end
  message.info(said)
end

--- Sets fields, or with none toggles. It stops at a task that is refused.
---@param tasks twill.Task[]
---@param values table<string, string>
---@param on_each? fun(step: twill.Step)
---@param on_done? fun()
function M.edit(tasks, values, on_each, on_done)
  -- From the bottom up, since an edit may add a line.
  table.sort(tasks, function(a, b)
    return a.line > b.line
  end)
  local outcomes = {}
  local function step()
    local task = tasks[#outcomes + 1]
    if not task then
      report(outcomes)
      return on_done and on_done()
    end
    local params =
      vim.tbl_extend("error", { path = task.path, line = task.line, text = task.written or task.text }, values)
    local as_step = steps.watch(task.path)
    change.write(next(values) and "task.set" or "task.toggle", params, function(outcome)
      outcomes[#outcomes + 1] = outcome
      if on_each then
        on_each(as_step(outcome))
      end
      step()
    end)
  end
  return tasks[1] and step()
end

---@param task twill.Task
function M.start_pomodoro(task)
  local params = { from = task.path, line = task.kind ~= "note" and task.line or nil }
  require("twill.features.time.pomodoro").send("pomodoro.start", params)
end

return M

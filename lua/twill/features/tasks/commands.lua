---@param field string
---@param key string
---@param desc string
---@param complete string[]
---@return twill.Command
local function setting(field, key, desc, complete)
  local row = { name = field, desc = desc, action = { "actions", field }, complete = complete }
  row.keymap, row.key, row.visual = "task_" .. field, "<leader>nk" .. key, true
  return row
end

local DAYS = { "today", "tomorrow", "monday", "friday", "none" }

---@type twill.Command[]
return {
  {
    name = "agenda",
    desc = "The agenda: what is overdue, today and next",
    action = { "agenda", "open" },
    keymap = "agenda",
    key = "<leader>na",
  },
  { name = "tasks", desc = "Find a task", action = { "picker", "open" }, keymap = "tasks", key = "<leader>nkf" },
  {
    name = "task",
    desc = "Add a task to today's entry",
    action = { "actions", "add" },
    keymap = "task_add",
    key = "<leader>nka",
  },
  {
    name = "tick",
    desc = "Tick a task, reopen it, or make one of this line",
    action = { "actions", "toggle" },
    keymap = "task_toggle",
    key = "<leader>n<Space>",
    visual = true,
  },
  setting("due", "d", "Set a task's due date", DAYS),
  setting("schedule", "s", "Set the day to work on a task", DAYS),
  setting("priority", "p", "Set a task's priority", { "highest", "high", "medium", "low", "lowest", "none" }),
  setting("estimate", "e", "Estimate a task, in pomodoros", { "none" }),
}

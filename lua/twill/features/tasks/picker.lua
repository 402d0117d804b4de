local fields = require("twill.features.tasks.fields")
local host = require("twill.core.host")
local listed = require("twill.features.tasks.listed")
local picker = require("twill.core.picker")
local places = require("twill.core.picker.places")
local rows = require("twill.features.tasks.rows")

local M = {}

---@param task twill.Task
---@return twill.Item
local function item_of(task)
  local id = ("%s:%d:%s"):format(task.path, task.line, task.kind)
  return { id = id, path = task.path, line = task.line, text = task.words, label = rows.short(task), task = task }
end

---@param request twill.Request
---@param answer fun(err: string?, page: twill.Page?)
local function search(request, answer)
  host.call("task.list", { query = request.query, limit = request.limit, labels = true }, function(err, found)
    answer(err, found and { total = found.total, items = vim.tbl_map(item_of, found.tasks) })
  end)
end

---@param items twill.Item[]
---@param values? table<string, string>
local function edit(items, values)
  local tasks = vim.tbl_map(function(item)
    return item.task
  end, items)
  listed.edit(tasks, values or {})
end

---@param items twill.Item[]
local function set_due(items)
  fields.ask("due", "", function(values)
    edit(items, values)
  end)
end

---@param items twill.Item[]
local function start(items)
  return items[1] and listed.start_pomodoro(items[1].task)
end

---@param context twill.Context
function M.open(context)
  picker.open({
    title = "Tasks",
    query = context.text,
    empty = "No unfinished tasks",
    multi = true,
    search = search,
    preview = places.preview,
    actions = {
      { key = "<C-y>", desc = "tick", run = edit },
      { key = "<C-e>", desc = "due", run = set_due },
      { key = "<C-o>", desc = "pomodoro", run = start },
    },
  })
end

return M

local change = require("twill.core.change")
local picker = require("twill.core.picker")
local prompt = require("twill.core.ui.prompt")
local sources = require("twill.core.picker.sources")

local M = {}

M.complete_tags = require("twill.core.complete").tags

---@param given string?
---@param title string
---@param on_tag fun(tag: string)
local function with_tag(given, title, on_tag)
  if given then
    return on_tag(given)
  end
  picker.open(sources.tags({
    title = title,
    confirm = function(items)
      on_tag(items[1].id)
    end,
  }, { attachments = true }))
end

---@param context twill.Context
function M.rename(context)
  with_tag(context.args[1], "Rename a tag", function(from)
    prompt.unless_given(table.concat(context.args, " ", 2), ("Rename %s to"):format(from), from, function(to)
      change.run("tag.rename", { from = from, to = to })
    end)
  end)
end

---@param context twill.Context
function M.remove(context)
  with_tag(context.args[1], "Remove a tag from every note", function(tag)
    change.run("tag.remove", { tag = tag })
  end)
end

return M

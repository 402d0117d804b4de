local picker = require("twill.picker")
local sources = require("twill.picker.sources")

local M = {}

M.complete_tags = require("twill.complete").tags

--- Lists notes to open, or to change together.
---@param fields table for the source
---@param params? table for note.find
function M.browse(fields, params)
  local change = {
    key = "<C-e>",
    desc = "change",
    run = function(items)
      require("twill.actions.files").choose(sources.ids(items))
    end,
  }
  picker.open(sources.notes(vim.tbl_extend("keep", fields, { actions = { change } }), params))
end

---@param context twill.Context
function M.notes(context)
  M.browse({ title = "Notes", query = context.text })
end

---@param tags string[]
local function carrying(tags)
  M.browse(
    { title = "Notes tagged " .. table.concat(tags, " and "), empty = "No note carries all of these" },
    { tags = tags }
  )
end

---@param context twill.Context
function M.by_tags(context)
  if #context.args > 0 then
    return carrying(context.args)
  end
  picker.open(sources.tags({
    title = "Tags",
    multi = true,
    confirm = function(items)
      carrying(sources.ids(items))
    end,
  }))
end

return M

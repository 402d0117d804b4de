local picker = require("twill.core.picker")
local sources = require("twill.core.picker.sources")

local M = { resume = require("twill.core.picker.recall").resume }

---@param fields table for the source
---@param params? table for note.find
---@return twill.Source
local function changeable(fields, params)
  local change = {
    key = "<C-e>",
    desc = "change",
    run = function(items)
      if items[1].create then
        return require("twill.core.ui.message").info("no note matches")
      end
      require("twill.features.refactor.files").choose(sources.ids(items))
    end,
  }
  return sources.notes(vim.tbl_extend("keep", fields, { actions = { change } }), params)
end

--- Lists notes to open, or to change together.
---@param fields table for the source
---@param params? table for note.find
function M.browse(fields, params)
  picker.open(changeable(fields, params))
end

---@param context twill.Context
function M.notes(context)
  picker.open(require("twill.core.new_note").or_create(changeable({ title = "Notes", query = context.text })))
end

---@param context twill.Context
function M.to_delete(context)
  picker.open(sources.notes({
    title = "Delete notes",
    query = context.text,
    confirm = function(items)
      require("twill.features.refactor.files").on.delete(sources.ids(items), "")
    end,
  }))
end

return M

local buffers = require("twill.core.buffers")
local change = require("twill.core.change")
local choose = require("twill.core.ui.choose")
local new = require("twill.core.new_note")

local M = { complete_types = new.type_names }

---@param context twill.Context
function M.type(context)
  local path = buffers.require_file(context.buf)
  if path then
    choose.word(context.text, "File type", new.TYPES, function(type)
      change.run("note.set_type", { path = path, type = type })
    end)
  end
end

---@param context twill.Context
function M.front_matter(context)
  local path = buffers.require_file(context.buf)
  if path then
    change.run("note.set_type", { path = path })
  end
end

return M

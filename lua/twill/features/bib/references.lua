-- The references of the current note.
local bib_picker = require("twill.features.bib.picker")
local buffers = require("twill.core.buffers")
local change = require("twill.core.change")
local choose = require("twill.core.ui.choose")
local host = require("twill.core.host")
local message = require("twill.core.ui.message")
local sources = require("twill.core.picker.sources")

local M = { complete_keys = bib_picker.complete_keys }

---@param outcome { references: string[] }
local function report(outcome)
  local keys = outcome.references
  message.info(#keys > 0 and "the note refers to " .. table.concat(keys, ", ") or "the note has no reference left")
end

---@param path string
---@param keys string[]
function M.add(path, keys)
  change.run("bib.add_reference", { path = path, keys = keys }, report)
end

---@param context twill.Context
function M.refer(context)
  local path = buffers.require_file(context.buf)
  if path and #context.args > 0 then
    M.add(path, context.args)
  elseif path then
    bib_picker.open(context.buf, {
      title = "Refer to",
      confirm = function(items)
        M.add(path, sources.ids(items))
      end,
    })
  end
end

---@param context twill.Context
function M.unrefer(context)
  local path = buffers.require_file(context.buf)
  local function remove(...)
    change.run("bib.remove_reference", { path = path, keys = { ... } }, report)
  end
  if not path or #context.args > 0 then
    return path and remove(unpack(context.args))
  end
  host.ask("bib.citations", bib_picker.document(context.buf), function(uses)
    local keys = {}
    for _, use in ipairs(uses) do
      keys[#keys + 1] = use.form == "reference" and use.key or nil
    end
    if #keys == 0 then
      return message.warn("this note has no reference")
    end
    choose.one_of("Remove the reference", keys, remove)
  end)
end

return M

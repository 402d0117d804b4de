local buffers = require("twill.buffers")
local host = require("twill.host")
local insert = require("twill.ui.insert")
local picker = require("twill.picker")
local sources = require("twill.picker.sources")

local M = {}

--- Inserts links to files: one in place, several as a list.
---@param context twill.Context
---@param put fun(lines: string[]) from twill.ui.insert
---@param paths string[]
function M.put_links(context, put, paths)
  local params = { from = buffers.file(context.buf), to = paths, text = insert.selected_text(context.selection) }
  host.ask("link.format", params, function(result)
    put(vim.split(result.text, "\n"))
  end)
end

---@param context twill.Context
function M.insert(context)
  local put = insert.at(context)
  if not put then
    return
  end
  picker.open(sources.notes({
    title = "Link to",
    query = context.text,
    multi = context.selection == nil,
    confirm = function(items)
      M.put_links(context, put, sources.ids(items))
    end,
  }, { attachments = true }))
end

return M

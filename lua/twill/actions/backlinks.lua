local buffers = require("twill.buffers")
local float = require("twill.ui.float")
local host = require("twill.host")
local label = require("twill.ui.label")
local picker = require("twill.picker")
local places = require("twill.picker.places")
local sources = require("twill.picker.sources")

local M = {}

local NAME_WIDTH = 26

---@param link { path: string, line: integer, col: integer, text: string, label: twill.Piece[] }
---@return twill.Item
local function to_item(link)
  local line = ":" .. link.line
  local name = float.fit(label.short(link.label), NAME_WIDTH - #line - 2)
  local padding = (" "):rep(NAME_WIDTH - vim.api.nvim_strwidth(name) - #line)
  local chunks = { { name, "TwillTitle" }, { line .. padding, "TwillMuted" }, { vim.trim(link.text) } }
  return vim.tbl_extend("force", link, { id = ("%s:%d:%d"):format(link.path, link.line, link.col), label = chunks })
end

---@param context twill.Context
function M.run(context)
  local path = buffers.require_file(context.buf)
  if not path then
    return
  end
  -- The picker opens at once, and takes what is typed while the links are found.
  local found, failure, last_search
  local function search(request, answer)
    last_search = function()
      return found and found.search(request, answer) or failure and answer(failure)
    end
    last_search()
  end
  host.call("link.backlinks", { path = path, labels = true }, function(err, links)
    failure, found = err, links and sources.list(vim.tbl_map(to_item, links), {})
    last_search()
  end)
  picker.open({
    title = "Backlinks",
    search = search,
    multi = true,
    preview = places.preview,
    empty = "Nothing links here",
  })
end

return M

local awaited = require("twill.core.picker.awaited")
local buffers = require("twill.core.buffers")
local insert = require("twill.core.ui.insert")
local place_item = require("twill.core.ui.place_item")
local sources = require("twill.core.picker.sources")

local M = {}

local SHOWN = 30

---@param note { path: string, caption: twill.Piece[], why: string, linked: boolean }
---@return twill.Item
local function related_item(note)
  local chunks = { { note.linked and "linked; " or "", "TwillKey" }, { note.why, "TwillMuted" } }
  return vim.tbl_extend(
    "force",
    place_item({ path = note.path }, require("twill.core.ui.label").short(note.caption), chunks),
    { id = note.path }
  )
end

---@param context twill.Context
function M.open(context)
  local path = buffers.require_file(context.buf)
  if not path then
    return
  end
  local function link(items)
    local put = insert.at(context)
    return put and require("twill.features.links.insert").put_links(context, put, sources.ids(items))
  end
  awaited.places("note.related", { path = path, limit = SHOWN }, function(found)
    return vim.tbl_map(related_item, found.notes)
  end, {
    title = "Related notes",
    empty = "No note shares rare words, tags or links with this one",
    actions = { { key = "<C-l>", desc = "link", run = link } },
  })
end

return M

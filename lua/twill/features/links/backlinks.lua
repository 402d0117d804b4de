local buffers = require("twill.core.buffers")
local label = require("twill.core.ui.label")
local link_lists = require("twill.features.links.lists")
local place_item = require("twill.core.ui.place_item")

local M = {}

---@param context twill.Context
function M.run(context)
  local path = buffers.require_file(context.buf)
  if not path then
    return
  end
  link_lists.pick_from("link.backlinks", { path = path, labels = true }, function(links)
    return vim.tbl_map(function(link)
      return place_item(link, label.short(link.label), { { vim.trim(link.text) } })
    end, links)
  end, { title = "Backlinks", empty = "Nothing links here" })
end

return M

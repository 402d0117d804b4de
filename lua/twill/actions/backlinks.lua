local buffers = require("twill.buffers")
local label = require("twill.ui.label")
local link_lists = require("twill.actions.link_lists")
local place_item = require("twill.ui.place_item")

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

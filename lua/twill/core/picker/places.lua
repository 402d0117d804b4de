-- What every picker does with items that are places in files.
local host = require("twill.core.host")
local label = require("twill.core.ui.label")
local open = require("twill.core.ui.open")

local M = {}

local LINES_ABOVE = 40

---@param item twill.Item
---@param answer fun(preview: twill.Preview)
function M.preview(item, answer)
  local first = math.max(1, (item.line or 1) - LINES_ABOVE)
  host.call("note.lines", { path = item.path, first = first, count = 200 }, function(err, result)
    if err or not result.syntax then
      return answer({ lines = { err or "No preview for this kind of file" } })
    end
    answer({ lines = result.lines, syntax = result.syntax, focus = item.line and item.line - first + 1 })
  end)
end

--- An item may stand for a note to `create`. That is done if no file was chosen with it.
---@param run fun(files: twill.Item[], ...)
---@return fun(items: twill.Item[], ...)
function M.on_files(run)
  return function(items, ...)
    local files = vim.tbl_filter(function(item)
      return not item.create
    end, items)
    if #files > 0 then
      run(files, ...)
    elseif items[1] then
      items[1].create()
    end
  end
end

--- In one window, the first is shown and the rest join the buffer list.
---@param items twill.Item[]
---@param how? twill.How
local function open_all(items, how)
  for index, item in ipairs(items) do
    if index == 1 or (how and how ~= "edit") then
      open.place(item --[[@as twill.Place]], how)
    else
      open.add(item.path)
    end
  end
end

M.open = M.on_files(open_all)

---@param items twill.Item[]
---@param title string
function M.to_quickfix(items, title)
  items = vim.tbl_filter(function(item)
    return not item.create
  end, items)
  if #items == 0 then
    return require("twill.core.ui.message").info("no note matches")
  end
  local entries = vim.tbl_map(function(item)
    return {
      filename = item.path,
      lnum = item.line or 1,
      col = item.col or 1,
      text = item.text or label.text(item.label),
    }
  end, items)
  vim.fn.setqflist({}, " ", { title = "Twill: " .. title, items = entries })
  require("twill.core.ui.window").enter_real()
  vim.cmd("botright copen")
end

return M

-- The picker source of content search. Results stream in, and each keystroke stops the last search.
local host = require("twill.core.host")
local label = require("twill.core.ui.label")
local place_item = require("twill.core.ui.place_item")

local M = {}

--- Cells of a line that are shown before its first match.
local LEAD = 20

--- What takes the early results of each running search.
---@type table<string, fun(found: table)>
local listeners = {}
local searches = 0

vim.api.nvim_create_autocmd("User", {
  pattern = "TwillSearchProgress",
  group = vim.api.nvim_create_augroup("twill.search", {}),
  callback = function(event)
    local listener = listeners[event.data.stream]
    if listener then
      listener(event.data)
    end
  end,
})

---@param text string
---@return string
local function tail(text)
  text = text:gsub("^%s+", "")
  if vim.api.nvim_strwidth(text) <= LEAD then
    return text
  end
  local kept = vim.fn.strcharpart(text, math.max(0, vim.fn.strchars(text, true) - LEAD), LEAD, true)
  while vim.api.nvim_strwidth(kept) >= LEAD do
    kept = vim.fn.strcharpart(kept, 1, LEAD, true)
  end
  return "…" .. kept
end

---@param match { path: string, line: integer, col: integer, text: string, label: twill.Piece[], pieces: string[] }
---@return twill.Item
local function to_item(match)
  if #match.pieces == 0 then
    return require("twill.core.picker.sources").note_item(match)
  end
  local chunks = {}
  for index, piece in ipairs(match.pieces) do
    piece = piece:gsub("[%z\1-\31]", " ")
    chunks[#chunks + 1] = { index == 1 and tail(piece) or piece, index % 2 == 0 and "TwillMatch" or nil }
  end
  return place_item(match, label.short(match.label), chunks)
end

---@param params { query: string, limit: integer, regex: boolean }
---@param early boolean whether to answer before the search ends
---@param answer fun(err: string?, page: twill.Page?)
---@return fun() stop
function M.search(params, early, answer)
  searches = searches + 1
  local stream = "picker " .. searches
  local function show(found)
    answer(nil, { total = found.total, items = vim.tbl_map(to_item, found.matches) })
  end
  listeners[stream] = early and show or function() end
  host.call("content.search", vim.tbl_extend("force", params, { stream = stream, labels = true }), function(err, found)
    if listeners[stream] then
      listeners[stream] = nil
      return err and answer(err) or found and show(found)
    end
  end)
  return function()
    if listeners[stream] then
      listeners[stream] = nil
      host.call("content.cancel", { stream = stream }, function() end)
    end
  end
end

return M

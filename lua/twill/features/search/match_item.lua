-- A line that matches, as a row of the picker.
local label = require("twill.core.ui.label")
local place_item = require("twill.core.ui.place_item")

--- Cells of a line that are shown before its first match.
local LEAD = 20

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

---@class twill.Match : twill.Place
---@field text string
---@field caption twill.Piece[]
---@field pieces string[] of the line; every second one matches
---@field full_title? string

---@param match twill.Match
---@return twill.Item
return function(match)
  if #match.pieces == 0 then
    return require("twill.core.picker.sources").note_item(match)
  end
  local chunks = {}
  for index, piece in ipairs(match.pieces) do
    piece = piece:gsub("[%z\1-\31]", " ")
    chunks[#chunks + 1] =
      { index == 1 and #match.pieces > 1 and tail(piece) or piece, index % 2 == 0 and "TwillMatch" or nil }
  end
  return place_item(match, label.short(match.caption), chunks)
end

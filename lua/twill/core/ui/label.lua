-- Colours the pieces that the host cuts a file name or a caption into.
require("twill.core.ui.highlights")

local M = {}

---@alias twill.Piece [string, string] text and its kind

local GROUPS = {
  id = "TwillId",
  signature = "TwillSignature",
  title = "TwillTitle",
  tags = "TwillTag",
  mark = "TwillDelimiter",
  folder = "TwillFolder",
  plain = "TwillTitle",
  detail = "TwillMuted",
}

---@param pieces twill.Piece[]
---@return twill.Chunk[]
function M.full(pieces)
  return vim.tbl_map(function(piece)
    return { piece[1], GROUPS[piece[2]] }
  end, pieces)
end

--- The title alone, where a row has more to show than the name.
---@param pieces twill.Piece[]
---@return string
function M.short(pieces)
  local by_kind = {}
  for _, piece in ipairs(pieces) do
    by_kind[piece[2]] = by_kind[piece[2]] or piece[1]
  end
  return by_kind.title or by_kind.id or by_kind.plain or ""
end

---@param chunks twill.Chunk[]
---@return string
function M.text(chunks)
  return table.concat(vim.tbl_map(function(chunk)
    return chunk[1]
  end, chunks))
end

---@param amount integer
---@param noun string
---@return string
function M.count(amount, noun)
  return ("%d %s%s"):format(amount, noun, amount == 1 and "" or "s")
end

return M

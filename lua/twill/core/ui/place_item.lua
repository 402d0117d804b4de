local float = require("twill.core.ui.float")

local NAME_WIDTH = 26

--- A row of a picker for a place in a note: the note and line in one column, and then the chunks.
---@param place { path: string, line?: integer, col?: integer, text?: string } `text` is for the quickfix list
---@param name string
---@param chunks twill.Chunk[]
---@return twill.Item
return function(place, name, chunks)
  local line = place.line and ":" .. place.line or ""
  name = float.fit(name:gsub("%c", " "), NAME_WIDTH - #line - 2)
  local padding = (" "):rep(NAME_WIDTH - vim.api.nvim_strwidth(name) - #line)
  return {
    id = ("%s:%d:%d"):format(place.path, place.line or 0, place.col or 0),
    path = place.path,
    line = place.line,
    col = place.col,
    text = place.text,
    label = vim.list_extend({ { name, "TwillTitle" }, { line .. padding, "TwillMuted" } }, chunks),
  }
end

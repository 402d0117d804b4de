-- The keys of a view, and the help that lists them.
local float = require("twill.core.ui.float")

local M = {}

---@class twill.Key
---@field [1] string the key
---@field [2] string what it does
---@field [3] fun()
---@field visual? boolean whether it also works on a selection

--- `<C-q>` as people write it.
---@param key string
---@return string
function M.name(key)
  return (
    key:gsub("^<(.*)>$", "%1"):gsub("^CR$", "Enter"):gsub("^C%-(.)$", function(letter)
      return "^" .. letter:upper()
    end)
  )
end

--- Maps a view's keys, with those that every view has: q and Esc close it, and g? lists them all.
---@param buf integer
---@param keys twill.Key[]
---@param close fun()
function M.map(buf, keys, close)
  local listed = vim.list_extend(vim.list_slice(keys), { { "q", "close (also Esc)", close } })
  local function help()
    float.show_keys(vim.tbl_map(function(key)
      return { M.name(key[1]), key[2] }
    end, listed))
  end
  for _, key in ipairs(vim.list_extend({ { "<Esc>", "close", close }, { "g?", "keys", help } }, listed)) do
    vim.keymap.set(key.visual and { "n", "x" } or "n", key[1], key[3], { buffer = buf, nowait = true, desc = key[2] })
  end
end

return M

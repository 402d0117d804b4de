-- Keeps `.` on the user's last edit while a prompt is typed into.
--
-- Neovim sets that edit aside around every function and autocommand, but has no API to do so for longer, and other
-- plugins' prompts enter insert mode by themselves. So its own two functions are called, where LuaJIT can reach them.
local M = {}

local namespace = vim.api.nvim_create_namespace("twill.last_edit")

--- Their record is about a hundred bytes, and is never looked into.
local RECORD = "uint64_t[128]"

local reachable, ffi = pcall(function()
  local ffi = require("ffi")
  ffi.cdef("void saveRedobuff(void *record); void restoreRedobuff(void *record);")
  return ffi.C.saveRedobuff and ffi.C.restoreRedobuff and ffi
end)

local kept

--- Inside a function or an autocommand, Neovim would take the restoring back as that returns.
---@return boolean
local function is_back_in_text()
  return (vim.bo.buftype == "" or vim.bo.buftype == "acwrite") and vim.fn.expand("<stack>") == ""
end

--- Call it before a prompt opens. The edit is back before the first key that reaches a text.
function M.keep()
  if kept or not reachable then
    return
  end
  kept = ffi.new(RECORD)
  ffi.C.saveRedobuff(kept)
  vim.on_key(function()
    if kept and is_back_in_text() then
      ffi.C.restoreRedobuff(kept)
      kept = nil
      vim.on_key(nil, namespace)
    end
  end, namespace)
end

return M

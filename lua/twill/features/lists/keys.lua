-- Enter and `o` in a list. They type keys and set no text, so undo, `.`, counts and macros work as ever.
local config = require("twill.core.config")
local keymaps = require("twill.core.keymaps")

local M = {}

local DESCRIPTION = "Continue the list"
local PATIENCE_MS = 2000
--- Further down, the lines above are not sent, and a list in a block of code is taken for one.
local ABOVE_BYTES = 256 * 1024
--- A mapped Enter expands no abbreviation by itself.
local KEYS = {
  i = { key = "<CR>", first = "<C-]>", flag = "r" },
  n = { key = "o", first = "", flag = "o" },
}

--- Whether Vim would repeat the line's start itself, as 'formatoptions' and 'comments' can make it.
---@param flag string
---@return boolean
local function vim_continues(flag)
  local line = vim.api.nvim_get_current_line():gsub("^%s+", "")
  return vim.bo.formatoptions:find(flag) ~= nil
    and vim.iter(vim.split(vim.bo.comments, ",")):any(function(part)
      local flags, leader = part:match("^(.-):(.+)")
      return flags ~= nil and not flags:find("f") and vim.startswith(line, leader)
    end)
end

---@param at integer the bytes of the line that stay before the break
---@return { prefix: string, empty: boolean }?
local function ask(at)
  local line, row = vim.api.nvim_get_current_line(), vim.fn.line(".") - 1
  local first = vim.api.nvim_buf_get_offset(0, row) <= ABOVE_BYTES and 0 or math.max(0, row - 1)
  local path = require("twill.core.note_path")(vim.api.nvim_get_current_buf())
  local _, item = require("twill.core.host").wait("list.continue", {
    -- A capture has no file until the host has named it.
    path = vim.startswith(path, "twill://") and "" or path,
    before = line:sub(1, at),
    after = line:sub(at + 1),
    above = table.concat(vim.api.nvim_buf_get_lines(0, first, row, false), "\n") .. "\n",
  }, PATIENCE_MS)
  return item
end

--- The keys that break the line and start the next item, or that take an empty item away.
---@param mode "i"|"n"
---@param plain string the keys that only break the line
---@return string
local function continuing(mode, plain)
  local line, col = vim.api.nvim_get_current_line(), vim.fn.col(".") - 1
  -- A line that starts with a word is no item, and need not wait for the host.
  local may_be_item = line:find("^%s*[%p%d]") and vim.fn.foldclosed(".") < 0
  local item = may_be_item and not vim_continues(KEYS[mode].flag) and ask(mode == "i" and col or #line)
  if not item then
    return plain
  end
  local to_start = ("<C-g>U<Left>"):rep(vim.fn.strchars(line:sub(1, col)))
  local clear = mode == "n" and '"_cc' or to_start .. ("<Del>"):rep(vim.fn.strchars(line))
  -- 0 CTRL-D takes away whatever indent Vim has given the line.
  return (item.empty and clear or plain) .. "0<C-d>" .. item.prefix:gsub("\t", "<C-v><Tab>")
end

---@param mode string
---@param key string
---@return boolean
local function mapped_globally(mode, key)
  return vim.iter(vim.api.nvim_get_keymap(mode)):any(function(mapping)
    return vim.keycode(mapping.lhs) == vim.keycode(key)
  end)
end

--- Not an expression mapping: Vim evaluates those before it has inserted the text that was typed ahead of them.
---@param mode "i"|"n"
local function press(mode)
  local key, count = KEYS[mode].key, mode == "n" and vim.v.count > 0 and tostring(vim.v.count) or ""
  -- Plugins that load when insert mode starts map their keys after Twill has.
  if mapped_globally(mode, key) and vim.fn.maparg(key, mode, false, true).desc == DESCRIPTION then
    vim.api.nvim_buf_del_keymap(0, mode, key)
    return vim.api.nvim_feedkeys(vim.keycode(count .. key), "im", false)
  end
  local choosing = vim.fn.pumvisible() == 1 and vim.fn.complete_info({ "selected" }).selected >= 0
  local keys = choosing and key or continuing(mode, KEYS[mode].first .. count .. key)
  vim.api.nvim_feedkeys(vim.keycode(keys), "in", false)
end

---@param buf integer
function M.add(buf)
  for mode, row in pairs(config.given.continue_lists ~= false and config.given.keymaps ~= false and KEYS or {}) do
    local free = vim.api.nvim_buf_call(buf, function()
      return vim.tbl_isempty(vim.fn.maparg(row.key, mode, false, true))
    end)
    if free then
      vim.keymap.set(mode, row.key, function()
        press(mode)
      end, { buffer = buf, desc = DESCRIPTION })
    end
  end
end

---@param buf integer
function M.remove(buf)
  keymaps.remove_from(buf, vim.tbl_keys(KEYS), { DESCRIPTION })
end

return M

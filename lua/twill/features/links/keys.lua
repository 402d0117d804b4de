-- The keys that follow links. They are local to notes, and fall back to what they did before.
local keymaps = require("twill.core.keymaps")

local M = {}

local DESCRIPTION = "Follow the link under the cursor"

--- Does what the key does outside notes: its global mapping, else its built-in meaning.
---@param key string
---@param count integer
local function fall_back(key, count)
  local keys, typed = vim.keycode(key), count > 0 and tostring(count) or ""
  local global = vim.iter(vim.api.nvim_get_keymap("n")):find(function(mapping)
    return vim.keycode(mapping.lhs) == keys
  end)
  if not global then
    return vim.api.nvim_feedkeys(typed .. keys, "in", false)
  end
  local alias = "<Plug>(twill-fallback)"
  -- A mapping that starts with its own key does not recurse, and its copy must not either.
  local noremap = global.rhs and vim.startswith(vim.keycode(global.rhs), keys) and 1 or global.noremap
  local copy = vim.tbl_extend("force", global, { lhs = alias, lhsraw = vim.keycode(alias), noremap = noremap })
  copy.lhsrawalt = nil
  vim.fn.mapset("n", false, copy)
  vim.api.nvim_feedkeys(typed .. vim.keycode(alias), "im", false)
end

---@param buf integer
---@param key string?
---@param before? fun()
local function map(buf, key, before)
  local taken = key
    and vim.api.nvim_buf_call(buf, function()
      return vim.fn.maparg(key, "n", false, true).buffer == 1
    end)
  if not key or taken then
    return
  end
  vim.keymap.set("n", key, function()
    local count = vim.v.count
    if before then
      before()
    end
    if vim.api.nvim_get_current_buf() ~= buf then
      return fall_back(key, count)
    end
    require("twill.features.links.follow").or_else(function()
      fall_back(key, count)
    end)
  end, { buffer = buf, desc = DESCRIPTION })
end

local function move_to_mouse()
  local mouse = vim.fn.getmousepos()
  if mouse.line > 0 then
    vim.api.nvim_set_current_win(mouse.winid)
    vim.api.nvim_win_set_cursor(0, { mouse.line, math.max(0, mouse.column - 1) })
  end
end

---@param buf integer
function M.add(buf)
  map(buf, keymaps.key_for("follow_link", "<CR>"))
  map(buf, keymaps.key_for("follow_click", "<C-LeftMouse>"), move_to_mouse)
end

---@param buf integer
function M.remove(buf)
  for _, mapping in ipairs(vim.api.nvim_buf_get_keymap(buf, "n")) do
    if mapping.desc == DESCRIPTION then
      vim.api.nvim_buf_del_keymap(buf, "n", mapping.lhs)
    end
  end
end

return M

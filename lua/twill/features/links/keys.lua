-- The keys that follow links. They are local to notes, and fall back to what they did before.
local config = require("twill.core.config")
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

--- Only the host knows a vault that an options file names; then any file may be in it.
---@param name string
---@return boolean
local function may_hold(name)
  local dir = config.given.notes_dir
  if type(dir) ~= "string" then
    return true
  end
  local function inside(folder)
    return vim.startswith(name, (folder:gsub("/*$", "/", 1)))
  end
  local silos = type(config.given.silos) == "table" and vim.tbl_values(config.given.silos) or {}
  for _, folder in ipairs({ dir, unpack(silos) }) do
    if type(folder) == "string" and (inside(folder) or inside(vim.uv.fs_realpath(folder) or folder)) then
      return true
    end
  end
  return vim.fs.find(".twill.yaml", { upward = true, path = vim.fs.dirname(name) })[1] ~= nil
end

---@param buf integer
---@return boolean
function M.may_be_in_vault(buf)
  local name = vim.api.nvim_buf_get_name(buf)
  return vim.bo[buf].buftype == "" and name ~= "" and may_hold(name)
end

---@param buf integer
function M.attach(buf)
  local whole = vim.b[buf].twill_narrowed_from or buf
  local name = vim.api.nvim_buf_is_valid(whole) and vim.api.nvim_buf_get_name(whole) or ""
  local extension = name:lower():match("%.(%a+)$")
  if vim.list_contains({ "md", "markdown", "org", "txt" }, extension) and M.may_be_in_vault(whole) then
    map(buf, keymaps.key_for("follow_link", "<CR>"))
    map(buf, keymaps.key_for("follow_click", "<C-LeftMouse>"), move_to_mouse)
    -- Scheduled, so that the note is on the screen before the language server's client loads.
    vim.schedule(function()
      return config.given.lsp ~= false and require("twill.core.lsp").attach(whole)
    end)
  end
end

--- A file manager tells the language server of renames, so it must run before any note is open.
---@param buf integer
function M.attach_to_oil(buf)
  local folder = vim.api.nvim_buf_get_name(buf):match("^oil://(.*)")
  if folder and config.given.lsp ~= false and may_hold(folder .. "note") then
    require("twill.core.lsp").serve(folder)
  end
end

--- For a buffer that was open before setup(), whose keys may be those of an earlier one.
---@param buf integer
function M.renew(buf)
  for _, mapping in ipairs(vim.api.nvim_buf_get_keymap(buf, "n")) do
    if mapping.desc == DESCRIPTION then
      vim.api.nvim_buf_del_keymap(buf, "n", mapping.lhs)
    end
  end
  if vim.fn.bufwinid(buf) > 0 then
    M.attach(buf)
  end
end

return M

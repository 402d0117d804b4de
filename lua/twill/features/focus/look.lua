-- The options and keys of the buffer in focus. Neovim remembers a window's options for each buffer that it
-- has shown, so they are taken off before the buffer leaves, or they would turn up in other windows.
local M = {}

local HIDDEN_CURSOR = "n-v:TwillHiddenCursor"

---@param options table
---@return table<string, any>
local function window_options(options)
  local wanted = { wrap = true, linebreak = true, colorcolumn = "", scrollbind = false, cursorbind = false }
  wanted.winhighlight = "NormalFloat:Normal,NormalNC:Normal"
  wanted.winblend = 0
  local groups = {
    hide_numbers = { number = false, relativenumber = false },
    hide_signs = { signcolumn = "no", foldcolumn = "0" },
    hide_statusline = { winbar = "" },
    hide_cursor = { cursorline = false, cursorcolumn = false },
    scroll_lock = { scrolloff = 999 },
  }
  for name, group in pairs(groups) do
    wanted = vim.tbl_extend("force", wanted, options[name] and group or {})
  end
  wanted.statuscolumn = options.hide_numbers and options.hide_signs and "" or nil
  return wanted
end

---@param win integer
---@param values table<string, any>
function M.set(win, values)
  for name, value in pairs(values) do
    vim.api.nvim_set_option_value(name, value, { win = win, scope = "local" })
  end
end

---@param win integer
---@param options table
---@param leave fun()
---@return fun() take_off
---@return table<string, any> before the window's own options
function M.put_on(win, options, leave)
  local buf, wanted, before = vim.api.nvim_win_get_buf(win), window_options(options), {}
  local fillchars = vim.api.nvim_get_option_value("fillchars", { win = win })
  wanted.fillchars = (fillchars ~= "" and fillchars .. "," or "") .. "eob: "
  -- A view such as the index has chosen its own wrapping.
  if vim.bo[buf].buftype == "nofile" then
    wanted.wrap = nil
  end
  for name in pairs(wanted) do
    before[name] = vim.api.nvim_get_option_value(name, { win = win, scope = "local" })
  end
  M.set(win, wanted)

  local keys = vim.bo[buf].filetype:find("^twill%-") and {}
    or vim.list_slice(require("twill.features.focus.motion").KEYS)
  local locks = options.read_only and vim.bo[buf].modifiable and vim.bo[buf].buftype ~= "terminal"
  if locks then
    vim.bo[buf].modifiable, vim.b[buf].twill_locked = false, true
    vim.list_extend(keys, { { "q", "Leave focus mode", leave }, { "<Esc>", "Leave focus mode", leave } })
  end
  local give_back = require("twill.core.ui.temporary_keys")(buf, "n", keys)
  local cursor = options.hide_cursor and vim.o.guicursor
  if cursor then
    vim.api.nvim_set_hl(0, "TwillHiddenCursor", { blend = 100, nocombine = true })
    vim.opt.guicursor:append(HIDDEN_CURSOR)
  end

  return function()
    if vim.api.nvim_win_is_valid(win) and vim.api.nvim_win_get_buf(win) == buf then
      M.set(win, before)
    end
    if locks and vim.api.nvim_buf_is_valid(buf) then
      vim.bo[buf].modifiable, vim.b[buf].twill_locked = true, nil
    end
    give_back()
    if cursor then
      vim.o.guicursor = cursor
    end
  end,
    before
end

return M

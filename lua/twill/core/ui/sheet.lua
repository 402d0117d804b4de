-- A view that takes over the current window, and gives it back: what the index and the statistics share.
local float = require("twill.core.ui.float")

local M = {}

---@class twill.SheetKey
---@field [1] string the key
---@field [2] string what it does
---@field [3] fun()
---@field visual? boolean

---@class twill.Sheet
---@field buf integer
---@field origin integer the buffer that it replaced
---@field alternate integer the alternate file from before
---@field at string the file that chooses its silo

local LOOK = { wrap = false, number = false, relativenumber = false, spell = false, list = false, foldenable = false }
LOOK = vim.tbl_extend("error", LOOK, { signcolumn = "no", foldcolumn = "0", colorcolumn = "", statuscolumn = " " })

--- Deleting the buffer alone would close its windows too.
---@param sheet twill.Sheet
function M.close(sheet)
  local back = sheet.origin
  if not vim.api.nvim_buf_is_loaded(back) and vim.fn.buflisted(back) == 0 then
    back = vim.api.nvim_create_buf(true, false)
  end
  for _, win in ipairs(vim.fn.win_findbuf(sheet.buf)) do
    vim.api.nvim_win_call(win, function()
      require("twill.core.ui.show_buffer")(back, sheet.alternate)
    end)
  end
  pcall(vim.api.nvim_buf_delete, sheet.buf, { force = true })
end

---@type table<string, twill.Sheet>
local sheets = {}

--- Opening a sheet again replaces it.
---@param name string its filetype is `twill-NAME`
---@param keys twill.SheetKey[]
---@param look? table<string, any> window options
---@return twill.Sheet?
function M.open(name, keys, look)
  if vim.fn.getcmdwintype() ~= "" or vim.wo.winfixbuf then
    return require("twill.core.ui.message").error("this window cannot show another buffer")
  end
  if sheets[name] and vim.api.nvim_buf_is_valid(sheets[name].buf) then
    M.close(sheets[name])
  end
  require("twill.features.focus.narrow").leave()
  local at, origin = require("twill.core.current_file").current(), vim.api.nvim_get_current_buf()
  local sheet = { buf = float.scratch(), origin = origin, alternate = vim.fn.bufnr("#"), at = at }
  sheets[name] = sheet
  -- Hidden, so that CTRL-O comes back to it from a note.
  vim.bo[sheet.buf].bufhidden, vim.bo[sheet.buf].undolevels = "hide", -1
  -- A restored session may have left a buffer with this name.
  pcall(vim.api.nvim_buf_set_name, sheet.buf, "twill://" .. name)
  float.draw(sheet.buf, { { { "…", "TwillMuted" } } })
  vim.cmd("hide buffer " .. sheet.buf)
  for option, value in pairs(vim.tbl_extend("force", LOOK, look or {})) do
    vim.wo[0][0][option] = value
  end
  vim.opt_local.fillchars:append({ eob = " " })
  local function close()
    M.close(sheet)
  end
  keys = vim.list_extend(vim.list_slice(keys), { { "q", "close (also Esc)", close } })
  local function show_keys()
    float.show_keys(vim.tbl_map(function(key)
      return { key[1] == "<CR>" and "Enter" or key[1], key[2] }
    end, keys))
  end
  for _, key in ipairs(vim.list_extend({ { "<Esc>", "close", close }, { "g?", "keys", show_keys } }, keys)) do
    local modes = key.visual and { "n", "x" } or "n"
    vim.keymap.set(modes, key[1], key[3], { buffer = sheet.buf, nowait = true, desc = key[2] })
  end
  vim.bo[sheet.buf].filetype = "twill-" .. name
  return sheet
end

--- Runs `callback` on an event for as long as the sheet exists.
---@param sheet twill.Sheet
---@param event string|string[]
---@param pattern string?
---@param callback fun()
function M.on(sheet, event, pattern, callback)
  vim.api.nvim_create_autocmd(event, {
    pattern = pattern,
    callback = function()
      if not vim.api.nvim_buf_is_valid(sheet.buf) then
        return true
      end
      callback()
    end,
  })
end

return M

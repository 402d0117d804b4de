-- A view that takes over the current window, and gives it back: what the index and the statistics share.
local buffers = require("twill.core.buffers")
local float = require("twill.core.ui.float")
local view_keys = require("twill.core.ui.keys")

local M = {}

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
---@param keys twill.Key[]
---@param look? table<string, any> window options
---@return twill.Sheet?
function M.open(name, keys, look)
  if vim.fn.getcmdwintype() ~= "" then
    return require("twill.core.ui.message").error("this window cannot show another buffer")
  end
  require("twill.core.ui.window").enter_real()
  if sheets[name] and vim.api.nvim_buf_is_valid(sheets[name].buf) then
    M.close(sheets[name])
  end
  buffers.leave_narrowing()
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
  view_keys.map(sheet.buf, keys, close)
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

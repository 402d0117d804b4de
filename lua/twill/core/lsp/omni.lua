-- Fills two gaps in Neovim's own completion. Other engines need neither.
local host = require("twill.core.host")

local M = {}

local group = vim.api.nvim_create_augroup("twill.lsp.omni", {})
local LSP_OMNIFUNC = "v:lua.vim.lsp.omnifunc"

--- It replaces only the text before the cursor, so brackets that were already closed would double.
local function drop_closing()
  local data = vim.v.completed_item.user_data
  local closing = type(data) == "table" and vim.tbl_get(data, "nvim", "lsp", "completion_item", "data", "twill_closing")
  local row, col = unpack(vim.api.nvim_win_get_cursor(0))
  local line = vim.api.nvim_get_current_line()
  local kept = closing and vim.endswith(line:sub(1, col), vim.v.completed_item.word)
  if kept and vim.startswith(line:sub(col + 1), closing) then
    vim.api.nvim_buf_set_text(0, row - 1, col, row - 1, col + #closing, {})
  end
end

--- Neovim 0.10 drops each item whose text does not start with what was typed, as no link does after `[[`.
---@return integer
function M.complete()
  local method = "textDocument/completion"
  local params = require("twill.core.lsp.server").for_host(method, vim.lsp.util.make_position_params(0, "utf-16"))
  local buf, tick = vim.api.nvim_get_current_buf(), vim.b.changedtick
  host.ask("lsp.request", { method = method, params = params }, function(list)
    if vim.api.nvim_get_current_buf() ~= buf or vim.b.changedtick ~= tick or vim.fn.mode() ~= "i" then
      return
    elseif #list.items == 0 then
      return vim.lsp.omnifunc(1, "")
    end
    local matches = vim.tbl_map(function(item)
      local data = { nvim = { lsp = { completion_item = item } } }
      return { word = item.textEdit.newText, abbr = item.label, menu = item.detail, dup = 1, user_data = data }
    end, list.items)
    vim.fn.complete(vim.str_byteindex(params.line, list.items[1].textEdit.range.start.character, true) + 1, matches)
  end)
  -- Stays in completion mode, for the answer to open the menu.
  return -2
end

---@param buf integer
function M.attach(buf)
  vim.api.nvim_clear_autocmds({ group = group, buffer = buf })
  vim.api.nvim_create_autocmd("CompleteDone", { group = group, buffer = buf, callback = drop_closing })
  if vim.fn.has("nvim-0.11") == 0 and vim.bo[buf].omnifunc == LSP_OMNIFUNC then
    vim.bo[buf].omnifunc = "v:lua.require'twill.core.lsp.omni'.complete"
  end
end

return M

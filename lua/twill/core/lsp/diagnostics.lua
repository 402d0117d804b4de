-- Keeps the diagnostics of visible notes current. Nothing runs while text is being typed.
local host = require("twill.core.host")

local M = {}

local DELAY_MS = 200

local group = vim.api.nvim_create_augroup("twill.lsp.diagnostics", {})
local timer = assert(vim.uv.new_timer())
--- Rises whenever something outside a note may have changed what is wrong with it.
local era = 0

---@param buf integer
---@return vim.lsp.Client?
local function client_of(buf)
  return vim.lsp.get_clients({ name = "twill", bufnr = buf })[1]
end

---@param buf integer
---@return string
local function state_of(buf)
  return ("%d %d %s"):format(era, vim.b[buf].changedtick, vim.api.nvim_buf_get_name(buf))
end

---@param buf integer
local function diagnose(buf)
  local state, uri = state_of(buf), vim.uri_from_bufnr(buf)
  if vim.b[buf].twill_diagnosed == state then
    return
  end
  vim.b[buf].twill_diagnosed = state
  local request = { method = "textDocument/diagnostic", params = { textDocument = { uri = uri } } }
  host.call("lsp.request", request, function(_, report)
    local client = report and vim.api.nvim_buf_is_loaded(buf) and state_of(buf) == state and client_of(buf)
    if client then
      local method = "textDocument/publishDiagnostics"
      local publish = client.handlers[method] or vim.lsp.handlers[method]
      publish(nil, { uri = uri, diagnostics = report.items }, { method = method, client_id = client.id })
    end
  end, vim.api.nvim_buf_get_name(buf))
end

local function diagnose_visible()
  if vim.fn.mode():match("^[iR]") then
    return
  end
  for _, win in ipairs(vim.api.nvim_tabpage_list_wins(0)) do
    local buf = vim.api.nvim_win_get_buf(win)
    if vim.bo[buf].buftype == "" and client_of(buf) then
      diagnose(buf)
    end
  end
end

local function soon()
  timer:start(DELAY_MS, 0, vim.schedule_wrap(diagnose_visible))
end

local function outdate()
  era = era + 1
  soon()
end

vim.api.nvim_create_autocmd("User", { group = group, pattern = "TwillVaultChanged", callback = outdate })
vim.api.nvim_create_autocmd({ "BufEnter", "FocusGained" }, { group = group, callback = outdate })
-- CTRL-C leaves insert mode without InsertLeave.
vim.api.nvim_create_autocmd("ModeChanged", { group = group, pattern = "[iR]*:n", callback = soon })
vim.api.nvim_create_autocmd("TextChanged", { group = group, callback = soon })

---@param buf integer
function M.attach(buf)
  vim.b[buf].twill_diagnosed = nil
  diagnose(buf)
end

return M

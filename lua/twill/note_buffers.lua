-- What the features give a note's buffer: keys, and the language server.
local config = require("twill.core.config")
local link_keys = require("twill.features.links.keys")
local vault = require("twill.core.vault")

local M = {}

-- The host finds a note's known citation keys as it diagnoses the note.
vim.api.nvim_create_autocmd("User", {
  pattern = "TwillBibKeys",
  group = vim.api.nvim_create_augroup("twill.bib.keys", {}),
  callback = function(event)
    require("twill.features.bib.highlight").draw(event.data.path, event.data.keys)
  end,
})

---@param buf integer
function M.attach(buf)
  local whole = vim.b[buf].twill_narrowed_from or buf
  local name = vim.api.nvim_buf_is_valid(whole) and vim.api.nvim_buf_get_name(whole) or ""
  local extension = name:lower():match("%.(%a+)$")
  if vim.list_contains({ "md", "markdown", "org", "txt" }, extension) and vault.may_be_in_vault(whole) then
    link_keys.add(buf)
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
  if folder and config.given.lsp ~= false and vault.may_hold(folder .. "note") then
    require("twill.core.lsp").serve(folder)
  end
end

--- For a buffer that was open before setup(), whose keys may be those of an earlier one.
---@param buf integer
function M.renew(buf)
  link_keys.remove(buf)
  if vim.fn.bufwinid(buf) > 0 then
    M.attach(buf)
  end
end

return M

-- Runs a method that changes the vault: plans it, asks if the host says to, applies it and reports.
local host = require("twill.core.host")
local message = require("twill.core.ui.message")
local preview = require("twill.core.ui.change_preview")

local M = {}

--- A change to thousands of notes goes on behind the user's typing.
local PATIENCE_MS = 1000

vim.api.nvim_create_autocmd("User", {
  pattern = "TwillProgress",
  group = vim.api.nvim_create_augroup("twill.change", {}),
  callback = function(event)
    local progress = event.data
    local text = progress.total > 0
      and ("Twill: %s… %d%%"):format(progress.phase, 100 * progress.done / progress.total)
    vim.api.nvim_echo({ { text or "" } }, false, {})
  end,
})

---@param outcome twill.Outcome
local function report(outcome)
  message.info(preview.summary(outcome))
end

--- Applies a change without a preview.
---@param method string
---@param params table
---@param on_done? fun(outcome: twill.Outcome) instead of the report
function M.apply(method, params, on_done)
  host.ask(method, params, on_done or report, PATIENCE_MS)
end

---@param method string
---@param params table
---@param on_done? fun(outcome: twill.Outcome) instead of the report
function M.run(method, params, on_done)
  host.ask(method, vim.tbl_extend("force", params, { dry_run = true }), function(plan)
    local function apply()
      M.apply(method, vim.tbl_extend("force", params, { expect = plan.digest }), on_done)
    end
    if plan.confirm then
      return preview.open(plan, apply)
    end
    apply()
  end)
end

return M

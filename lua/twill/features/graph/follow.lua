-- Ties the editor to the live page, for as long as its server runs.
local host = require("twill.core.host")

local M = {}

local GROUP = "twill.graph"
--- Events that come within this time, as from :bufdo, are told as one.
local GATHER_MS = 40

local due, changed = false, false

local function stop()
  vim.api.nvim_create_augroup(GROUP, {})
end

local function tell()
  local params = { path = require("twill.core.current_file").current(), changed = changed }
  due, changed = false, false
  -- The server has gone with its host, and a move between buffers is no reason to start another.
  if not host.pid() then
    return stop()
  end
  host.call("graph.follow", params, function(_, result)
    return result and not result.open and stop()
  end)
end

---@param event { event: string }
local function hear(event)
  changed = changed or event.event == "User" or event.event == "BufWritePost"
  if not due then
    due = true
    vim.defer_fn(tell, GATHER_MS)
  end
end

function M.start()
  local group = vim.api.nvim_create_augroup(GROUP, {})
  local function on(pattern, callback)
    vim.api.nvim_create_autocmd("User", { group = group, pattern = pattern, callback = callback })
  end
  vim.api.nvim_create_autocmd({ "BufEnter", "BufFilePost", "BufWritePost" }, { group = group, callback = hear })
  on({ "TwillVaultChanged", "TwillChanged", "TwillTimeUpdate" }, hear)
  on("TwillGraphClosed", stop)
  vim.api.nvim_create_autocmd("User", {
    group = group,
    pattern = "TwillGraphOpen",
    -- The note needs its own events: to be read, to get a file type, and for the page to follow.
    nested = true,
    callback = function(event)
      if vim.fn.getcmdwintype() ~= "" then
        return require("twill.core.ui.message").error("close the command-line window first")
      end
      -- What is typed next must not land in a note that has only just appeared.
      vim.cmd.stopinsert()
      require("twill.core.ui.open").place({ path = event.data.path })
    end,
  })
end

return M

local config = require("twill.core.config")
local host = require("twill.core.host")
local install = require("twill.core.install")

local M = {}

---@return boolean usable
local function check_node()
  vim.health.start("Node")
  if vim.fn.executable("node") == 0 then
    vim.health.error("Node is not on PATH", install.node_advice())
    return false
  end
  local version = vim.trim(vim.system({ "node", "--version" }, { text = true }):wait().stdout or "")
  if vim.version.lt(vim.version.parse(version) or { 0, 0, 0 }, install.oldest_node() .. ".0") then
    vim.health.error(("Node %s is too old"):format(version), install.node_advice())
    return false
  end
  vim.health.ok(("Node %s at %s"):format(version, vim.fn.exepath("node")))
  return true
end

function M.check()
  if not check_node() then
    return
  end
  vim.health.start("Build")
  local err, sections = host.wait("host.health", {}, 30000)
  if err then
    return vim.health.error(err)
  end
  vim.health.ok("the host is built and answers, from " .. config.root)
  for _, section in ipairs(sections) do
    vim.health.start(section.name)
    for _, finding in ipairs(section.findings) do
      vim.health[finding.level](finding.message)
    end
  end
end

return M

-- Completion of arguments. The command line cannot be answered later, so these wait, briefly.
local host = require("twill.core.host")

local M = {}

local PATIENCE_MS = 1500

---@return string[]
function M.tags()
  local _, tags = host.wait("tag.list", {}, PATIENCE_MS)
  return vim.tbl_map(function(row)
    return row.tag
  end, tags or {})
end

---@return string[]
function M.folders()
  local _, vault = host.wait("vault.folders", {}, PATIENCE_MS)
  return vault and vault.folders or {}
end

---@return string[]
function M.templates()
  local _, templates = host.wait("template.list", {}, PATIENCE_MS)
  return vim.tbl_map(function(template)
    return template.name
  end, templates or {})
end

return M

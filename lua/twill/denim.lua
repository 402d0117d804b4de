-- denim.nvim's commands, as aliases of :Twill's.
local M = {}

local ALIASES = {
  DenimBacklinks = "backlinks",
  DenimCalendar = "calendar",
  DenimCapture = "capture",
  DenimCycle = "cycle",
  DenimDaily = "journal",
  DenimDelete = "delete-notes",
  DenimIndex = "index",
  DenimInsertLink = "link",
  DenimInsertUrlLink = "url",
  DenimNew = "new",
  DenimNewFromTemplate = "new-from-template",
  DenimNewTemplate = "new-template",
  DenimPasteImage = "paste",
  DenimRefactor = "refactor",
  DenimRenameTag = "rename-tag",
  DenimSearch = "find",
  DenimSearchContent = "search",
  DenimStats = "stats",
  DenimTags = "tags",
  DenimTemplates = "templates",
  DenimUntagged = "untagged",
}

---@param on boolean
function M.set(on)
  for alias, name in pairs(ALIASES) do
    if on then
      vim.api.nvim_create_user_command(alias, function(call)
        table.insert(call.fargs, 1, name)
        call.args = name .. " " .. call.args
        require("twill.core.dispatch").from_command_line(call)
      end, { nargs = "*", range = true, desc = ":Twill " .. name })
    else
      pcall(vim.api.nvim_del_user_command, alias)
    end
  end
end

return M

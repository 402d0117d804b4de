local M = {}

--- Links Twill's groups to standard ones, unless the user or a colour scheme has set them.
---@param links table<string, string>
function M.link(links)
  for group, target in pairs(links) do
    vim.api.nvim_set_hl(0, group, { link = target, default = true })
  end
end

M.link({
  TwillId = "Comment",
  TwillSignature = "Constant",
  TwillTitle = "Identifier",
  TwillTag = "String",
  -- Not NonText, which many schemes give the colour of a selected row.
  TwillDelimiter = "Comment",
  TwillFolder = "Directory",
  TwillMuted = "Comment",
  TwillKey = "Special",
  TwillHeading = "Title",
  TwillCursorLine = "Visual",
  TwillMarked = "Special",
  TwillMatch = "Search",
  TwillAdded = "Added",
  TwillRemoved = "Removed",
  TwillWarning = "WarningMsg",
})

return M

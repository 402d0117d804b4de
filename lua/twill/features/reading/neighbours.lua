-- Other plugins that draw Markdown. One that the user has switched off for now still counts: they want plain text.
local M = {}

--- obsidian.nvim draws through autocommands on the files of a workspace, and has none with `ui.enable = false`.
---@param buf integer
---@return boolean
local function obsidian_draws(buf)
  local name = vim.api.nvim_buf_get_name(buf)
  return vim.iter(vim.api.nvim_get_autocmds({ event = "TextChangedP" })):any(function(autocmd)
    local root = vim.startswith(autocmd.group_name or "", "ObsidianUI") and autocmd.pattern:match("^(.*/)%*%*%.md$")
    return root and vim.startswith(name, root) and vim.endswith(name, ".md") or false
  end)
end

---@param buf integer
---@return string? name of the plugin
function M.drawing(buf)
  local markdown = vim.bo[buf].filetype:find("markdown") ~= nil
  if markdown and package.loaded["render-markdown"] then
    return "render-markdown.nvim"
  elseif markdown and (package.loaded["markview"] or package.loaded["markview.autocmds"]) then
    return "markview.nvim"
  elseif package.loaded["obsidian.ui"] and obsidian_draws(buf) then
    return "obsidian.nvim"
  end
  return nil
end

return M

-- From Neovim 0.11 on, 'conceallevel' also has tree-sitter hide the lines of code fences. To find them it parses
-- the whole note before every redraw, which takes long in a large one. Twill's option must not cost that.
local M = {}

--- The highlighters that have been looked at. A buffer gets a new one with its file type.
local seen = setmetatable({}, { __mode = "k" })

--- Starts the buffer's highlighter again, with its own query less the part that hides lines.
---@param buf integer
function M.keep(buf)
  local highlighter = package.loaded["vim.treesitter.highlighter"]
  local active = highlighter and highlighter.active[buf]
  if not active or seen[active] or active.tree:lang() ~= "markdown" then
    return
  end
  seen[active] = true
  local texts = vim.tbl_map(function(file)
    return table.concat(vim.fn.readfile(file), "\n")
  end, vim.treesitter.query.get_files("markdown", "highlights"))
  local query, found = table.concat(texts, "\n"):gsub('%(#set! conceal ""%)%s*%(#set! conceal_lines ""%)', "")
  if found > 0 then
    local syntax = vim.bo[buf].syntax
    vim.treesitter.stop(buf)
    seen[highlighter.new(active.tree, { queries = { markdown = query } })] = true
    -- Some people run Vim's syntax beside tree-sitter.
    if syntax ~= "" then
      vim.bo[buf].syntax = syntax
    end
  end
end

return M

-- Neovim warns before it writes over a file that changed, or that its buffer was renamed to.
-- That is noise when Twill changed both together, and vital when anything else changed the file.
local M = {}

--- Notes whether something else has written the file since the buffer read it. Call it before Twill does.
---@param buf integer
function M.check(buf)
  local probe = vim.api.nvim_create_autocmd("FileChangedShell", {
    buffer = buf,
    callback = function()
      vim.v.fcs_choice = ""
      if vim.v.fcs_reason == "conflict" then
        vim.b[buf].twill_conflict = true
      end
    end,
  })
  pcall(vim.cmd.checktime, buf)
  vim.api.nvim_del_autocmd(probe)
  if not vim.b[buf].twill_conflict then
    return
  end
  local name = vim.fs.basename(vim.api.nvim_buf_get_name(buf))
  require("twill.ui.message").warn(name .. " has unsaved text and was also changed on disk")
  vim.api.nvim_create_autocmd({ "BufReadPost", "BufWritePost" }, {
    buffer = buf,
    once = true,
    callback = function()
      vim.b[buf].twill_conflict = nil
    end,
  })
end

--- Whether a plugin, such as one for encrypted files, writes this buffer itself.
---@param buf integer
---@return boolean
local function has_own_writer(buf)
  local path = vim.api.nvim_buf_get_name(buf)
  return vim.iter(vim.api.nvim_get_autocmds({ event = "BufWriteCmd" })):any(function(autocmd)
    if autocmd.buflocal then
      return autocmd.pattern == ("<buffer=%d>"):format(buf)
    end
    local pattern = vim.regex(vim.fn.glob2regpat(autocmd.pattern))
    return pattern:match_str(path) ~= nil or pattern:match_str(vim.fs.basename(path)) ~= nil
  end)
end

--- Makes the file as it is now the one that the buffer belongs to. No API does that, but a write that
--- a BufWriteCmd takes over does, and this one writes nothing.
---@param buf integer
---@param saved boolean whether the buffer's text is the file's
function M.accept(buf, saved)
  if not vim.b[buf].twill_conflict and not has_own_writer(buf) then
    local writer = vim.api.nvim_create_autocmd("BufWriteCmd", {
      buffer = buf,
      callback = function()
        vim.bo[buf].modified = not saved
      end,
    })
    vim.api.nvim_buf_call(buf, function()
      -- With autocommands off, this would be a real write.
      local ignored = vim.o.eventignore
      vim.cmd("noautocmd set eventignore=")
      pcall(vim.cmd, "silent lockmarks write!")
      vim.o.eventignore = ignored
    end)
    vim.api.nvim_del_autocmd(writer)
  end
  vim.bo[buf].modified = not saved
end

return M

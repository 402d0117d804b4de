--- The file that a buffer's text belongs to: its own, the one that it shows a part of, or the one it will become.
---@param buf integer
---@return string
return function(buf)
  local whole = vim.b[buf].twill_narrowed_from
  return vim.b[buf].twill_draft_of
    or vim.api.nvim_buf_get_name(whole and vim.api.nvim_buf_is_valid(whole) and whole or buf)
end

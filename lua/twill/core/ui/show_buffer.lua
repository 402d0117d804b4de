--- Shows another buffer in the current window, without a jump, and sets the alternate file.
---@param buf integer
---@param alternate integer? left as it is unless this buffer exists
return function(buf, alternate)
  vim.cmd("keepalt keepjumps hide buffer " .. buf)
  if alternate and alternate > 0 and vim.api.nvim_buf_is_valid(alternate) then
    vim.fn.setreg("#", alternate)
  end
end

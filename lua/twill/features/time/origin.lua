-- What work that starts from a window is tied to: its note, and the task on the cursor's line.
---@param context twill.Context
---@return { from: string, line: integer }
return function(context)
  local whole, above = require("twill.core.buffers").whole(context.buf)
  return { from = vim.api.nvim_buf_get_name(whole), line = above + vim.api.nvim_win_get_cursor(context.win)[1] }
end

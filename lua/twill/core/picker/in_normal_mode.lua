--- Runs work once the picker has closed and insert mode has ended, ahead of any key that waits.
--- Left after the switch to another window, insert mode would move the cursor there.
---@param work fun()
return function(work)
  local plug = "<Plug>(twill-picker-done)"
  vim.keymap.set("n", plug, function()
    vim.keymap.del("n", plug)
    work()
  end)
  vim.api.nvim_feedkeys(vim.keycode(plug), "im", false)
  vim.api.nvim_feedkeys(vim.keycode("<C-\\><C-n>"), "in", false)
end

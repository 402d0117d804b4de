--- Calls back when :q! or ZQ closes a buffer whose 'bufhidden' is "hide". No event tells of the bang, but only with
--- it is the buffer unloaded on the spot. Leaving Neovim does not count, with a bang or without.
---@param buf integer
---@param callback fun()
return function(buf, callback)
  local quitting = false
  vim.api.nvim_create_autocmd({ "QuitPre", "ExitPre", "BufHidden", "BufUnload" }, {
    buffer = buf,
    callback = function(event)
      if event.event == "BufUnload" and quitting then
        callback()
      end
      quitting = event.event == "QuitPre"
      vim.schedule(function()
        quitting = false
      end)
    end,
  })
end

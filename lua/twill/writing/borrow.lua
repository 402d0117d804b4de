--- Maps keys in one buffer for a while. Returns the function that gives them back as they were.
---@param buf integer
---@param mode string
---@param keys { [1]: string, [2]: string, [3]: fun() }[] each key, what it does, and the doing
---@return fun()
return function(buf, mode, keys)
  local before = {}
  for _, key in ipairs(keys) do
    vim.api.nvim_buf_call(buf, function()
      before[key[1]] = vim.fn.maparg(key[1], mode, false, true)
    end)
    vim.keymap.set(mode, key[1], key[3], { buffer = buf, desc = key[2] })
  end
  return function()
    for key, mapping in pairs(vim.api.nvim_buf_is_loaded(buf) and before or {}) do
      pcall(vim.keymap.del, mode, key, { buffer = buf })
      if mapping.buffer == 1 then
        vim.api.nvim_buf_call(buf, function()
          vim.fn.mapset(mode, false, mapping)
        end)
      end
    end
    before = {}
  end
end

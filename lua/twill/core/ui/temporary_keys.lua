--- Maps keys in one buffer for a while. Returns the function that gives them back as they were.
---@param buf integer
---@param mode string
---@param keys { [1]: string, [2]: string, [3]: fun(), nowait?: boolean }[] each key, what it does, and the doing
---@return fun()
return function(buf, mode, keys)
  local before = {}
  for _, key in ipairs(keys) do
    vim.api.nvim_buf_call(buf, function()
      before[key[1]] = vim.fn.maparg(key[1], mode, false, true)
    end)
    vim.keymap.set(mode, key[1], key[3], { buffer = buf, desc = key[2], nowait = key.nowait })
  end
  local function give_back()
    for _, key in ipairs(keys) do
      -- A key that was mapped again meanwhile has a new owner.
      if vim.fn.maparg(key[1], mode, false, true).callback == key[3] then
        vim.keymap.del(mode, key[1], { buffer = buf })
        if before[key[1]].buffer == 1 then
          vim.fn.mapset(mode, false, before[key[1]])
        end
      end
    end
  end
  return function()
    if vim.api.nvim_buf_is_loaded(buf) then
      vim.api.nvim_buf_call(buf, give_back)
    end
  end
end

-- :q cannot be called off. So that it closes only a narrowed view, a twin takes the place of the window.

---@param widen fun()
local function widen_in_place(widen)
  local win = vim.api.nvim_get_current_win()
  -- In a float :q leaves focus mode, and a second view of the narrowing just closes.
  if vim.fn.win_gettype() ~= "" or #vim.fn.win_findbuf(vim.api.nvim_get_current_buf()) > 1 then
    return
  end
  local sizes, count = vim.fn.winrestcmd(), vim.fn.winnr("$")
  widen()
  -- On the side that gets the room, and the cursor, when the window closes.
  local config = { split = vim.o.splitbelow and "above" or "below", win = win }
  local made, twin = pcall(vim.api.nvim_open_win, vim.api.nvim_get_current_buf(), false, config)
  if not made then
    return
  end
  local function drop_twin()
    if vim.api.nvim_win_is_valid(win) then
      pcall(vim.api.nvim_win_close, twin, true)
    end
  end
  -- It was :qall, and a session file must not get the twin.
  local exit = vim.api.nvim_create_autocmd("ExitPre", { callback = drop_twin })
  vim.schedule(function()
    vim.api.nvim_del_autocmd(exit)
    drop_twin()
    if vim.fn.winnr("$") == count and vim.api.nvim_get_current_win() == twin then
      vim.cmd(sizes)
    end
  end)
end

--- Makes a typed :q widen. :wq, ZZ and the :quit of a script or a mapping close the window, as anywhere.
---@param group integer
---@param mirror twill.Mirror
---@param widen fun()
return function(group, mirror, widen)
  local typed = false
  vim.api.nvim_create_autocmd("CmdlineLeave", {
    group = group,
    pattern = ":",
    callback = function()
      local name = vim.fn.getcmdline():match("^[%s:]*(%a+)!?%s*$")
      typed = not vim.v.event.abort and name ~= nil and vim.startswith("quit", name)
      vim.schedule(function()
        typed = false
      end)
    end,
  })
  vim.api.nvim_create_autocmd("QuitPre", {
    group = group,
    buffer = mirror.buf,
    nested = true,
    callback = function()
      if typed and mirror:is_alive() then
        widen_in_place(widen)
      end
    end,
  })
end

-- Ties focus mode to work periods. It leaves only a focus that it entered itself.
local M = {}

local due, entered = false, false

--- While a prompt or the pomodoro panel is open, this waits for the window under it.
local function catch_up()
  local kind = vim.fn.win_gettype()
  if due and kind ~= "popup" and kind ~= "command" then
    due = false
    entered = true
    require("twill.features.focus").enter()
  end
end

---@param on boolean
function M.set(on)
  local group = vim.api.nvim_create_augroup("twill.focus.pomodoro", {})
  if not on then
    return
  end
  local function listen(event, pattern, callback)
    vim.api.nvim_create_autocmd(event, { group = group, pattern = pattern, nested = true, callback = callback })
  end
  listen("User", { "TwillPomodoroStart", "TwillPomodoroResume" }, function()
    due = not (package.loaded["twill.features.focus"] and require("twill.features.focus").is_on())
    catch_up()
  end)
  listen("User", { "TwillPomodoroFinish", "TwillPomodoroCancel", "TwillPomodoroPause" }, function()
    if entered then
      require("twill.features.focus").leave()
    end
    due, entered = false, false
  end)
  listen("User", "TwillFocusLeave", function()
    entered = entered and require("twill.features.focus").is_on()
  end)
  listen("WinEnter", nil, function()
    if due then
      vim.schedule(catch_up)
    end
  end)
end

return M

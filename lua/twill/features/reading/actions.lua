local message = require("twill.core.ui.message")
local reading = require("twill.features.reading")

local M = {}

---@param context twill.Context
function M.switch(context)
  local win, word = vim.api.nvim_get_current_win(), context.args[1]
  local other = require("twill.features.reading.neighbours").drawing(context.buf)
  if word and word ~= "on" and word ~= "off" then
    return message.error(('reading takes "on" or "off", not "%s"'):format(word))
  elseif not reading.has(context.buf) then
    return message.error("this buffer is not a note; open one first")
  elseif other then
    return message.info(other .. " draws this note")
  end
  vim.w[win].twill_reading = word == "on" or (not word and not reading.is_on(win))
  reading.refresh()
end

return M

-- Focus mode works without the host, so its options come straight from setup().
local M = {}

--- A test holds these equal to the schema's.
M.defaults = {
  width = 80,
  hide_statusline = true,
  hide_numbers = true,
  hide_signs = true,
  hide_cursor = false,
  scroll_lock = false,
  read_only = false,
  pomodoro = false,
  pages = "auto",
  page_pattern = "",
}

local checked

--- A value of the wrong type gives way to the default.
---@return table
function M.get()
  local given = require("twill.core.config").given.focus
  if given ~= nil and given ~= checked then
    -- The host names what is wrong with them.
    checked = given
    require("twill.core.host").warm_up()
  end
  local options = {}
  for name, default in pairs(M.defaults) do
    options[name] = default
    if type(given) == "table" and type(given[name]) == type(default) then
      options[name] = given[name]
    end
  end
  options.width = options.width >= 10 and math.floor(options.width) or M.defaults.width
  return options
end

return M

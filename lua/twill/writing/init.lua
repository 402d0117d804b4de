-- What setup() turns on for writing. It loads nothing that the options do not ask for.
local M = {}

function M.setup()
  local given = require("twill.config").given
  local wanted = {
    ["twill.writing.denim"] = given.denim_commands == true,
    ["twill.focus.pomodoro"] = type(given.focus) == "table" and given.focus.pomodoro == true,
  }
  for module, on in pairs(wanted) do
    if on or package.loaded[module] then
      require(module).set(on)
    end
  end
end

return M

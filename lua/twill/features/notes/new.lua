local new = require("twill.core.new_note")

local M = {}

---@param context twill.Context
function M.run(context)
  new.create(new.answers_in(context.text))
end

M.complete = new.complete

return M

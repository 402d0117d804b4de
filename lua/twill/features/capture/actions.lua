local Capture = require("twill.features.capture.window")
local drafts = require("twill.features.capture.drafts")
local host = require("twill.core.host")
local message = require("twill.core.ui.message")
local prompt = require("twill.core.ui.prompt")

local M = {}

---@type twill.Capture?
local current

---@param context twill.Context
function M.run(context)
  if current and vim.api.nvim_win_is_valid(current.win) and not current.saved then
    return vim.api.nvim_set_current_win(current.win)
  end
  host.warm_up()
  local offered = not context.selection and drafts.newest() or nil
  local draft = offered or drafts.new()
  draft.lines = context.selection and context.selection.lines or draft.lines
  prompt.unless_given(context.text, "Title (may be empty)", draft.title, function(title)
    draft.title = title
    current = Capture.open(draft, offered ~= nil)
    if offered then
      message.info("this is your last draft; Esc, then u takes it out")
    end
  end)
end

return M

local Capture = require("twill.features.capture.window")
local drafts = require("twill.features.capture.drafts")
local first_write = require("twill.core.first_write")
local host = require("twill.core.host")
local prompt = require("twill.core.ui.prompt")

local M = {}

local TITLE = "Title (may be empty)"

---@type twill.Capture?
local current

---@param title string
---@param lines? string[]
local function open_new(title, lines)
  current = Capture.open(vim.tbl_extend("force", drafts.new(), { title = title, lines = lines or {} }))
end

---@param draft twill.Draft
---@param title string
local function restore(draft, title)
  local own_title = draft.title
  draft.title = title
  current = Capture.open(draft, function()
    -- A title that was typed for this capture goes with it, and not with the draft.
    draft.title = own_title
    assert(current):close()
    prompt.unless_given(title ~= own_title and title or "", TITLE, nil, open_new)
  end)
end

---@param context twill.Context
function M.run(context)
  if current and vim.api.nvim_win_is_valid(current.win) and not current.saved then
    return vim.api.nvim_set_current_win(current.win)
  end
  host.warm_up()
  local draft = not context.selection and drafts.newest() or nil
  prompt.unless_given(
    context.text,
    draft and "Draft restored. " .. TITLE or TITLE,
    draft and draft.title,
    function(title)
      first_write.guard(function()
        if draft then
          return restore(draft, title)
        end
        open_new(title, context.selection and context.selection.lines)
      end)
    end
  )
end

return M

-- Moves text between notes.
local buffers = require("twill.buffers")
local change = require("twill.change")
local host = require("twill.host")
local message = require("twill.ui.message")
local new = require("twill.actions.new")
local open = require("twill.ui.open")
local picker = require("twill.picker")
local prompt = require("twill.ui.prompt")
local sources = require("twill.picker.sources")

local M = { complete_extract = new.complete }

--- The buffer's file and the selected range, and a function that saves the buffer once the user has
--- answered: undo works on files, so the text that moves must be in one.
---@param context twill.Context
---@return { path: string, range?: table }? params
---@return (fun(): boolean)? save
local function subject(context)
  local buf, selection = context.buf, context.selection
  local path = buffers.require_file(buf)
  if not path then
    return
  elseif selection and selection.mode == "\22" then
    return message.error("a block selection cannot be moved; select with v or V")
  end
  local function position(place)
    return { line = place[1] + 1, col = place[2] + 1 }
  end
  local lines = vim.api.nvim_buf_get_lines(buf, 0, -1, true)
  local function save()
    local ok, err = pcall(vim.api.nvim_buf_call, buf, function()
      vim.cmd("silent update")
    end)
    if not ok or vim.bo[buf].modified then
      message.error("cannot save this note first: " .. (tostring(err):match("E%d+:[^\n]*") or "it was not written"))
    elseif not vim.deep_equal(lines, vim.api.nvim_buf_get_lines(buf, 0, -1, true)) then
      -- As when a formatter runs on saving.
      message.error("the text has changed, so nothing was moved; try again")
    else
      return true
    end
    return false
  end
  local range = selection and { start = position(selection.first), ["end"] = position(selection.last) }
  return { path = path, range = range }, save
end

---@param context twill.Context
function M.extract(context)
  local params, save = subject(context)
  if not params then
    return
  end
  host.warm_up()
  local answers = new.answers_in(context.text)
  params.line = not params.range and vim.api.nvim_win_get_cursor(context.win)[1] or nil
  local function extract(title)
    answers.title = title
    if save() then
      change.apply("note.extract", vim.tbl_extend("error", params, new.params_of(answers)), open.place)
    end
  end
  if answers.title or params.line then
    return extract(answers.title)
  end
  prompt.input("Title (empty for the first line)", nil, extract)
end

---@param context twill.Context
function M.merge(context)
  local params, save = subject(context)
  local form = context.args[1]
  if not params then
    return
  elseif form and not params.range then
    return message.error(("select the text to merge as %s"):format(form))
  end
  local filetype = vim.bo[context.buf].filetype
  local is_prose = vim.list_contains({ "markdown", "org", "text" }, filetype)
  local function merge(items)
    params.into = items[1].path
    if not save() then
      return
    elseif not params.range then
      return change.run("note.merge", params, open.place)
    end
    params.as, params.language = form, not is_prose and filetype or nil
    change.run("note.merge_range", params)
  end
  picker.open(sources.notes({
    title = params.range and "Merge the selection into" or "Merge this note into",
    multi = false,
    confirm = merge,
  }))
end

return M

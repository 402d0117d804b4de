-- Edits the tasks of a buffer's lines, as an operator: so `.` repeats it, and `u` takes it back. It saves nothing.
local buffers = require("twill.core.buffers")
local host = require("twill.core.host")
local message = require("twill.core.ui.message")

local M = {}

--- The fields that `.` sets; with none, it toggles.
---@type table<string, string>
local values = {}

--- Only the bytes that differ, so that marks and the cursor keep their place.
---@param buf integer
---@param row integer from 0
---@param new string
local function change_line(buf, row, new)
  local old = vim.api.nvim_buf_get_lines(buf, row, row + 1, true)[1]
  local head, tail, most = 0, 0, math.min(#old, #new)
  while head < most and old:byte(head + 1) == new:byte(head + 1) do
    head = head + 1
  end
  while tail < most - head and old:byte(-1 - tail) == new:byte(-1 - tail) do
    tail = tail + 1
  end
  if old ~= new then
    vim.api.nvim_buf_set_text(buf, row, head, row, #old - tail, { new:sub(head + 1, #new - tail) })
  end
end

---@param buf integer
---@param row integer from 0
---@param rewrite { count: integer, own: integer, lines: string[] } `own` lines go above the task's
local function apply(buf, row, rewrite)
  local lines = vim.tbl_map(vim.base64.decode, rewrite.lines)
  local kept = math.min(rewrite.count, #lines - rewrite.own)
  if rewrite.count ~= #lines - rewrite.own then
    vim.api.nvim_buf_set_lines(
      buf,
      row + kept,
      row + rewrite.count,
      true,
      vim.list_slice(lines, rewrite.own + kept + 1)
    )
  end
  for index = 1, kept do
    change_line(buf, row + index - 1, lines[rewrite.own + index])
  end
  if rewrite.own > 0 then
    vim.api.nvim_buf_set_lines(buf, row, row, true, vim.list_slice(lines, 1, rewrite.own))
  end
end

--- The 'operatorfunc'. Its motion is `l`, which leaves the cursor where it is, and the count is one of lines.
function M.operate()
  local buf, win = vim.api.nvim_get_current_buf(), vim.api.nvim_get_current_win()
  local first, cursor = vim.fn.line("'["), vim.api.nvim_win_get_cursor(0)
  local last = math.min(math.max(vim.fn.line("']"), first + vim.v.count1 - 1), vim.fn.line("$"))
  if not vim.bo.modifiable then
    return message.error("this buffer cannot be changed")
  end
  local whole, above = buffers.whole(buf)
  local text = table.concat(vim.api.nvim_buf_get_lines(whole, 0, -1, false), "\n") .. "\n"
  local path = vim.b.twill_draft_of or buffers.file(buf) or (vim.bo.filetype == "org" and "new.org" or "new.md")
  local params = { path = path, base64 = vim.base64.encode(text), first = first + above, last = last + above }
  local tick = vim.b.changedtick
  host.ask("task.rewrite", vim.tbl_extend("error", params, values), function(result)
    if not vim.api.nvim_buf_is_loaded(buf) or vim.b[buf].changedtick ~= tick then
      return message.error("the text changed meanwhile; try again")
    end
    for index = #result.rewrites, 1, -1 do
      local rewrite = result.rewrites[index]
      local line = rewrite.line - above
      if line >= 1 and line + rewrite.count - 1 <= vim.api.nvim_buf_line_count(buf) then
        apply(buf, line - 1, rewrite)
        cursor[1] = cursor[1] + (line == cursor[1] and rewrite.own or 0)
      elseif not rewrite.aside then
        return message.error("a part of this task is outside the narrowed text")
      end
    end
    if vim.api.nvim_get_current_win() == win then
      pcall(vim.api.nvim_win_set_cursor, win, cursor)
    end
    if result.warning then
      message.warn(result.warning)
    elseif result.said then
      message.info(result.said)
    end
  end)
end

---@param context twill.Context
---@param fields table<string, string>
function M.run(context, fields)
  if not vim.api.nvim_win_is_valid(context.win) or vim.api.nvim_win_get_buf(context.win) ~= context.buf then
    return message.error("the note is no longer in its window")
  end
  vim.api.nvim_set_current_win(context.win)
  local selection, count = context.selection, context.count or 1
  if selection then
    vim.fn.cursor(selection.first[1] + 1, vim.fn.col("."))
    count = selection.last[1] - selection.first[1] + 1
  end
  values = fields
  vim.go.operatorfunc = "v:lua.require'twill.features.tasks.operator'.operate"
  vim.cmd(("normal! %dg@l"):format(count))
end

return M

-- How far the index is, in a corner. It takes no focus and no message line, since the user works on meanwhile.
local M = {}

local LABELS = { links = "reading links", words = "reading words" }
--- A host that dies sends no end.
local SILENCE_MS = 5000

local win, timer

local function close()
  if win and vim.api.nvim_win_is_valid(win) then
    -- No window closes while the command-line window is open.
    if not pcall(vim.api.nvim_win_close, win, true) then
      return timer:start(1000, 0, vim.schedule_wrap(close))
    end
  end
  win = nil
end

---@param progress { phase: "links"|"words"|"done", done: integer, total: integer }
function M.show(progress)
  timer = timer or assert(vim.uv.new_timer())
  timer:stop()
  if progress.phase == "done" or vim.fn.getcmdwintype() ~= "" then
    return close()
  end
  local text = (" Twill: %s %2d%% "):format(LABELS[progress.phase], 100 * progress.done / progress.total)
  local place = {
    relative = "editor",
    anchor = "SE",
    row = vim.o.lines - vim.o.cmdheight - (vim.o.laststatus > 0 and 1 or 0),
    col = vim.o.columns,
    width = #text,
    height = 1,
  }
  if not vim.list_contains(vim.api.nvim_tabpage_list_wins(0), win) then
    close()
    local buf = vim.api.nvim_create_buf(false, true)
    vim.bo[buf].bufhidden = "wipe"
    local quiet = { style = "minimal", border = "none", focusable = false, noautocmd = true, zindex = 10 }
    win = vim.api.nvim_open_win(buf, false, vim.tbl_extend("error", place, quiet))
    vim.wo[win].winhighlight = "NormalFloat:Comment"
  end
  vim.api.nvim_win_set_config(win, place)
  vim.api.nvim_buf_set_lines(vim.api.nvim_win_get_buf(win), 0, -1, false, { text })
  timer:start(SILENCE_MS, 0, vim.schedule_wrap(close))
end

return M

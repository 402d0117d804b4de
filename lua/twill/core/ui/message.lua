local M = {}

local LEAST_MS, MOST_MS = 1500, 12000

---@type integer?
local shown
---@type string? for the next message
local ending
---@type integer? the level of the last message
local last_level

--- It covers the command line, where the next message or prompt goes.
local function close_long()
  if shown then
    pcall(require("twill.core.ui.float").close, shown)
  end
end

--- The built-in vim.notify stops at "Press ENTER" on a line that is too long, and the editor then answers
--- nothing. So such a line goes to :messages, and is shown in a float until the next key.
---@param text string
---@param level integer
local function show_long(text, level)
  local float, groups =
    require("twill.core.ui.float"), { [vim.log.levels.ERROR] = "ErrorMsg", [vim.log.levels.WARN] = "WarningMsg" }
  vim.g.twill_message = text
  vim.cmd("echomsg g:twill_message | redraw | echo '' | unlet g:twill_message")
  local buf = float.scratch()
  float.draw(buf, { { { text, groups[level] } } })
  local config = { anchor = "SW", row = vim.o.lines, col = 0, width = vim.o.columns, height = 1, border = "none" }
  local win =
    float.open(buf, false, vim.tbl_extend("force", config, { focusable = false, zindex = 250, noautocmd = true }))
  vim.wo[win][0].wrap, vim.wo[win][0].linebreak, vim.wo[win][0].winhighlight = true, true, "NormalFloat:MsgArea"
  vim.api.nvim_win_set_height(win, math.min(vim.api.nvim_win_text_height(win, {}).all, vim.o.lines - 2))
  shown, vim.w[win].twill_level = win, level
  local namespace, since = vim.api.nvim_create_namespace("twill.message"), vim.uv.now()
  local close = vim.schedule_wrap(function()
    pcall(float.close, win)
  end)
  vim.on_key(function(key)
    if key == ":" or key == "/" or vim.uv.now() - since > LEAST_MS then
      vim.on_key(nil, namespace)
      -- At once where that is allowed: it would cover the prompt of a command that was typed ahead.
      pcall(float.close, win)
      close()
    end
  end, namespace)
  vim.defer_fn(close, MOST_MS)
end

--- Hands a line to a vim.notify that is not Neovim's, and holds back what that echoes: it may only wrap the built-in.
---@param line string
---@param level integer
---@return boolean shown in a place of its own
local function notifies_elsewhere(line, level)
  -- Neovim's own modules have no file; from 0.11 on they have no name either.
  local source = debug.getinfo(vim.notify, "S").source
  if source == "?" or source:match("^@vim/") then
    return false
  end
  vim.g.TwillNotify = function()
    vim.notify(line, level)
  end
  local ok, echoed = pcall(vim.api.nvim_exec2, "call g:TwillNotify()", { output = true })
  vim.g.TwillNotify = nil
  return ok and echoed.output == ""
end

---@param level integer
---@return fun(text: string)
local function at(level)
  return function(text)
    text, ending = text .. (ending or ""), nil
    -- Scheduled: inside a command or a mapping, an error message would be raised with a stack trace.
    vim.schedule(function()
      -- The float of a long report would cover this line. That of a warning has yet to be read.
      if shown and vim.api.nvim_win_is_valid(shown) and vim.w[shown].twill_level == vim.log.levels.INFO then
        pcall(require("twill.core.ui.float").close, shown)
      end
      local line = "Twill: " .. text:gsub("%c+", " ")
      -- Two lines while one command waits would stop at "Press ENTER", which swallows keys such as `u`. A line of
      -- information gives way; a warning is worth the stop.
      if last_level == vim.log.levels.INFO and vim.fn.mode() == "n" then
        vim.cmd.redraw()
      end
      last_level = level
      close_long()
      if #vim.api.nvim_list_uis() == 0 or vim.api.nvim_strwidth(line) <= vim.v.echospace then
        vim.notify(line, level)
      elseif not notifies_elsewhere(line, level) and not pcall(show_long, line, level) then
        vim.notify(line, level)
      end
    end)
  end
end

M.make_way = close_long
M.info = at(vim.log.levels.INFO)
M.warn = at(vim.log.levels.WARN)
M.error = at(vim.log.levels.ERROR)

--- Runs `work`, and ends its first message with `text`.
---@param text string
---@param work function
---@return boolean said whether it had a message
function M.with_ending(text, work, ...)
  ending = text
  work(...)
  local said = ending == nil
  ending = nil
  return said
end

return M

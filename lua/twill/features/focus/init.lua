-- Focus mode: the buffer in a centred float over a blank one. The windows underneath are never touched.
local events = require("twill.core.events")
local float = require("twill.core.ui.float")
local look = require("twill.features.focus.look")
local narrow = require("twill.features.focus.narrow")

local M = {}

--- Below pickers, prompts and completion menus.
local ZINDEX = 30

---@class twill.Focus
---@field win integer
---@field backdrop integer
---@field origin integer
---@field options table
---@field windows integer[] those that were open before
---@field sizes? string restores their sizes
---@field laststatus? integer
---@field ruler boolean
---@field take_off? fun()
---@field own table<string, any> the window's options without the look
---@field place? { buf: integer, view: table }

---@type twill.Focus?
local focus

---@return boolean
function M.is_on()
  return focus ~= nil
end

---@param options table
---@return table backdrop
---@return table text
local function layout(options)
  local height = math.max(1, vim.o.lines - vim.o.cmdheight - (options.hide_statusline and 0 or 1))
  local width, margin = math.min(options.width, vim.o.columns), height > 12 and 1 or 0
  local function box(row, columns, zindex)
    local col = math.floor((vim.o.columns - columns) / 2)
    local place = { row = row, col = col, width = columns, height = height - row, zindex = zindex }
    return vim.tbl_extend("error", place, { relative = "editor", border = "none" })
  end
  return box(0, vim.o.columns, ZINDEX), box(margin, width, ZINDEX + 1)
end

---@param state twill.Focus
local function undress(state)
  local take_off = state.take_off
  state.take_off = nil
  if take_off then
    take_off()
  end
end

---@param state twill.Focus
local function dress(state)
  undress(state)
  state.take_off, state.own = look.put_on(state.win, state.options, M.leave)
end

--- What the origin is to show: the same text, and no narrowing that began in focus mode.
---@param state twill.Focus
local function remember(state)
  local buf, view = vim.api.nvim_win_get_buf(state.win), vim.api.nvim_win_call(state.win, vim.fn.winsaveview)
  local mirror = narrow.of(buf)
  if mirror and #vim.fn.win_findbuf(buf) == 1 then
    mirror:sync()
    buf, view = mirror.real, { lnum = view.lnum + mirror.first, col = view.col }
  end
  state.place = { buf = buf, view = { lnum = view.lnum, col = view.col, curswant = view.curswant or view.col } }
end

function M.leave()
  local state = focus
  if not state then
    return
  elseif vim.fn.getcmdwintype() ~= "" then
    vim.api.nvim_create_autocmd("CmdwinLeave", { once = true, callback = vim.schedule_wrap(M.leave) })
    return
  end
  focus = nil
  vim.api.nvim_del_augroup_by_name("twill.focus")
  undress(state)
  if vim.api.nvim_win_is_valid(state.win) then
    remember(state)
  end
  local place, origin = state.place, vim.api.nvim_win_is_valid(state.origin) and state.origin
  if origin and place and vim.api.nvim_buf_is_loaded(place.buf) and not vim.wo[origin].winfixbuf then
    vim.api.nvim_win_call(origin, function()
      if vim.api.nvim_get_current_buf() ~= place.buf then
        vim.cmd("hide buffer " .. place.buf)
      end
      vim.fn.winrestview(place.view)
    end)
  end
  if origin and (vim.api.nvim_get_current_win() == state.win or not vim.api.nvim_win_is_valid(state.win)) then
    vim.api.nvim_set_current_win(origin)
  end
  pcall(float.close, state.win)
  pcall(float.close, state.backdrop)
  vim.o.ruler = state.ruler
  if state.laststatus then
    vim.o.laststatus = state.laststatus
    if vim.deep_equal(vim.api.nvim_tabpage_list_wins(0), state.windows) then
      vim.cmd(state.sizes)
    end
  end
  events.fire("FocusLeave", { buf = place and place.buf })
end

---@param state twill.Focus
local function listen(state)
  local group = vim.api.nvim_create_augroup("twill.focus", {})
  local function on(names, callback, pattern)
    vim.api.nvim_create_autocmd(names, { group = group, pattern = pattern, callback = callback })
  end
  local function when_inside(act)
    return function()
      if vim.api.nvim_get_current_win() == state.win and not state.closing then
        act(state)
      end
    end
  end
  local leave_later = vim.schedule_wrap(function()
    return focus == state and M.leave()
  end)
  on({ "BufLeave", "BufWinLeave" }, when_inside(undress))
  -- BufLeave also comes before a prompt opens; WinLeave then says that the buffer stays.
  on({ "BufEnter", "BufWinEnter", "WinLeave", "FileType" }, when_inside(dress))
  on("WinClosed", function()
    if not state.closing and vim.api.nvim_win_is_valid(state.win) then
      state.closing = true
      remember(state)
      undress(state)
    end
    leave_later()
  end, { tostring(state.win), tostring(state.backdrop) })
  on("WinEnter", function()
    local win = vim.api.nvim_get_current_win()
    if win == state.backdrop and not state.closing then
      return vim.schedule(function()
        return vim.api.nvim_get_current_win() == win and pcall(vim.api.nvim_set_current_win, state.win)
      end)
    end
    -- Later, once it is known whether this is a prompt, the command-line window or a place to stay.
    vim.schedule(function()
      if focus == state and vim.fn.win_gettype() ~= "popup" and vim.fn.win_gettype() ~= "command" then
        M.leave()
      end
    end)
  end)
  -- A split starts with the options of the window that it was made from.
  on("WinNew", function()
    if vim.fn.win_gettype() == "" then
      look.set(vim.api.nvim_get_current_win(), state.own)
    end
  end)
  on("VimResized", function()
    local backdrop, text = layout(state.options)
    pcall(vim.api.nvim_win_set_config, state.backdrop, backdrop)
    pcall(vim.api.nvim_win_set_config, state.win, text)
  end)
end

function M.enter()
  if focus then
    return
  elseif vim.fn.win_gettype() == "popup" or vim.fn.win_gettype() == "command" then
    return require("twill.core.ui.message").error("focus mode starts from an ordinary window")
  end
  local options, buf, view =
    require("twill.features.focus.options").get(), vim.api.nvim_get_current_buf(), vim.fn.winsaveview()
  local state = { options = options, origin = vim.api.nvim_get_current_win() }
  state.windows = vim.api.nvim_tabpage_list_wins(0)
  -- A float has no status line to hold the ruler, so that would move to the command line.
  state.ruler, vim.o.ruler = vim.o.ruler, vim.o.ruler and not options.hide_statusline
  if not options.hide_statusline then
    -- Only a global status line can describe a float.
    state.sizes, state.laststatus, vim.o.laststatus = vim.fn.winrestcmd(), vim.o.laststatus, 3
  end
  local backdrop, text = layout(options)
  state.backdrop = float.open(float.scratch("twill-backdrop"), false, backdrop)
  look.set(state.backdrop, { winhighlight = "NormalFloat:Normal,NormalNC:Normal", winblend = 0, winbar = "" })
  state.win = vim.api.nvim_open_win(buf, true, text)
  focus = state
  dress(state)
  vim.fn.winrestview(view)
  listen(state)
  events.fire("FocusEnter", { buf = buf, win = state.win })
end

return M

-- Focus mode: the buffer in a centred float over a blank one. The windows underneath are never touched.
local events = require("twill.core.events")
local float = require("twill.core.ui.float")
local layout = require("twill.features.focus.layout")
local look = require("twill.features.focus.look")
local narrow = require("twill.features.focus.narrow")
local panes = require("twill.features.focus.panes")

local M = {}

---@class twill.Focus
---@field win integer the current pane
---@field panes integer[] one, or after a split two: left to right, or top to bottom
---@field side_by_side? boolean
---@field between_panes? boolean the cursor is leaving one of two panes
---@field backdrop integer
---@field origin integer
---@field windows integer[] those that were open before
---@field sizes string restores their sizes
---@field resized? boolean whether that is needed
---@field laststatus? integer
---@field ruler boolean
---@field take_off fun()[]
---@field own table<string, any> the window's options without the look
---@field place? { buf: integer, view: table }
---@field closing? boolean

---@type twill.Focus?
local focus

---@return boolean
function M.is_on()
  return focus ~= nil
end

local undress = panes.undress

---@param state twill.Focus
local function dress(state)
  panes.dress(state, M.leave)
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
  for _, win in ipairs(state.panes) do
    pcall(float.close, win)
  end
  pcall(float.close, state.backdrop)
  vim.o.ruler = state.ruler
  vim.o.laststatus = state.laststatus or vim.o.laststatus
  if state.resized and vim.deep_equal(vim.api.nvim_tabpage_list_wins(0), state.windows) then
    vim.cmd(state.sizes)
  end
  events.fire("FocusLeave", { buf = place and place.buf })
end

--- Neovim's window motions know no floats, and lead to the windows underneath. Between two panes, each
--- goes to the other one, at once, so that keys that were typed ahead land there.
---@param state twill.Focus
local function window_entered(state)
  local win, between_panes = vim.api.nvim_get_current_win(), state.between_panes
  state.between_panes = nil
  if vim.list_contains(state.panes, win) then
    state.win = win
    return not state.closing and dress(state)
  elseif between_panes and (win == state.backdrop or vim.list_contains(state.windows, win)) then
    return vim.api.nvim_set_current_win(panes.other(state) or state.win)
  elseif win == state.backdrop and not state.closing then
    return vim.schedule(function()
      return vim.api.nvim_get_current_win() == win and pcall(vim.api.nvim_set_current_win, state.win)
    end)
  end
  -- Later, once it is known whether this is a prompt, the command-line window, a split or a place to stay.
  vim.schedule(function()
    if focus == state and vim.fn.win_gettype() ~= "popup" and vim.fn.win_gettype() ~= "command" then
      local stays = not state.closing and panes.take_split(state)
      return (stays and dress or M.leave)(state)
    end
  end)
end

---@param state twill.Focus
---@param win integer
local function window_closed(state, win)
  local is_pane = vim.list_contains(state.panes, win)
  if is_pane and #state.panes > 1 then
    undress(state)
    state.between_panes = vim.api.nvim_get_current_win() == win or state.between_panes
    table.remove(state.panes, state.panes[1] == win and 1 or 2)
    state.win = state.panes[1]
    vim.schedule(function()
      return focus == state and not state.closing and dress(state)
    end)
  elseif is_pane or win == state.backdrop then
    if not state.closing and vim.api.nvim_win_is_valid(state.win) then
      state.closing = true
      remember(state)
      undress(state)
    end
    vim.schedule(function()
      return focus == state and M.leave()
    end)
  end
end

---@param state twill.Focus
local function listen(state)
  local group = vim.api.nvim_create_augroup("twill.focus", {})
  -- A callback that returns true would be removed.
  local function on(names, act, wanted)
    vim.api.nvim_create_autocmd(names, {
      group = group,
      nested = names == "WinEnter",
      callback = function(event)
        if not wanted or wanted() then
          act(state, tonumber(event.match))
        end
      end,
    })
  end
  local function is_inside()
    return vim.api.nvim_get_current_win() == state.win and not state.closing
  end
  on({ "BufLeave", "BufWinLeave" }, undress, is_inside)
  -- BufLeave also comes before a prompt opens; WinLeave then says that the buffer stays.
  on({ "BufEnter", "BufWinEnter", "WinLeave", "FileType" }, dress, is_inside)
  on("WinLeave", function()
    state.between_panes = #state.panes > 1
  end, is_inside)
  on("WinClosed", window_closed)
  on("WinEnter", window_entered)
  -- A split starts with the options of the window that it was made from.
  on("WinNew", function()
    if vim.fn.win_gettype() == "" then
      look.set(vim.api.nvim_get_current_win(), state.own)
    end
  end)
  on("VimResized", panes.arrange, function()
    return not state.closing
  end)
end

function M.enter()
  if focus then
    return
  elseif vim.fn.win_gettype() == "popup" or vim.fn.win_gettype() == "command" then
    return require("twill.core.ui.message").error("focus mode starts from an ordinary window")
  end
  local buf, view = vim.api.nvim_get_current_buf(), vim.fn.winsaveview()
  local options = require("twill.features.focus.options").get(buf)
  local state = { origin = vim.api.nvim_get_current_win(), windows = vim.api.nvim_tabpage_list_wins(0) }
  state.sizes, state.ruler, state.take_off = vim.fn.winrestcmd(), vim.o.ruler, {}
  state.backdrop = float.open(float.scratch("twill-backdrop"), false, layout.backdrop(options))
  look.set(state.backdrop, { winhighlight = "NormalFloat:Normal,NormalNC:Normal", winblend = 0, winbar = "" })
  state.win = vim.api.nvim_open_win(buf, true, layout.pane(options, options.width))
  state.panes = { state.win }
  focus = state
  dress(state)
  vim.fn.winrestview(view)
  listen(state)
  events.fire("FocusEnter", { buf = buf, win = state.win })
end

return M

-- Focus mode's one or two floats of text. Each has the look and the width that its buffer's options ask for.
local layout = require("twill.features.focus.layout")
local look = require("twill.features.focus.look")
local options_of = require("twill.features.focus.options").get

local M = {}

---@param state twill.Focus
function M.undress(state)
  -- Last to first, as two panes may show one buffer.
  while #state.take_off > 0 do
    table.remove(state.take_off)()
  end
end

--- The status line and the ruler are the whole editor's, so the current pane decides.
---@param state twill.Focus
---@param options table
local function set_status(state, options)
  local function set(name, value)
    if vim.o[name] ~= value then
      vim.o[name] = value
    end
  end
  -- A float has no status line to hold the ruler, so that would move to the command line.
  set("ruler", state.ruler and not options.hide_statusline)
  if state.laststatus or not options.hide_statusline then
    -- Only a global status line can describe a float.
    state.laststatus, state.resized = state.laststatus or vim.o.laststatus, true
    set("laststatus", 3)
  end
end

---@param state twill.Focus
function M.arrange(state)
  local options = options_of(vim.api.nvim_win_get_buf(state.win))
  set_status(state, options)
  pcall(vim.api.nvim_win_set_config, state.backdrop, layout.backdrop(options))
  for index, win in ipairs(state.panes) do
    local split = #state.panes > 1 and { side_by_side = state.side_by_side, second = index == 2 } or nil
    local width = options_of(vim.api.nvim_win_get_buf(win)).width
    pcall(vim.api.nvim_win_set_config, win, layout.pane(options, width, split))
  end
end

---@param state twill.Focus
---@param leave fun()
function M.dress(state, leave)
  M.undress(state)
  for _, win in ipairs(state.panes) do
    local take_off, own = look.put_on(win, options_of(vim.api.nvim_win_get_buf(win)), leave)
    state.take_off[#state.take_off + 1], state.own = take_off, win == state.win and own or state.own
  end
  M.arrange(state)
end

--- Makes the current window the second pane, if it is a new split that shows a text.
---@param state twill.Focus
---@return boolean taken
function M.take_split(state)
  local win = vim.api.nvim_get_current_win()
  local is_new = not vim.list_contains(state.windows, win)
    and vim.api.nvim_win_get_tabpage(state.win) == vim.api.nvim_get_current_tabpage()
  if #state.panes > 1 or not is_new or not vim.list_contains({ "", "acwrite", "help" }, vim.bo.buftype) then
    return false
  end
  local side_by_side = layout.is_side_by_side(win)
  if not pcall(vim.api.nvim_win_set_config, win, vim.api.nvim_win_get_config(state.win)) then
    return false
  end
  table.insert(state.panes, vim.o[side_by_side and "splitright" or "splitbelow"] and 2 or 1, win)
  state.win, state.side_by_side, state.resized = win, side_by_side, true
  return true
end

--- The pane that is not the current one, if there are two.
---@param state twill.Focus
---@return integer?
function M.other(state)
  return state.panes[state.panes[1] == state.win and 2 or 1]
end

return M

-- Page motions. In a narrowed window they change the page that it shows.
local events = require("twill.core.events")
local narrow = require("twill.features.focus.narrow")
local pages = require("twill.features.focus.pages")

local M = {}

---@param count integer negative for backwards
function M.move(count)
  local mirror = narrow.of(vim.api.nvim_get_current_buf())
  if mirror then
    mirror:sync()
  end
  local buf = mirror and mirror.real or vim.api.nvim_get_current_buf()
  local all = pages.of(buf)
  if not all then
    return
  end
  local row = vim.fn.line(".") + (mirror and mirror.first or 0)
  local here = pages.at(all, row)
  -- From within a page, one step back is its own start, as with `[[`.
  local within = not mirror and count < 0 and row > all[here][1]
  local above = count > 0 and row < all[here][1]
  local index = math.max(1, math.min(#all, here + count + (within and 1 or above and -1 or 0)))
  if index == here and not within and not above then
    return vim.api.nvim_echo({ { count > 0 and "Last page" or "First page" } }, false, {})
  end
  if mirror then
    mirror:show(all[index])
    vim.api.nvim_win_set_cursor(0, { 1, 0 })
  else
    vim.cmd("normal! m'")
    vim.api.nvim_win_set_cursor(0, { all[index][1], 0 })
    vim.cmd("normal! zv")
  end
  vim.cmd("normal! zt")
  vim.api.nvim_echo({ { ("Page %d of %d"):format(index, #all) } }, false, {})
  events.fire("PageMotion", { buf = buf, page = index, pages = #all, first = all[index][1], last = all[index][2] })
end

--- Moves, and lets single keys go on from there.
---@param count integer negative for backwards
---@param brackets? boolean whether `]` and `[` are among them
function M.move_and_repeat(count, brackets)
  M.move(count)
  require("twill.features.focus.repeating").offer(count > 0 and 1 or -1, brackets == true, M.move)
end

---@param direction 1|-1
---@return fun()
local function stepping(direction)
  return function()
    M.move_and_repeat(direction * vim.v.count1)
  end
end

local function show_keys()
  local keymaps = require("twill.core.keymaps")
  require("twill.core.ui.float").show_keys({
    { "]]  [[", "next and previous page" },
    { ";  ,", "right after that: again, and the other way" },
    { keymaps.key_for("narrow", "<leader>nZ") or ":Twill narrow", "narrow to page or selection, or widen, as :q does" },
    { keymaps.key_for("focus_mode", "<leader>nz") or ":Twill focus", "enter or leave focus mode; :q leaves too" },
  })
end

--- Those of a focused or narrowed buffer.
M.KEYS = { { "]]", "Next page", stepping(1) }, { "[[", "Previous page", stepping(-1) }, { "g?", "Keys", show_keys } }

return M

-- A buffer that holds some lines of another, with edits flowing both ways.
-- Folds could hide the other lines, but would leave them within reach of `dG` and `:%s`.
local buffers = require("twill.core.buffers")

---@class twill.Mirror
---@field real integer
---@field buf integer
---@field first integer lines of the real buffer above the mirror's
---@field last integer the real buffer's last mirrored line
---@field agreed string[] the lines that both held when they last agreed
---@field pushing? boolean
---@field behind? boolean whether the real buffer has changed since
---@field reread? boolean whether it has been read from its file again, which tells no line numbers
---@field closed? boolean
local Mirror = {}
Mirror.__index = Mirror

--- Whatever 'modifiable' and 'readonly' say: they are for the user, on one side of the mirror.
---@param buf integer
---@param first integer
---@param last integer
---@param lines string[]
local function write(buf, first, last, lines)
  local options = vim.bo[buf]
  local modifiable, readonly = options.modifiable, options.readonly
  options.modifiable, options.readonly = true, false
  vim.api.nvim_buf_set_lines(buf, first, last, false, lines)
  options.modifiable, options.readonly = modifiable, readonly
end

---@return boolean
function Mirror:is_alive()
  return not self.closed and vim.api.nvim_buf_is_loaded(self.buf) and vim.api.nvim_buf_is_loaded(self.real)
end

--- Takes the real buffer's lines. Undo must not bring back older ones, or they would overwrite these.
function Mirror:pull()
  local count = vim.api.nvim_buf_line_count(self.real)
  self.last = math.min(self.last, count)
  self.first = math.min(self.first, self.last)
  local lines = vim.api.nvim_buf_get_lines(self.real, self.first, self.last, false)
  local same, removed, added = buffers.difference(vim.api.nvim_buf_get_lines(self.buf, 0, -1, false), lines)
  if removed > 0 or #added > 0 then
    self:forget(function()
      write(self.buf, same, same + removed, added)
    end)
  end
  self.agreed, self.behind = vim.api.nvim_buf_get_lines(self.buf, 0, -1, false), false
end

--- Makes a change that also clears the undo history.
---@param change fun()
function Mirror:forget(change)
  local levels = vim.bo[self.buf].undolevels
  vim.bo[self.buf].undolevels = -1
  change()
  vim.bo[self.buf].undolevels = levels
end

--- Moves the bounds to where the agreed lines are now, going by the nearest copies of the first and the last.
function Mirror:find_again()
  local lines = vim.api.nvim_buf_get_lines(self.real, 0, -1, false)
  local function nearest(text, row, least)
    for distance = 0, math.max(row, #lines) do
      for _, other in ipairs({ row + distance, row - distance }) do
        if other >= least and lines[other] == text then
          return other
        end
      end
    end
    return row
  end
  self.first = nearest(self.agreed[1], self.first + 1, 1) - 1
  self.last, self.reread = nearest(self.agreed[#self.agreed], self.first + #self.agreed, self.first + 1), false
end

--- Makes both sides agree. If both have changed, the lines of both are kept.
function Mirror:sync()
  if not self:is_alive() then
    return
  end
  if self.reread then
    self:find_again()
  end
  local lines = vim.api.nvim_buf_get_lines(self.buf, 0, -1, false)
  local same, removed, added = buffers.difference(self.agreed, lines)
  if removed > 0 or #added > 0 then
    -- The one line of an empty mirror is not in the real buffer yet.
    if self.first == self.last and not self.behind then
      same, removed, added = 0, 0, lines
    end
    local from = math.min(self.first + same, self.last)
    local there = vim.api.nvim_buf_get_lines(self.real, from, math.min(from + removed, self.last), false)
    removed = vim.deep_equal(there, vim.list_slice(self.agreed, same + 1, same + removed)) and removed or 0
    self.pushing = true
    write(self.real, from, from + removed, added)
    self.pushing, self.last, self.agreed = false, self.last + #added - removed, lines
  end
  if self.behind then
    self:pull()
  end
  vim.bo[self.buf].modified = vim.bo[self.real].modified
end

---@param range twill.PageRange
function Mirror:show(range)
  self.first, self.last = range[1] - 1, range[2]
  -- Even if the text is the same, the history is that of other lines.
  self:forget(function()
    write(self.buf, 0, -1, {})
    write(self.buf, 0, -1, vim.api.nvim_buf_get_lines(self.real, self.first, self.last, false))
  end)
  self:pull()
  vim.bo[self.buf].modified = vim.bo[self.real].modified
end

--- Moves the bounds with an edit that came from elsewhere.
---@param from integer
---@param old_end integer
---@param new_end integer
function Mirror:follow(from, old_end, new_end)
  local growth = new_end - old_end
  if old_end <= self.first then
    self.first, self.last = self.first + growth, self.last + growth
  elseif from < self.last then
    self.first, self.last = math.min(self.first, new_end), math.max(self.last + growth, math.min(self.last, new_end))
  end
end

---@param real integer
---@param buf integer
---@param range twill.PageRange
---@return twill.Mirror
function Mirror.new(real, buf, range)
  local self = setmetatable({ real = real, buf = buf }, Mirror)
  self:show(range)
  local function later()
    vim.schedule(function()
      self:sync()
    end)
    return self.closed
  end
  local function changed()
    self.behind = true
    return later()
  end
  local function reread()
    self.reread = true
    changed()
  end
  local function attach()
    vim.api.nvim_buf_attach(real, false, {
      on_lines = function(_, _, _, from, old_end, new_end)
        if not self.pushing then
          self:follow(from, old_end, new_end)
          return changed()
        end
      end,
      on_reload = reread,
      -- :edit! detaches, and then reads the file into the same buffer.
      on_detach = vim.schedule_wrap(function()
        if self:is_alive() then
          attach()
          reread()
        end
      end),
    })
  end
  attach()
  vim.api.nvim_buf_attach(buf, false, { on_lines = later })
  return self
end

return Mirror

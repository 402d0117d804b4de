-- A side window with the links to the current note. It follows the cursor from note to note.
local buffers = require("twill.core.buffers")
local float = require("twill.core.ui.float")
local host = require("twill.core.host")
local label = require("twill.core.ui.label")
local open = require("twill.core.ui.open")
local view_keys = require("twill.core.ui.keys")

local M = {}

---@class twill.BacklinksPanel
---@field buf integer
---@field win integer
---@field path? string the note that it is about
---@field places table<integer, twill.Place> by row
---@field drawn table what `draw` was last given
---@field related? { caption: twill.Piece[], path: string, why: string }[]
---@field relating? boolean whether the host is being asked for them
local Panel = {}
Panel.__index = Panel

local RELATED = 5
local RETRY_MS = 2000

---@type table<integer, twill.BacklinksPanel> by tab page
local panels = {}

---@param heading string
---@param note string
---@param found? table[] the notes of link.backlink_notes
function Panel:draw(heading, note, found)
  local rows = { { { " " .. heading, "TwillHeading" } }, { { " " .. note, "TwillMuted" } } }
  self.places, self.drawn = {}, { heading, note, found }
  for _, from in ipairs(found or {}) do
    vim.list_extend(rows, { {}, { { " " .. from.title, "TwillTitle" } } })
    for index, link in ipairs(from.links) do
      rows[#rows + 1] = { { "   " .. link.before }, { link.text, "TwillKey" }, { link.after } }
      self.places[#rows] = { path = from.path, line = link.line, col = link.col }
      self.places[#rows - 1] = index == 1 and self.places[#rows] or self.places[#rows - 1]
    end
  end
  for index, other in ipairs(self.related or {}) do
    vim.list_extend(rows, index == 1 and { {}, { { " Related", "TwillHeading" } }, {} } or {})
    vim.list_extend(
      rows,
      { { { " " .. label.short(other.caption), "TwillTitle" } }, { { "   " .. other.why, "TwillMuted" } } }
    )
    self.places[#rows - 1], self.places[#rows] = { path = other.path }, { path = other.path }
  end
  float.draw(self.buf, rows)
end

--- One question at a time: it is slower than backlinks, and the cursor may pass through many notes.
function Panel:relate()
  local path = self.path
  if self.relating or not vim.api.nvim_buf_is_valid(self.buf) then
    return
  end
  self.relating = true
  host.call("note.related", { path = path, limit = RELATED, partial = true }, function(_, found)
    self.relating = false
    if self.path ~= path or not vim.api.nvim_buf_is_valid(self.buf) then
      return self:relate()
    end
    self.related = found and found.notes
    self:draw(unpack(self.drawn))
    if found and found.indexing then
      vim.defer_fn(function()
        self:relate()
      end, RETRY_MS)
    end
  end)
end

function Panel:refresh()
  local path = self.path
  if not path then
    return self:draw("Backlinks", "Open a note to see them")
  end
  host.call("link.backlink_notes", { path = path }, function(err, found)
    if self.path ~= path or not vim.api.nvim_buf_is_valid(self.buf) then
      return
    elseif err then
      return self:draw("Backlinks", err)
    end
    local counts = ("%s from %s"):format(label.count(found.links, "link"), label.count(found.total, "note"))
    local shown = found.total > #found.notes and (", the first %d shown"):format(#found.notes) or ""
    self:draw(found.title, found.links > 0 and counts .. shown or "Nothing links here", found.notes)
    self:relate()
  end)
end

--- Prompts, floats and files outside the vault leave it as it is.
---@param buf integer
function Panel:follow(buf)
  if buffers.file(buf) and require("twill.core.vault").may_be_in_vault(buf) then
    self.related = self.path == buffers.file(buf) and self.related or nil
    self.path = buffers.file(buf)
    self:refresh()
  end
end

--- The other windows of the current tab page, without floats.
---@return integer[]
function Panel:neighbours()
  return vim.tbl_filter(function(win)
    return win ~= self.win and vim.api.nvim_win_get_config(win).relative == ""
  end, vim.api.nvim_tabpage_list_wins(0))
end

function Panel:close()
  -- The last window cannot be closed, but it loses the panel with its buffer.
  pcall(float.close, self.win)
  pcall(vim.api.nvim_buf_delete, self.buf, { force = true })
end

function Panel:leave()
  vim.cmd(#self:neighbours() == 0 and "topleft vnew" or "wincmd p")
  if vim.api.nvim_get_current_win() == self.win then
    vim.cmd.wincmd("W")
  end
end

---@param how twill.How
---@return fun()
function Panel:opening(how)
  return function()
    local place = self.places[vim.fn.line(".")]
    if place then
      self:leave()
      open.place(place, how)
    end
  end
end

function Panel:map_keys()
  local function close()
    self:close()
  end
  local function mentions()
    self:leave()
    return self.path and require("twill.features.links.mentions").mentions_of(self.path)
  end
  local function link()
    local place = self.places[vim.fn.line(".")]
    if not place then
      return
    end
    self:leave()
    local context = { buf = vim.api.nvim_get_current_buf(), win = vim.api.nvim_get_current_win() }
    local put = require("twill.core.ui.insert").at(context)
    return put and require("twill.features.links.insert").put_links(context, put, { place.path })
  end
  local keys = {
    { "<CR>", "go to the link", self:opening("edit") },
    { "<C-s>", "go to it in a split", self:opening("split") },
    { "i", "insert a link to this note", link },
    { "m", "unlinked mentions", mentions },
  }
  view_keys.map(self.buf, keys, close)
end

---@param tab integer
function Panel:listen(tab)
  local group = vim.api.nvim_create_augroup("twill.backlinks." .. tab, {})
  local function on(events, options, callback)
    options.group, options.callback = group, function()
      callback()
    end
    vim.api.nvim_create_autocmd(events, options)
  end
  -- Scheduled: a buffer that a plugin only passes through is not where the user is.
  on(
    { "BufEnter", "BufFilePost" },
    {},
    vim.schedule_wrap(function()
      if panels[tab] == self and vim.api.nvim_get_current_tabpage() == tab then
        self:follow(vim.api.nvim_get_current_buf())
      end
    end)
  )
  -- It goes with the last note's window, so that :quit ends Neovim, or refuses to, as it does without it.
  on("QuitPre", { nested = true }, function()
    local current = vim.api.nvim_get_current_win()
    if vim.api.nvim_get_current_tabpage() == tab and vim.deep_equal(self:neighbours(), { current }) then
      self:close()
    end
  end)
  on("User", { pattern = { "TwillVaultChanged", "TwillChanged" } }, function()
    self:refresh()
  end)
  on("BufWipeout", { buffer = self.buf }, function()
    panels[tab] = nil
    vim.api.nvim_del_augroup_by_id(group)
  end)
end

---@param context twill.Context
function M.toggle(context)
  local tab = vim.api.nvim_get_current_tabpage()
  if panels[tab] and vim.api.nvim_win_is_valid(panels[tab].win) then
    return panels[tab]:close()
  end
  local buf = float.scratch("twill-backlinks")
  local width = math.max(24, math.min(48, math.floor(vim.o.columns * 0.36)))
  local win = vim.api.nvim_open_win(buf, false, { split = "right", win = -1, width = width, style = "minimal" })
  local options =
    { wrap = true, linebreak = true, breakindent = true, winfixwidth = true, winfixbuf = true, foldenable = false }
  options.statusline = " Backlinks%=g? keys "
  for name, value in pairs(options) do
    vim.wo[win][0][name] = value
  end
  local self = setmetatable({ buf = buf, win = win, places = {} }, Panel)
  panels[tab] = self
  self:map_keys()
  self:listen(tab)
  self:refresh()
  self:follow(context.buf)
end

return M

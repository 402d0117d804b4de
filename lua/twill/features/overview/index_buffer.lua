-- The text of the index. The first screen comes at once, and the rest follows in pages.
local host = require("twill.core.host")
local label = require("twill.core.ui.label")
local message = require("twill.core.ui.message")

local namespace = vim.api.nvim_create_namespace("twill.index")

---@class twill.IndexParams
---@field query? string
---@field sort? string
---@field order? "asc"|"desc"

---@class twill.Index
---@field sheet twill.Sheet
---@field params twill.IndexParams
---@field order? "asc"|"desc" the one in force
---@field root? string
---@field pages string[] the files and details of each page's lines, as JSON
---@field unpacked? { json: string, rows: [string, string][] } the page that was read last
---@field loading? table the load whose pages count
local Index = {}
Index.__index = Index

local PAGE = 200
local HEAD = 2
local DIRECTIONS = { date = { asc = "oldest first", desc = "newest first" } }
DIRECTIONS.modified = DIRECTIONS.date

local SYNTAX = [[
syntax match TwillHeading /^##\? .*/
syntax match TwillMuted /\%2l.*\|^No note.*/
syntax match TwillTodo /^- \[ \]\ze \[/ nextgroup=TwillIndexLink skipwhite
syntax match TwillDone /^- \[x\]\ze \[/ nextgroup=TwillIndexLink skipwhite
syntax match TwillDelimiter /^-\ze \(\[[ x]\] \[\)\@!/ nextgroup=TwillIndexLink skipwhite
syntax region TwillIndexLink matchgroup=TwillDelimiter start=/\[/ end=/\]([^()]*)$/ concealends oneline contained
  \ contains=TwillIndexEscape
syntax match TwillIndexEscape /\\./he=s+1 contained transparent contains=TwillIndexBackslash
syntax match TwillIndexBackslash /\\\ze./ contained conceal
]]

require("twill.core.ui.highlights").link({ TwillTodo = "DiagnosticWarn", TwillDone = "DiagnosticOk" })

---@type twill.Index?
local shown

-- Only the lines on the screen are decorated, whatever the size of the vault.
vim.api.nvim_set_decoration_provider(namespace, {
  on_win = function(_, _, buf)
    return shown ~= nil and buf == shown.sheet.buf
  end,
  on_line = function(_, _, buf, row)
    local detail = shown and select(2, shown:row(row + 1))
    if detail and detail ~= "" then
      vim.api.nvim_buf_set_extmark(
        buf,
        namespace,
        row,
        0,
        { ephemeral = true, virt_text = { { detail, "TwillMuted" } } }
      )
    end
  end,
})

---@param sheet twill.Sheet in the current window
---@param params twill.IndexParams
---@return twill.Index
function Index.new(sheet, params)
  vim.api.nvim_exec2(SYNTAX, {})
  shown = setmetatable({ sheet = sheet, params = params, pages = {} }, Index)
  return shown
end

--- Pages stay packed: collecting among 200,000 live strings would hold the editor for a frame or more.
---@param line integer
---@return string? file relative to `root`
---@return string? detail
function Index:row(line)
  local json = self.pages[math.floor((line - HEAD - 1) / PAGE) + 1]
  if json and (not self.unpacked or self.unpacked.json ~= json) then
    self.unpacked = { json = json, rows = vim.json.decode(json) }
  end
  return unpack(json and self.unpacked.rows[(line - HEAD - 1) % PAGE + 1] or {})
end

---@param first integer from 0
---@param last integer just past the end, or -1
---@param lines string[]
function Index:write(first, last, lines)
  local buf = self.sheet.buf
  vim.bo[buf].modifiable = true
  vim.api.nvim_buf_set_lines(buf, first, last, false, lines)
  vim.bo[buf].modifiable = false
end

---@param page table
---@return string[]
function Index:head(page)
  local query = self.params.query or ""
  local direction = (DIRECTIONS[page.sort] or { asc = "ascending", desc = "descending" })[page.order]
  local what = label.count(page.total, "note") .. (query ~= "" and " matching " .. query:gsub("%c", " ") or "")
  return { "# Notes Index", ("%s · by %s, %s · g? keys"):format(what, page.sort, direction) }
end

--- Writes over the old text page by page, so that a refresh leaves the cursor where it is.
---@param asked? boolean by the user, whose next keys then wait for the first page
function Index:load(asked)
  local loading = {}
  self.loading = loading
  local function fetch(offset)
    local params = vim.tbl_extend("force", self.params, { offset = offset, limit = PAGE })
    local call = asked and offset == 0 and host.hold or host.call
    call("vault.index", params, function(err, page)
      if self.loading ~= loading or not vim.api.nvim_buf_is_loaded(self.sheet.buf) then
        return
      elseif err then
        self.loading = nil
        return message.error(err)
      end
      local lines = offset == 0 and self:head(page) or {}
      local first, through = offset == 0 and 0 or HEAD + offset, offset + #page.lines
      local rows = {}
      for index, line in ipairs(page.lines) do
        lines[#lines + 1] = line.text:gsub("\n", " ")
        -- Sorted by date, the headings have it.
        local date = page.sort ~= "date" and line.date
        rows[index] = { line.file, date and vim.trim(date .. "  " .. line.detail) or line.detail }
      end
      local number = offset / PAGE + 1
      self.pages[number] = vim.json.encode(rows)
      if page.total == 0 then
        local unfiltered = (self.params.query or "") == ""
        vim.list_extend(lines, { "", unfiltered and "No notes yet. :Twill new makes the first." or "No note matches." })
      end
      self.root, self.order = page.root, page.order
      local finished = through >= page.line_count
      self.pages = finished and vim.list_slice(self.pages, 1, number) or self.pages
      local fresh = vim.api.nvim_buf_line_count(self.sheet.buf) == 1
      self:write(first, finished and -1 or first + #lines, lines)
      for _, win in ipairs(fresh and page.total > 0 and vim.fn.win_findbuf(self.sheet.buf) or {}) do
        vim.api.nvim_win_set_cursor(win, { HEAD + 4, 0 })
      end
      if finished then
        self.loading = nil
      else
        fetch(through)
      end
    end, self.sheet.at)
  end
  fetch(0)
end

---@param first integer
---@param last integer
---@return string[]
function Index:paths(first, last)
  local paths = {}
  for line = first, last do
    local file = self:row(line)
    paths[#paths + 1] = file and vim.fn.simplify(self.root .. "/" .. file)
  end
  return paths
end

return Index

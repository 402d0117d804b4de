-- Picking entries, and choosing among the few things that one entry has.
local buffers = require("twill.core.buffers")
local float = require("twill.core.ui.float")
local host = require("twill.core.host")
local label = require("twill.core.ui.label")
local message = require("twill.core.ui.message")
local picker = require("twill.core.picker")
local sources = require("twill.core.picker.sources")

local M = {}

---@class twill.Entry as bib.get gives it; bib.find leaves out what follows `marks`
---@field key string
---@field names string
---@field year string
---@field title string
---@field file string
---@field line integer
---@field marks table<string, boolean>
---@field reference string
---@field fields table<string, string>
---@field notes string[]
---@field files string[]
---@field links string[]

local NAMES_WIDTH = 19
local MARKS = { { "note", "N" }, { "file", "F" }, { "link", "L" }, { "cited", "C" } }

--- A buffer as the methods take it.
---@param buf integer
---@param lines? string[] a part of it
---@return { path: string?, text: string, filetype: string }
function M.document(buf, lines)
  local text = table.concat(lines or vim.api.nvim_buf_get_lines((buffers.whole(buf)), 0, -1, false), "\n")
  return { path = buffers.file(buf), text = text, filetype = vim.bo[buf].filetype }
end

--- The same, with the cursor's line and column.
---@param context twill.Context
---@return table
function M.place(context)
  local cursor = vim.api.nvim_win_get_cursor(context.win)
  local _, above = buffers.whole(context.buf)
  return vim.tbl_extend("force", M.document(context.buf), { line = above + cursor[1], col = cursor[2] + 1 })
end

---@param text string
---@param width integer
---@return string
local function cell(text, width)
  local fitted = float.fit(text, width)
  return fitted .. (" "):rep(width + 1 - vim.api.nvim_strwidth(fitted))
end

---@param entry twill.Entry
---@return twill.Item
local function to_item(entry)
  local chunks = {}
  for index, mark in ipairs(MARKS) do
    chunks[index] = entry.marks[mark[1]] and { mark[2], "TwillKey" } or { "·", "TwillDelimiter" }
  end
  vim.list_extend(chunks, {
    { " " .. cell(entry.names, NAMES_WIDTH), "TwillTitle" },
    { cell(entry.year, 4), "TwillSignature" },
    { entry.title },
    { "  " .. entry.key, "TwillMuted" },
  })
  return { id = entry.key, label = chunks }
end

---@param item twill.Item
---@param answer fun(preview: twill.Preview)
function M.preview(item, answer)
  host.call("bib.get", { key = item.id, quick = true }, function(err, entry)
    if err then
      return answer({ lines = { err } })
    end
    local lines = { entry.reference, "", "key   " .. entry.key }
    for _, kind in ipairs({ "note", "file", "link" }) do
      for _, target in ipairs(entry[kind .. "s"]) do
        lines[#lines + 1] = kind .. "  " .. (kind == "link" and target or vim.fs.basename(target))
      end
    end
    answer({ lines = vim.list_extend(lines, { "", entry.fields.abstract }) })
  end)
end

local problems_told = 0

local function tell_of_problems()
  host.call("bib.find", { limit = 0 }, function(_, found)
    local count = found and #found.problems or problems_told
    if count > 0 and count ~= problems_told then
      -- While the picker is open, "-- INSERT --" would take the message's place.
      vim.api.nvim_create_autocmd("SafeState", {
        group = vim.api.nvim_create_augroup("twill.bib.problems", {}),
        callback = function()
          if vim.fn.mode() == "n" then
            message.warn(label.count(count, "problem") .. " in the bibliography; see :Twill bib-check")
            return true
          end
        end,
      })
    end
    problems_told = count
  end)
end

--- An item's id is its key. `fields.filter` narrows the entries, unseen.
---@param buf integer whose citations are marked
---@param fields table
function M.open(buf, fields)
  local cited, waiting
  local function search(request, answer)
    -- The picker opens at once, and takes what is typed while the bibliography loads.
    waiting = function()
      local query = ("!is:xdata %s %s"):format(fields.filter or "", request.query)
      host.call("bib.find", { query = query, limit = request.limit, cited = cited, quick = true }, function(err, found)
        answer(err, found and { total = found.total, items = vim.tbl_map(to_item, found.entries) })
      end)
    end
    return cited and waiting()
  end
  host.call("bib.citations", M.document(buf), function(_, uses)
    local keys = {}
    for _, use in ipairs(uses or {}) do
      keys[use.key] = use.form ~= "reference" or keys[use.key]
    end
    cited = vim.tbl_keys(keys)
    if waiting then
      waiting()
    end
    tell_of_problems()
  end)
  local empty = 'No sources yet. Set the "bibliography" option, or use :Twill bib-add.'
  local defaults = { search = search, preview = M.preview, multi = true, empty = empty }
  local source = vim.tbl_extend("force", defaults, fields)
  source.title = fields.title .. " ─ Note File Link Cited"
  picker.open(source)
end

--- Asks only if there is more than one.
---@param title string
---@param values string[]
---@param on_choice fun(value: string)
---@param show? fun(value: string): string
function M.one_of(title, values, on_choice, show)
  if #values == 1 then
    return on_choice(values[1])
  end
  local items = vim.tbl_map(function(value)
    return { id = value, label = { { show and show(value) or value } } }
  end, values)
  picker.open(sources.list(items, {
    title = title,
    confirm = function(chosen)
      on_choice(chosen[1].id)
    end,
  }))
end

---@alias twill.Choice { text: string, detail: string?, run: fun() }

---@param choices twill.Choice[]
---@param fields table
function M.menu(choices, fields)
  local width, items = 0, {}
  for _, choice in ipairs(choices) do
    width = math.max(width, vim.api.nvim_strwidth(choice.text))
  end
  for index, choice in ipairs(choices) do
    local chunks = { { cell(choice.text, width + 1) }, { choice.detail or "", "TwillMuted" } }
    items[index] = { id = tostring(index), label = chunks, choice = choice }
  end
  local function confirm(chosen)
    chosen[1].choice.run()
  end
  picker.open(sources.list(items, vim.tbl_extend("force", { confirm = confirm }, fields)))
end

--- Keys that start as `lead` does, for the command line.
---@type twill.Completer
function M.complete_keys(_, lead)
  local _, found = host.wait("bib.find", { query = lead, limit = 200 }, 1500)
  return vim.tbl_map(function(entry)
    return entry.key
  end, found and found.entries or {})
end

return M

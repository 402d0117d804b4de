-- `:Twill time-report`, `time-export` and `time-import`.
local host = require("twill.core.host")
local message = require("twill.core.ui.message")
local prompt = require("twill.core.ui.prompt")

local M = {}

local RANGES = { "today", "yesterday", "week", "last-week", "month", "last-month", "year", "all" }
local GROUPINGS = { "day", "context", "note", "tag" }

--- Takes the word that is one of `choices`, wherever it stands; the rest is a range.
---@param args string[]
---@param choices string[]
---@return string? choice
---@return string? range
local function choice_and_range(args, choices)
  local choice, rest = nil, {}
  for _, word in ipairs(args) do
    if vim.list_contains(choices, word) then
      choice = word
    elseif word ~= "by" then
      rest[#rest + 1] = word
    end
  end
  return choice, #rest > 0 and table.concat(rest, " ") or nil
end

---@type twill.Completer
function M.words(args)
  return #args == 0 and RANGES or GROUPINGS
end

---@type twill.Completer
function M.files(_, lead)
  local home = vim.startswith(lead, "~")
  return vim.tbl_map(function(path)
    return home and vim.fn.fnamemodify(path, ":~") or path
  end, vim.fn.getcompletion(lead, "file"))
end

---@param context twill.Context
function M.report(context)
  local by, range = choice_and_range(context.args, GROUPINGS)
  require("twill.features.time.report").open(context, { range = range or "today", by = by })
end

--- Into a buffer with no name, so that the user's own `:write` decides where it goes.
---@param context twill.Context
function M.export(context)
  local format, range = choice_and_range(context.args, { "json", "csv" })
  host.ask("time.export", { format = format, range = range }, function(export)
    local buf = vim.api.nvim_create_buf(true, false)
    vim.api.nvim_buf_set_lines(buf, 0, -1, false, vim.split(export.text, "\r?\n", { trimempty = true }))
    vim.bo[buf].filetype = format or "json"
    vim.cmd.sbuffer(buf)
    message.info(("%d exported; :write FILE saves them"):format(export.count))
  end)
end

---@param context twill.Context
function M.import(context)
  local function import(path)
    if path == "" then
      return
    end
    host.ask("time.import", { path = vim.fn.fnamemodify(path, ":p") }, function(result)
      message.info(("imported %d; %d already in the log"):format(result.imported, result.duplicates))
    end)
  end
  if context.text ~= "" then
    return import(table.concat(context.args, " "))
  end
  prompt.text("File to import", nil, import, "file")
end

return M

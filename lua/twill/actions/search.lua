local change = require("twill.change")
local content_source = require("twill.writing.content_source")
local float = require("twill.ui.float")
local host = require("twill.host")
local label = require("twill.ui.label")
local message = require("twill.ui.message")
local picker = require("twill.picker")
local places = require("twill.picker.places")
local sources = require("twill.picker.sources")

local M = {}

local TOGGLE = "<C-g>"

---@param regex boolean
---@return string
local function title_of(regex)
  return regex and "Search text: regular expressions" or "Search text"
end

---@param query string
---@param regex boolean
local function search_text(query, regex)
  local again, stop
  local function search(request, answer)
    -- The same query again asks for more rows, and early results would take away those shown.
    local early = again == nil or request.query ~= query
    query = request.query
    again = function()
      stop = content_source.search({ query = query, limit = request.limit, regex = regex }, early, answer)
    end
    again()
    return function()
      stop()
    end
  end
  local function reopen()
    search_text(query, not regex)
  end
  local origin = vim.api.nvim_get_current_win()
  picker.open({
    title = title_of(regex),
    query = query,
    search = search,
    multi = true,
    preview = places.preview,
    empty = 'Type words or "a phrase"; _tag and --title narrow by name',
    actions = { { key = TOGGLE, desc = "regex", run = reopen } },
  })
  -- An action needs a result and closes the picker; this key must work on none, and in place.
  local win = vim.api.nvim_get_current_win()
  if win ~= origin then
    vim.keymap.set({ "i", "n" }, TOGGLE, function()
      regex = not regex
      if vim.api.nvim_win_get_config(win).title then
        vim.api.nvim_win_set_config(win, { title = float.title(title_of(regex), vim.api.nvim_win_get_width(win)) })
      end
      if again then
        stop()
        again()
      end
    end, { buffer = true, nowait = true, desc = "regex" })
  end
end

---@param context twill.Context
function M.content(context)
  local selected = require("twill.ui.insert").selected_text(context.selection)
  search_text(selected and '"' .. selected .. '"' or context.text, false)
end

---@param context { text: string }
function M.untagged(context)
  local query = context.text
  local function search(request, answer)
    query = request.query
    host.call("note.untagged", { query = query, limit = request.limit, labels = true }, function(err, found)
      local items = vim.tbl_map(function(note)
        return { id = note.path, path = note.path, label = label.full(note.label) }
      end, found and found.notes or {})
      answer(err, found and { total = found.total, items = items })
    end)
  end
  --- The list comes back afterwards, for the next note.
  local function tag(items)
    picker.open(sources.tag_editor("Add tags", {}, function(tags)
      change.run("note.update", { paths = sources.ids(items), add_tags = tags }, function(outcome)
        message.info(require("twill.ui.change_preview").summary(outcome))
        M.untagged({ text = query })
      end)
    end))
  end
  local function choose(items)
    require("twill.actions.files").choose(sources.ids(items))
  end
  picker.open(sources.notes({
    title = "Notes without tags",
    query = query,
    search = search,
    empty = "No note is without tags",
    actions = { { key = "<C-a>", desc = "add tags", run = tag }, { key = "<C-e>", desc = "change", run = choose } },
  }))
end

return M

local change = require("twill.core.change")
local content_source = require("twill.features.search.exact_source")
local message = require("twill.core.ui.message")
local picker = require("twill.core.picker")
local places = require("twill.core.picker.places")
local sources = require("twill.core.picker.sources")

local M = {}

---@param regex boolean
---@return string
local function title_of(regex)
  return regex and "Search text: regular expressions" or "Search text"
end

---@param context twill.Context
function M.content(context)
  local selected = require("twill.core.ui.insert").selected_text(context.selection)
  local regex, asked = false, nil
  local source = {
    title = title_of(regex),
    query = selected and '"' .. selected .. '"' or context.text,
    multi = true,
    preview = places.preview,
    empty = 'Type words or "a phrase"; _tag and --title narrow by name',
  }
  function source.search(request, answer)
    -- The same query again asks for more rows, and early results would take away those shown.
    local early = request.query ~= asked
    asked = request.query
    return content_source.search({ query = asked, limit = request.limit, regex = regex }, early, answer)
  end
  local function switch()
    regex, asked = not regex, nil
    source.title = title_of(regex)
  end
  source.switch = { key = "<C-g>", desc = "regex", run = switch }
  picker.open(source)
end

---@param context { text: string }
function M.untagged(context)
  local query = context.text
  local function search(request, answer)
    query = request.query
    sources.search_notes("note.untagged")(request, answer)
  end
  --- The list comes back afterwards, for the next note.
  local function tag(items)
    picker.open(sources.tag_editor("Add tags", {}, function(tags)
      change.run("note.update", { paths = sources.ids(items), add_tags = tags }, function(outcome)
        message.info(require("twill.core.ui.change_preview").summary(outcome))
        M.untagged({ text = query })
      end)
    end))
  end
  local function choose(items)
    require("twill.features.refactor.files").choose(sources.ids(items))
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

local content_source = require("twill.features.search.exact_source")
local picker = require("twill.core.picker")
local places = require("twill.core.picker.places")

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

return M

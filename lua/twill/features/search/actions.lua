local exact_source = require("twill.features.search.exact_source")
local host = require("twill.core.host")
local picker = require("twill.core.picker")
local places = require("twill.core.picker.places")
local ranked_source = require("twill.features.search.ranked_source")

local M = {}

--- In the order that the key goes through them.
local MODES = {
  { name = "ranked", title = "Search text" },
  { name = "exact", title = "Search text: exact" },
  { name = "regex", title = "Search text: regular expressions" },
}

---@param context twill.Context
function M.content(context)
  local selected = require("twill.core.ui.insert").selected_text(context.selection)
  local source = {
    title = MODES[1].title,
    query = selected and '"' .. selected .. '"' or context.text,
    multi = true,
    preview = places.preview,
    empty = 'Type words or "a phrase"; _tag and --title narrow by name',
  }
  -- The picker opens before the host has said which mode is first.
  local steps, known, postponed, stop, asked = 0, false, nil, nil, nil

  local function search(request, answer)
    local mode = MODES[steps % #MODES + 1]
    local params = { query = request.query, limit = request.limit }
    -- The same query again asks for more rows, and early results would take away those shown.
    local early = request.query ~= asked
    source.title, asked = mode.title, request.query
    if mode.name ~= "ranked" then
      params.regex = mode.name == "regex"
      return exact_source.search(params, early, answer)
    end
    return ranked_source.search(params, function(err, page, indexing)
      source.title = mode.title .. (indexing and ": still indexing" or "")
      answer(err, page)
    end)
  end

  function source.search(request, answer)
    postponed = function()
      stop = search(request, answer)
    end
    if known then
      postponed()
    end
    return function()
      postponed = nil
      return stop and stop()
    end
  end
  local function switch()
    steps, asked = steps + 1, nil
  end
  source.switch = { key = "<C-g>", desc = "mode", run = switch }

  host.call("options.get", {}, function(_, settings)
    for index, mode in ipairs(MODES) do
      steps = steps + (settings and mode.name == settings.options.search.mode and index - 1 or 0)
    end
    known = true
    return postponed and postponed()
  end)
  picker.open(source)
end

return M

local buffers = require("twill.core.buffers")
local find = require("twill.features.notes.find")
local host = require("twill.core.host")
local sources = require("twill.core.picker.sources")

local M = {}

--- The words are a query, but for `sort=…` and `order=…`.
---@param context twill.Context
function M.index(context)
  local index = require("twill.features.overview.index")
  local params, terms = {}, {}
  local choices = { sort = index.SORTS, order = { "asc", "desc" } }
  for _, word in ipairs(context.args) do
    local name, value = word:match("^(%a+)=(.*)")
    if not choices[name] then
      terms[#terms + 1] = word
    elseif vim.list_contains(choices[name], value) then
      params[name] = value
    else
      return require("twill.core.ui.message").error(
        ("%s must be one of %s"):format(name, table.concat(choices[name], ", "))
      )
    end
  end
  params.query = table.concat(terms, " ")
  index.open(params)
end

---@param _ string[]
---@param lead string
---@return string[]
function M.complete_index(_, lead)
  local is_tag = vim.startswith(lead, "_")
  local words = vim.tbl_map(function(word)
    return (is_tag and "_" or "sort=") .. word
  end, is_tag and require("twill.core.complete").tags() or require("twill.features.overview.index").SORTS)
  return vim.list_extend(words, { "order=asc", "order=desc" })
end

function M.stats()
  require("twill.features.overview.stats").open()
end

---@param context twill.Context
function M.orphans(context)
  local search = sources.search_notes("note.orphans")
  find.browse({ title = "Orphans", query = context.text, search = search, empty = "Every note has a link to it" })
end

---@param context twill.Context
function M.random(context)
  host.ask(
    "note.random",
    { query = context.text, except = buffers.file(context.buf) },
    require("twill.core.ui.open").place
  )
end

return M

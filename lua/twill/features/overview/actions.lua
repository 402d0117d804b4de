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

return M

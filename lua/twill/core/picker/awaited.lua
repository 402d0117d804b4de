-- A source for a list that the host sends whole. The picker opens at once, and takes what is typed meanwhile.
local host = require("twill.core.host")
local picker = require("twill.core.picker")
local places = require("twill.core.picker.places")
local sources = require("twill.core.picker.sources")

local M = {}

---@param method string
---@param params table
---@param to_items fun(result: any): twill.Item[]
---@param fields table
---@return twill.Source
function M.source(method, params, to_items, fields)
  local found, failure, last_search
  local function search(request, answer)
    last_search = function()
      if not found then
        return failure and answer(failure)
      end
      found.search(request, function(_, page)
        answer(nil, { items = vim.list_slice(page.items, 1, request.limit), total = page.total })
      end)
    end
    last_search()
  end
  host.call(method, params, function(err, result)
    failure, found = err, result and sources.list(to_items(result), {})
    return last_search and last_search()
  end)
  return vim.tbl_extend("force", { search = search }, fields)
end

--- Opens a picker at once, and fills it when the host has answered.
---@param method string
---@param params table
---@param to_items fun(result: any): twill.Item[]
---@param fields table for the source
function M.places(method, params, to_items, fields)
  fields = vim.tbl_extend("force", { multi = true, preview = places.preview }, fields)
  picker.open(M.source(method, params, to_items, fields))
end

return M

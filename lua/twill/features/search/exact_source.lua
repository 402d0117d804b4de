-- The picker source of content search. Results stream in, and each keystroke stops the last search.
local host = require("twill.core.host")
local match_item = require("twill.features.search.match_item")

local M = {}

--- What takes the early results of each running search.
---@type table<string, fun(found: table)>
local listeners = {}
local searches = 0

vim.api.nvim_create_autocmd("User", {
  pattern = "TwillSearchProgress",
  group = vim.api.nvim_create_augroup("twill.search", {}),
  callback = function(event)
    local listener = listeners[event.data.stream]
    if listener then
      listener(event.data)
    end
  end,
})

---@param params { query: string, limit: integer, regex: boolean }
---@param early boolean whether to answer before the search ends
---@param answer fun(err: string?, page: twill.Page?)
---@return fun() stop
function M.search(params, early, answer)
  searches = searches + 1
  local stream = "picker " .. searches
  local function show(found)
    answer(nil, { total = found.total, items = vim.tbl_map(match_item, found.matches) })
  end
  listeners[stream] = early and show or function() end
  host.call("content.search", vim.tbl_extend("force", params, { stream = stream, brief = true }), function(err, found)
    if listeners[stream] then
      listeners[stream] = nil
      return err and answer(err) or found and show(found)
    end
  end)
  return function()
    if listeners[stream] then
      listeners[stream] = nil
      host.call("content.cancel", { stream = stream }, function() end)
    end
  end
end

return M

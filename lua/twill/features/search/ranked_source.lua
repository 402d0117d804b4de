-- The picker source of ranked search. One question is under way at a time, so fast typing builds no queue.
local host = require("twill.core.host")
local match_item = require("twill.features.search.match_item")

local M = {}

--- How soon to ask again while the index is taking in words.
local RETRY_MS = 700

---@type function? asks the latest question, once the host is free
local pending
local busy = false

local function ask_next()
  if pending and not busy then
    local ask = pending
    pending, busy = nil, true
    ask()
  end
end

---@param params { query: string, limit: integer }
---@param answer fun(err: string?, page: twill.Page?, indexing: boolean?)
---@return fun() stop
function M.search(params, answer)
  local stopped = false
  local function enqueue()
    if stopped then
      return
    end
    pending = function()
      host.call("note.search", vim.tbl_extend("force", params, { partial = true, labels = true }), function(err, found)
        busy = false
        ask_next()
        if stopped or err then
          return stopped or answer(err)
        end
        answer(nil, { total = found.total, items = vim.tbl_map(match_item, found.notes) }, found.indexing)
        return found.indexing and vim.defer_fn(enqueue, RETRY_MS)
      end)
    end
    ask_next()
  end
  enqueue()
  return function()
    stopped = true
  end
end

return M

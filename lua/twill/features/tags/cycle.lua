local buffers = require("twill.core.buffers")
local host = require("twill.core.host")
local message = require("twill.core.ui.message")

local M = {}

--- Buffers, once for each press. A press must wait for the name that the one before it gives.
---@type integer[]
local queue = {}

local function work()
  local path = vim.api.nvim_buf_is_valid(queue[1]) and buffers.require_file(queue[1])
  if not path then
    queue = {}
    return
  end
  host.call("note.cycle", { path = path }, function(err, outcome)
    table.remove(queue, 1)
    if err then
      queue = {}
      return message.error(err)
    end
    if #queue > 0 then
      return work()
    end
    local links = require("twill.core.ui.label").count(outcome.links, "link")
    local state = outcome.tag and "marked as " .. outcome.tag or "a plain note again"
    message.info(state .. (outcome.links > 0 and ("; %s updated"):format(links) or ""))
  end)
end

---@param context twill.Context
function M.cycle(context)
  local function press()
    table.insert(queue, (buffers.whole(context.buf)))
    if #queue == 1 then
      work()
    end
  end
  if #queue > 0 then
    return press()
  end
  require("twill.core.first_write").guard(press)
end

return M

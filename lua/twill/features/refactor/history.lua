local change = require("twill.core.change")
local float = require("twill.core.ui.float")
local host = require("twill.core.host")
local message = require("twill.core.ui.message")
local picker = require("twill.core.picker")
local sources = require("twill.core.picker.sources")

local M = {}

local PAST = { undo = "undid", redo = "redid" }

--- Stops at the first step that is refused.
---@param direction "undo"|"redo"
---@param steps integer
local function travel(direction, steps)
  change.write("change." .. direction, {}, function(outcome)
    if steps > 1 then
      return travel(direction, steps - 1)
    end
    message.info(float.fit(("%s: %s"):format(PAST[direction], outcome.description), math.max(30, vim.v.echospace - 8)))
  end)
end

---@param context twill.Context
function M.undo(context)
  if context.text == "forget" then
    return host.ask("change.forget", {}, function(record)
      message.info("kept, and dropped from the history: " .. record.description)
    end)
  elseif context.text ~= "" then
    return message.error(':Twill undo takes no argument but "forget"')
  end
  travel("undo", context.count or 1)
end

---@param context twill.Context
function M.redo(context)
  travel("redo", context.count or 1)
end

---@param records table[] as change.history gives them
---@return twill.Item[]
local function to_items(records)
  local undone = #vim.tbl_filter(function(record)
    return record.undone
  end, records)
  local items = {}
  for index, record in ipairs(records) do
    items[index] = {
      id = tostring(index),
      label = {
        { record.when .. "  ", "TwillMuted" },
        { record.undone and "undone: " or "", "TwillWarning" },
        { record.description, record.undone and "TwillMuted" or nil },
      },
      record = record,
      direction = record.undone and "redo" or "undo",
      steps = record.undone and undone - index + 1 or index - undone,
    }
  end
  return items
end

function M.show()
  host.ask("change.history", {}, function(records)
    picker.open(sources.list(to_items(records), {
      title = "History",
      empty = "No changes yet",
      preview = function(item, answer)
        local record = item.record
        local counts = ("Files renamed: %d   Notes edited: %d   Links: %d"):format(
          record.renamed,
          record.edited,
          record.links
        )
        local effect = ("Enter: %s %s"):format(
          item.direction,
          item.steps > 1 and item.steps .. " changes, ending with this one" or "this"
        )
        answer({ lines = { record.description, "", counts, "", effect } })
      end,
      confirm = function(items)
        travel(items[1].direction, items[1].steps)
      end,
    }))
  end)
end

return M

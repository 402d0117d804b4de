local float = require("twill.core.ui.float")
local picker = require("twill.core.picker")
local sources = require("twill.core.picker.sources")

local M = {}

---@param command twill.Command
---@param group string
---@return twill.Item
local function to_item(command, group)
  local key = command.keymap and require("twill.core.keymaps").key_for(command.keymap, command.key)
  local chunks = {
    { ("%-12s"):format(group), "TwillMuted" },
    { ("%-18s"):format(command.name), "TwillTitle" },
    { float.cell((key or ""):gsub("^<leader>", "␣"):gsub("<Space>", "␣") .. "", 6), "TwillKey" },
    { command.desc },
  }
  return { id = command.name, label = chunks, command = command }
end

--- Lists every command with its key: those for every day, and then the rest by feature.
---@param on_choice fun(command: twill.Command)
function M.open(on_choice)
  local daily, others = {}, {}
  for _, command in ipairs(require("twill.commands")) do
    local group = command.daily and "every day" or command.room:match("^features%.(.*)") or "twill"
    table.insert(command.daily and daily or others, to_item(command, group))
  end
  picker.open(sources.list(vim.list_extend(daily, others), {
    title = "Twill",
    confirm = function(chosen)
      on_choice(chosen[1].command)
    end,
  }))
end

return M

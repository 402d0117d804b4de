local picker = require("twill.core.picker")
local sources = require("twill.core.picker.sources")

local M = {}

--- Lists every command with its key.
---@param on_choice fun(command: twill.Command)
function M.open(on_choice)
  local items = vim.tbl_map(function(command)
    local key = command.keymap and require("twill.core.keymaps").key_for(command.keymap, command.key)
    local chunks =
      { { ("%-18s"):format(command.name), "TwillTitle" }, { command.desc }, { "  " .. (key or ""), "TwillKey" } }
    return { id = command.name, label = chunks, command = command }
  end, require("twill.commands"))
  picker.open(sources.list(items, {
    title = "Twill",
    confirm = function(chosen)
      on_choice(chosen[1].command)
    end,
  }))
end

return M

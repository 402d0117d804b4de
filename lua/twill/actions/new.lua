local host = require("twill.host")
local open = require("twill.ui.open")
local picker = require("twill.picker")
local prompt = require("twill.ui.prompt")
local sources = require("twill.picker.sources")

local M = {}

---@param context twill.Context
function M.run(context)
  host.warm_up()
  prompt.unless_given(context.text, "Title", nil, function(title)
    picker.open(sources.tag_editor("Tags", {}, function(tags)
      host.ask("note.create", { title = title, tags = tags }, open.place)
    end))
  end)
end

return M

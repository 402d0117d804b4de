local buffers = require("twill.core.buffers")
local change = require("twill.core.change")
local choose = require("twill.core.ui.choose")
local label = require("twill.core.ui.label")
local message = require("twill.core.ui.message")

local M = {}

local STYLES = {
  { "id", "denote:IDENTIFIER, as Emacs writes them" },
  { "path", "relative file names" },
  { "wiki", "[[Name]], as Obsidian writes them" },
}

---@param context twill.Context
function M.links(context)
  local scope = context.args[2]
  if scope and scope ~= "vault" then
    return message.error(('write "vault" for all notes, or nothing for this one, not "%s"'):format(scope))
  end
  local path = not scope and buffers.require_file(context.buf) or nil
  if not scope and not path then
    return
  end
  choose.word(context.args[1], "Convert links to", STYLES, function(to)
    change.run("link.convert", { to = to, path = path }, function(outcome)
      local unread = #outcome.unread > 0 and ("; %s could not be read"):format(label.count(#outcome.unread, "note"))
      message.info(label.count(outcome.converted, "link") .. " converted" .. (unread or ""))
    end)
  end)
end

---@type twill.Completer
function M.complete_links(args)
  return ({ { "id", "path", "wiki" }, { "vault" } })[#args + 1] or {}
end

return M

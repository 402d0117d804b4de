local buffers = require("twill.core.buffers")
local change = require("twill.core.change")
local host = require("twill.core.host")
local message = require("twill.core.ui.message")
local picker = require("twill.core.picker")
local prompt = require("twill.core.ui.prompt")
local sources = require("twill.core.picker.sources")

local M = {}

--- Asks for a file's title and tags, both prefilled.
---@param path string
function M.file(path)
  -- Keys typed ahead are meant for the prompt, so they must not reach the note meanwhile.
  local err, note = host.wait("note.get", { path = path })
  if err then
    return message.error(err)
  end
  prompt.input("Title", note.title, function(title)
    picker.open(sources.tag_editor("Tags", note.tags, function(tags)
      -- A title that was left as offered must not rename a note whose name and text disagree.
      local edited = title ~= note.title or not note.id
      change.run("note.rename", { path = path, title = edited and title or nil, old_title = note.title, tags = tags })
    end))
  end)
end

---@param context twill.Context
function M.current(context)
  local path = buffers.require_file(context.buf)
  if path then
    M.file(path)
  end
end

---@param context twill.Context
function M.link(context)
  require("twill.features.links.follow").under_cursor(context, function(found)
    if not found.path then
      return message.error("this link leads to a URL, not to a file")
    end
    M.file(found.path)
  end)
end

---@param context twill.Context
function M.sync_name(context)
  local path = buffers.require_file(context.buf)
  if path then
    change.run("note.rename", { path = path, from_front_matter = true })
  end
end

return M

local buffers = require("twill.core.buffers")
local clipboard = require("twill.core.clipboard")
local host = require("twill.core.host")
local insert = require("twill.core.ui.insert")
local prompt = require("twill.core.ui.prompt")

local M = {}

---@param context twill.Context
function M.insert(context)
  local put = insert.at(context)
  if not put then
    return
  end
  host.warm_up()
  local from, copied = buffers.file(context.buf), context.text == "" and clipboard.text() or ""
  prompt.unless_given(context.text, "URL", not copied:find("%c") and copied or nil, function(url)
    if not url:find("%S") then
      return
    end
    prompt.input("Title (may be empty)", insert.selected_text(context.selection), function(title)
      host.ask("link.url", { url = url, title = title, markup = context.selection ~= nil, from = from }, function(link)
        put({ link.text })
      end)
    end)
  end)
end

return M

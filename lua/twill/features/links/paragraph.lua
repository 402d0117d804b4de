local buffers = require("twill.core.buffers")
local change = require("twill.core.change")
local host = require("twill.core.host")
local insert = require("twill.core.ui.insert")
local picker = require("twill.core.picker")
local sources = require("twill.core.picker.sources")

local M = {}

---@param path string
---@param on_choice fun(line: integer)
local function pick_paragraph(path, on_choice)
  host.ask("note.paragraphs", { path = path }, function(paragraphs)
    local items = vim.tbl_map(function(one)
      return { id = tostring(one.line), path = path, line = one.line, label = { { one.text, "TwillTitle" } } }
    end, paragraphs)
    picker.open(sources.list(items, {
      title = "Link to a paragraph",
      empty = "This note has no paragraphs",
      preview = require("twill.core.picker.places").preview,
      confirm = function(chosen)
        on_choice(chosen[1].line)
      end,
    }))
  end)
end

---@param context twill.Context
function M.link(context)
  local put = insert.at(context)
  if not put then
    return
  end
  local params = { from = buffers.file(context.buf), text = insert.selected_text(context.selection) }
  picker.open(sources.notes({
    title = "Link to a paragraph of",
    query = context.text ~= "" and context.text or nil,
    multi = false,
    confirm = function(items)
      params.path = items[1].path
      pick_paragraph(params.path, function(line)
        params.line = line
        change.write("link.paragraph", params, function(link)
          put({ link.text })
        end)
      end)
    end,
  }))
end

return M

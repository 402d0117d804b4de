-- Pickers of a note's links, and of what a query link finds.
local awaited = require("twill.core.picker.awaited")
local buffers = require("twill.core.buffers")
local label = require("twill.core.ui.label")
local place_item = require("twill.core.ui.place_item")
local sources = require("twill.core.picker.sources")

local M = {}

--- A link that leads to no note is listed at its own place, where it can be followed or mended.
---@param context twill.Context
function M.outgoing(context)
  local path = buffers.require_file(context.buf)
  if not path then
    return
  end
  local function to_item(link)
    local id = link.line .. ":" .. link.col
    local chunks = link.caption and label.full(link.caption)
      or { { link.kind == "missing" and "dead  " or "", "TwillWarning" }, { link.target } }
    table.insert(chunks, 1, { ("%4d  "):format(link.line), "TwillMuted" })
    if link.kind == "note" then
      return { id = id, label = chunks, path = link.path }
    end
    return { id = id, label = chunks, path = path, line = link.line, col = link.col }
  end
  awaited.places("link.outgoing", { path = path }, function(links)
    return vim.tbl_map(to_item, links)
  end, { title = "Links", empty = "This note has no links" })
end

---@param link { search: "contents"|"filenames", query: string }
function M.query(link)
  local function to_item(hit)
    if hit.line then
      return place_item(hit, label.short(hit.caption), { { hit.prose } })
    end
    return sources.note_item(hit)
  end
  awaited.places("link.query", { search = link.search, query = link.query }, function(found)
    if found.total > #found.hits then
      require("twill.core.ui.message").warn(("these are the first %d of %d"):format(#found.hits, found.total))
    end
    return vim.tbl_map(to_item, found.hits)
  end, {
    title = (link.search == "contents" and "Lines matching " or "Names matching ") .. link.query,
    empty = "Nothing matches",
  })
end

---@param context twill.Context
function M.backlinks(context)
  local path = buffers.require_file(context.buf)
  if not path then
    return
  end
  awaited.places("link.backlinks", { path = path, labels = true }, function(links)
    return vim.tbl_map(function(link)
      local prose = link.prose
      return place_item(
        link,
        label.short(link.caption),
        { { prose.before }, { prose.text, "TwillKey" }, { prose.after } }
      )
    end, links)
  end, { title = "Backlinks", empty = "Nothing links here" })
end

return M

local awaited = require("twill.core.picker.awaited")
local buffers = require("twill.core.buffers")
local change = require("twill.core.change")
local find = require("twill.features.notes.find")
local host = require("twill.core.host")
local label = require("twill.core.ui.label")
local message = require("twill.core.ui.message")
local picker = require("twill.core.picker")
local place_item = require("twill.core.ui.place_item")
local places = require("twill.core.picker.places")
local sources = require("twill.core.picker.sources")

local M = {}

---@param mention { path: string, line: integer, col: integer, before: string, match: string, after: string }
---@return twill.Item
local function mention_item(mention)
  local chunks = { { mention.before }, { mention.match, "TwillMatch" }, { mention.after } }
  return place_item(mention, label.short(mention.label), chunks)
end

---@param path string
function M.mentions_of(path)
  local function link(items)
    local chosen = vim.tbl_map(function(item)
      return { path = item.path, line = item.line, col = item.col }
    end, items)
    change.run("link.link_mentions", { path = path, places = chosen }, function()
      message.info(label.count(#chosen, "mention") .. " linked")
      -- The list comes back, for the next one.
      M.mentions_of(path)
    end)
  end
  picker.open(awaited("link.mentions", { path = path, labels = true }, function(mentions)
    return vim.tbl_map(mention_item, mentions)
  end, {
    title = "Unlinked mentions",
    empty = "No note mentions this one without a link",
    multi = true,
    preview = places.preview,
    actions = { { key = "<C-l>", desc = "link", run = link } },
  }))
end

---@param context twill.Context
function M.mentions(context)
  local path = buffers.require_file(context.buf)
  return path and M.mentions_of(path)
end

---@param context twill.Context
function M.orphans(context)
  local search = sources.search_notes("note.orphans")
  find.browse({ title = "Orphans", query = context.text, search = search, empty = "Every note has a link to it" })
end

---@param review { similar: table[], rare: table[] }
---@return twill.Item[]
local function tag_items(review)
  return vim.tbl_map(function(row)
    local like = row.like and (", like %s (%d)"):format(row.like.tag, row.like.count) or ""
    local item = sources.tag_item(row.tag, label.count(row.count, "file") .. like)
    return vim.tbl_extend("error", item, { like = row.like and row.like.tag })
  end, vim.list_extend(review.similar, review.rare))
end

function M.tags()
  local function merge(items)
    local from = items[1].id
    require("twill.core.ui.prompt").input(("Rename %s to"):format(from), items[1].like or from, function(to)
      change.run("tag.rename", { from = from, to = to })
    end)
  end
  local function remove(items)
    change.run("tag.remove", { tag = items[1].id })
  end
  picker.open(awaited("tag.review", {}, tag_items, {
    title = "Rare and near-duplicate tags",
    empty = "No tag is rare, or like another",
    confirm = function(items)
      find.browse({ title = "Tagged " .. items[1].id }, { tags = { items[1].id }, attachments = true })
    end,
    actions = {
      { key = "<C-e>", desc = "merge or rename", run = merge },
      { key = "<C-d>", desc = "remove", run = remove },
    },
  }))
end

---@param context twill.Context
function M.random(context)
  host.ask(
    "note.random",
    { query = context.text, except = buffers.file(context.buf) },
    require("twill.core.ui.open").place
  )
end

return M

-- Notes by their tags, notes without any, and tags that want tidying.
local awaited = require("twill.core.picker.awaited")
local change = require("twill.core.change")
local complete = require("twill.core.complete")
local find = require("twill.features.notes.find")
local label = require("twill.core.ui.label")
local message = require("twill.core.ui.message")
local picker = require("twill.core.picker")
local sources = require("twill.core.picker.sources")

local M = {}

M.complete_tags = complete.tags

---@param tags string[]
local function browse_tagged(tags)
  find.browse(
    { title = "Notes tagged " .. table.concat(tags, " and "), empty = "No note carries all of these" },
    { tags = tags }
  )
end

--- Lists the notes of the tag at a place, and says whether there is one.
---@param place { path: string, line: integer, col: integer }
---@return boolean
function M.at(place)
  local _, found = require("twill.core.host").wait("tag.at", place)
  if found then
    browse_tagged({ found.tag })
  end
  return found ~= nil
end

---@param context twill.Context
function M.by_tags(context)
  if #context.args > 0 then
    return browse_tagged(context.args)
  end
  picker.open(sources.tags({
    title = "Tags",
    multi = true,
    confirm = function(items)
      browse_tagged(sources.ids(items))
    end,
  }))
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

function M.review()
  local function merge(items)
    local from = items[1].id
    require("twill.core.ui.prompt").input(("Rename %s to"):format(from), items[1].like or from, function(to)
      change.run("tag.rename", { from = from, to = to })
    end)
  end
  local function remove(items)
    change.run("tag.remove", { tag = items[1].id })
  end
  picker.open(awaited.source("tag.review", {}, tag_items, {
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

---@param context { text: string }
function M.untagged(context)
  local query = context.text
  local function search(request, answer)
    query = request.query
    sources.search_notes("note.untagged")(request, answer)
  end
  --- The list comes back afterwards, for the next note.
  local function tag(items)
    picker.open(sources.tag_editor("Add tags", {}, function(tags)
      change.run("note.update", { paths = sources.ids(items), add_tags = tags }, function(outcome)
        message.info(require("twill.core.ui.change_preview").summary(outcome))
        M.untagged({ text = query })
      end)
    end))
  end
  local function choose(items)
    require("twill.features.refactor.files").choose(sources.ids(items))
  end
  picker.open(sources.notes({
    title = "Notes without tags",
    query = query,
    search = search,
    empty = "No note is without tags",
    actions = { { key = "<C-a>", desc = "add tags", run = tag }, { key = "<C-e>", desc = "change", run = choose } },
  }))
end

return M

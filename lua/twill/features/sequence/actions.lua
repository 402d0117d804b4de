local awaited = require("twill.core.picker.awaited")
local buffers = require("twill.core.buffers")
local change = require("twill.core.change")
local choose = require("twill.core.ui.choose")
local host = require("twill.core.host")
local message = require("twill.core.ui.message")
local new = require("twill.core.new_note")
local open = require("twill.core.ui.open")

local M = {}

local CHOICES = {
  { "tree", "all sequences, in order" },
  { "new-parent", "a new note at the top" },
  { "new-child", "a new note under this one" },
  { "new-sibling", "a new note beside this one" },
  { "parent", "go up" },
  { "children", "go down" },
  { "siblings", "go sideways" },
  { "next", "the next sibling" },
  { "previous", "the previous sibling" },
  { "reparent", "move this note and its descendants" },
  { "convert", "write all sequences in another scheme" },
}
local SCHEMES = { { "numeric", "1=2=3=4=5" }, { "alphanumeric", "1b3d5" }, { "alphanumeric-delimited", "1=b3d=5" } }

---@param members { path: string, signature: string, title: string, depth: integer }[]
---@return twill.Item[]
local function to_items(members)
  local top = vim.iter(members):fold(math.huge, function(least, member)
    return math.min(least, member.depth)
  end)
  return vim.tbl_map(function(member)
    local chunks = {
      { ("│ "):rep(member.depth - top), "TwillDelimiter" },
      { member.signature, "TwillSignature" },
      { "  " .. member.title, "TwillTitle" },
      { "  " .. table.concat(member.tags, " "), "TwillTag" },
    }
    return { id = member.path, path = member.path, label = chunks }
  end, members)
end

---@param relation string
---@param path string?
---@param text string as for :Twill new
local function create(relation, path, text)
  -- Keys typed ahead are meant for the prompts, so they must not reach the note meanwhile.
  local err, next = host.wait("sequence.next", { relation = relation, path = path })
  if err then
    return message.error(err)
  end
  new.create(vim.tbl_extend("force", new.answers_in(text), next))
end

---@param relatives string
---@param path string
local function visit(relatives, path)
  local params = { path = path, relatives = relatives }
  host.ask("sequence.list", params, function(members)
    if #members == 0 then
      local is_step = relatives == "next" or relatives == "previous"
      message.info("this note has no " .. relatives .. (is_step and " sibling" or ""))
    elseif #members == 1 then
      open.place(members[1])
    else
      awaited.places("sequence.list", params, to_items, { title = relatives:gsub("^%l", string.upper) })
    end
  end)
end

---@param path string
local function reparent(path)
  awaited.places("sequence.list", {}, function(members)
    return vim.list_extend({ { id = "", label = { { "(the top level)", "TwillMuted" } } } }, to_items(members))
  end, {
    title = "New parent",
    multi = false,
    preview = function(item, answer)
      if not item.path then
        return answer({ lines = { "The note starts a sequence of its own." } })
      end
      require("twill.core.picker.places").preview(item, answer)
    end,
    confirm = function(items)
      change.run("sequence.reparent", { path = path, parent = items[1].path })
    end,
  })
end

---@param choices [string, string][]
---@return string[]
local function words(choices)
  return vim.tbl_map(function(choice)
    return choice[1]
  end, choices)
end

---@param context twill.Context
function M.run(context)
  local given, rest = context.text:match("^(%S*)%s*(.*)")
  choose.word(given, "Sequence", CHOICES, function(word)
    if not vim.list_contains(words(CHOICES), word) then
      return message.error(('unknown word "%s"; :Twill sequence alone lists them'):format(word))
    elseif word == "tree" then
      local empty = "No sequences yet. :Twill sequence new-parent starts one."
      return awaited.places("sequence.list", {}, to_items, { title = "Sequences", query = rest, empty = empty })
    elseif word == "convert" then
      return choose.word(rest, "Scheme", SCHEMES, function(scheme)
        change.run("sequence.convert", { scheme = scheme })
      end)
    elseif word == "new-parent" then
      return create("parent", nil, rest)
    end
    local path = buffers.require_file(context.buf)
    if path and vim.startswith(word, "new-") then
      create(word:sub(5), path, rest)
    elseif path and word == "reparent" then
      reparent(path)
    elseif path then
      visit(word, path)
    end
  end)
end

---@type twill.Completer
function M.complete(args, lead)
  if #args == 0 or args[1] == "convert" then
    return words(#args == 0 and CHOICES or SCHEMES)
  end
  return vim.startswith(args[1], "new-") and new.complete(args, lead) or {}
end

return M

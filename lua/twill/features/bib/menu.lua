-- The list of what can be done with one entry, or with several.
local act = require("twill.features.bib.entry")
local buffers = require("twill.core.buffers")
local choose = require("twill.core.ui.choose")
local host = require("twill.core.host")
local insert = require("twill.features.bib.insert")
local label = require("twill.core.ui.label")
local open = require("twill.core.ui.open")

local M = {}

---@param context twill.Context
---@param keys string[]
---@param entry? twill.Entry if there is only one
---@return twill.Choice[]
local function choices_for(context, keys, entry)
  local choices = {}
  local function add(text, detail, run, ...)
    local args = { ... }
    choices[#choices + 1] = {
      text = text,
      detail = detail,
      run = function()
        run(unpack(args))
      end,
    }
  end
  local function for_each(text, run)
    add(text, nil, vim.tbl_map, run, keys)
  end
  if entry then
    for _, path in ipairs(entry.notes) do
      add("Open the note", vim.fs.basename(path), open.place, { path = path })
    end
    add(#entry.notes > 0 and "Create another note" or "Create a note", nil, act.create_note, entry.key)
    for _, path in ipairs(entry.files) do
      add("Open the file", vim.fs.basename(path), open.external, path)
    end
    for _, url in ipairs(entry.links) do
      add("Open the link", url, open.external, url)
    end
    add("Open the entry", ("%s:%d"):format(vim.fs.basename(entry.file), entry.line), act.entry, entry.key)
    add("Search the web", nil, act.search, entry.key)
    add("List the notes that cite it", nil, act.citing, entry.key)
  end
  add("Cite here", nil, insert.cite, context, keys)
  if entry and #entry.notes > 0 then
    add("Link to the note here", nil, insert.link_to_note, context, entry)
  end
  local path = buffers.file(context.buf)
  if path and not (entry and vim.list_contains(entry.notes, path)) then
    add("Add as a reference", vim.fs.basename(path), require("twill.features.bib.references").add, path, keys)
  end
  if not entry or #entry.links > 0 then
    for_each("Download the PDF", act.download)
  end
  if not entry or #entry.files > 0 then
    for_each("Send to a device", act.send)
  end
  add("Export as BibTeX", nil, require("twill.features.bib.library").export_to, { keys = keys }, "")
  return choices
end

---@param context twill.Context
---@param keys string[]
function M.open(context, keys)
  if #keys > 1 then
    return choose.menu(choices_for(context, keys), { title = label.count(#keys, "source") })
  end
  host.ask("bib.get", { key = keys[1] }, function(entry)
    local title = vim.trim(("%s %s %s"):format(entry.names, entry.year, entry.title))
    choose.menu(choices_for(context, keys, entry), { title = title ~= "" and title or entry.key })
  end)
end

return M

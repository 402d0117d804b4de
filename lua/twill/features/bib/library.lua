-- Commands on the bibliography as a whole: adding to it, exporting from it and checking it.
local bib_picker = require("twill.features.bib.picker")
local capture = require("twill.features.bib.capture")
local host = require("twill.core.host")
local label = require("twill.core.ui.label")
local message = require("twill.core.ui.message")
local picker = require("twill.core.picker")
local places = require("twill.core.picker.places")
local sources = require("twill.core.picker.sources")

local M = {}

---@param context twill.Context
function M.add(context)
  if context.selection then
    return capture.from_text(table.concat(context.selection.lines, "\n"))
  end
  for _, register in ipairs(vim.fn.has("clipboard") == 1 and { "+", "*", '"' } or { '"' }) do
    local text = vim.fn.getreg(register)
    if text:find("@", 1, true) then
      return capture.from_text(text)
    end
  end
  message.error("the clipboard holds no BibTeX")
end

--- One after the other; cancelling one leaves the rest staged.
---@param context twill.Context
---@param staged twill.Item[]
---@param key? string the one that the cursor's place is about
local function file_each(context, staged, key)
  local item = staged[1]
  local function go_on()
    file_each(context, vim.list_slice(staged, 2))
  end
  if not item or item.kind == "bib" then
    return item and capture.from_file(item.id, go_on)
  end
  bib_picker.open(context.buf, {
    title = ("File %s under"):format(vim.fs.basename(item.id)),
    query = key,
    multi = false,
    confirm = function(entries)
      host.ask("bib.file", { path = item.id, key = entries[1].id }, function(result)
        message.info("filed as " .. vim.fs.basename(result.path))
        go_on()
      end)
    end,
  })
end

---@param context twill.Context
function M.file(context)
  host.ask("bib.at", bib_picker.place(context), function(place)
    host.ask("bib.staged", {}, function(staged)
      local items = vim.tbl_map(function(file)
        return { id = file.path, kind = file.kind, label = { { vim.fs.basename(file.path) } } }
      end, staged.files)
      picker.open(sources.list(items, {
        title = "File from " .. vim.fn.fnamemodify(staged.folder, ":~"),
        empty = "No PDF or .bib file is waiting here",
        multi = true,
        confirm = function(chosen)
          file_each(context, chosen, place.keys[1])
        end,
      }))
    end)
  end)
end

--- Without a file's name the export opens in a new buffer, for the user to write anywhere.
---@param params table for bib.export
---@param file string
function M.export_to(params, file)
  params.to = file ~= "" and vim.fn.fnamemodify(file, ":p") or nil
  host.ask("bib.export", params, function(result)
    if not result.path then
      vim.cmd("new")
      vim.api.nvim_buf_set_lines(0, 0, -1, false, vim.split(result.text, "\n", { trimempty = true }))
      vim.bo.filetype, vim.bo.modified = "bib", false
    end
    local notes = result.warnings
    if #result.missing > 0 then
      table.insert(notes, 1, "not in the bibliography: " .. table.concat(result.missing, ", "))
    end
    table.insert(notes, 1, "exported " .. label.count(#result.keys, "source"))
    message[#notes > 1 and "warn" or "info"](table.concat(notes, "; "))
  end)
end

---@param context twill.Context
function M.export(context)
  M.export_to(bib_picker.document(context.buf, context.selection and context.selection.lines), context.text)
end

---@param context twill.Context
function M.export_notes(context)
  picker.open(sources.notes({
    title = "Export the citations of",
    confirm = function(items)
      M.export_to({ paths = sources.ids(items) }, context.text)
    end,
  }))
end

function M.check()
  host.ask("bib.dead", {}, function(dead)
    host.ask("bib.find", { limit = 0 }, function(found)
      local items = vim.tbl_map(function(problem)
        return { path = problem.file, line = problem.line, text = problem.message }
      end, found.problems)
      for _, use in ipairs(dead) do
        use.text = ('unknown key "%s"'):format(use.key)
        items[#items + 1] = use
      end
      if #items == 0 then
        return message.info(label.count(found.total, "source") .. ", no problem and no dead key")
      end
      places.to_quickfix(items, "bibliography")
    end)
  end)
end

return M

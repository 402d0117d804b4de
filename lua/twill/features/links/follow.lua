local buffers = require("twill.core.buffers")
local host = require("twill.core.host")
local label = require("twill.core.ui.label")
local message = require("twill.core.ui.message")
local open = require("twill.core.ui.open")

local M = {}

---@class twill.LinkEnd : twill.Place where a link leads, as link.at says
---@field kind "note"|"attachment"|"url"|"missing"|"ambiguous"|"query"
---@field url? string
---@field target? string
---@field missing_anchor? string
---@field choices? twill.LinkEnd[]
---@field label? twill.Piece[]

--- Keys typed after Enter must wait until it is known what Enter does. Only a host that is starting takes this long.
local PATIENCE_MS = 600

--- Asks which file is meant if several share the link's identifier, and reports a dead link.
---@param found twill.LinkEnd
---@param on_end fun(found: twill.LinkEnd)
local function settle(found, on_end)
  if found.kind == "missing" then
    return message.warn(("the link leads nowhere: no file is %s"):format(found.target))
  elseif found.kind ~= "ambiguous" then
    return on_end(found)
  end
  local items = vim.tbl_map(function(choice)
    return { id = choice.path, label = label.full(choice.label), choice = choice }
  end, found.choices)
  require("twill.core.picker").open(require("twill.core.picker.sources").list(items, {
    title = "These files share the identifier",
    confirm = function(chosen)
      on_end(chosen[1].choice)
    end,
  }))
end

---@param found twill.LinkEnd
local function go(found)
  if found.kind == "query" then
    return require("twill.features.links.lists").query(found)
  elseif found.kind ~= "note" then
    return open.external(found.url or found.path)
  end
  if open.place(found) and found.missing_anchor then
    message.warn(('this note has no heading "%s"'):format(found.missing_anchor))
  end
end

---@return table
local function cursor_in_file()
  local buf, above = buffers.whole(vim.api.nvim_get_current_buf())
  local line, col = unpack(vim.api.nvim_win_get_cursor(0))
  return { path = vim.api.nvim_buf_get_name(buf), line = above + line, col = col + 1 }
end

--- Calls back with where the link under the cursor leads, or says why not.
---@param context twill.Context
---@param on_end fun(found: twill.LinkEnd)
function M.under_cursor(context, on_end)
  if not buffers.require_file(context.buf) then
    return
  end
  host.ask("link.at", cursor_in_file(), function(found)
    if not found then
      return message.info("there is no link under the cursor")
    end
    settle(found, on_end)
  end)
end

---@param context twill.Context
function M.run(context)
  M.under_cursor(context, go)
end

--- For a key that has a meaning of its own where there is no link.
---@param otherwise fun()
function M.or_else(otherwise)
  -- Spares the host, and its start, where no link can be.
  if not vim.api.nvim_get_current_line():find("[%[%]()<>:=]") then
    return otherwise()
  end
  local function position()
    return vim.tbl_extend("error", cursor_in_file(), { tick = vim.b.changedtick, mode = vim.fn.mode() })
  end
  local asked, answer, late = position(), nil, false
  local function act()
    if answer.err then
      message.error(answer.err)
    end
    if answer.found then
      return settle(answer.found, go)
    end
    otherwise()
  end
  host.call("link.at", cursor_in_file(), function(err, found)
    answer = { err = err, found = found }
    if late and vim.deep_equal(asked, position()) then
      act()
    end
  end)
  late = not vim.wait(vim.fn.reg_executing() == "" and PATIENCE_MS or 60000, function()
    return answer ~= nil
  end, 1)
  if not late then
    act()
  end
end

return M

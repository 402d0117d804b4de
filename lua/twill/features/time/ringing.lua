-- Asks about a timer that is marked "acknowledge". An answer in any editor takes the question out of all.
local float = require("twill.core.ui.float")
local host = require("twill.core.host")

local M = {}

---@type table<string, true> so that closing the question means "later"
local asked = {}
---@type { key: string, view: twill.Panel }?
local question

---@param timer { id: integer, ended: number }
---@return string
local function key_of(timer)
  return timer.id .. " " .. timer.ended
end

---@param timer { id: integer, ended: number, text: string }
local function ask(timer)
  local function dismiss()
    host.ask("timer.dismiss", { id = timer.id })
  end
  local function snooze()
    require("twill.features.time.prompts").duration("Snooze", function(duration)
      host.ask("timer.snooze", { id = timer.id, duration = duration })
    end)
  end
  local view = require("twill.features.time.view")({
    name = "ringing",
    title = "Timer",
    width = math.max(48, vim.api.nvim_strwidth(timer.text) + 4),
    keys = { { "<CR>", "dismiss", dismiss }, { "s", "snooze", snooze } },
    footer = { { "Enter", "dismiss" }, { "s", "snooze" } },
  })
  view:draw({ {}, { { "  " .. float.fit(timer.text, view:inner_width() - 4), "TwillHeading" } }, {} })
  asked[key_of(timer)] = true
  question = { key = key_of(timer), view = view }
end

--- It waits until nothing is being typed, since Enter would answer it, and takes the focus from
--- no float but the timers' own, since others close when they lose it.
---@return boolean
local function is_at_rest()
  if vim.api.nvim_win_get_config(0).relative ~= "" and not vim.b.twill_panel then
    return false
  end
  return vim.api.nvim_get_mode().mode == "n" and vim.fn.getcmdwintype() == "" and vim.fn.state("mo") == ""
end

---@param timers { id: integer, ended: number, text: string }[] all that wait for an answer
function M.show(timers)
  if question and not vim.list_contains(vim.tbl_map(key_of, timers), question.key) then
    question.view:close()
  end
  if question and not question.view:is_closed() then
    return
  end
  question = nil
  for _, timer in ipairs(timers) do
    if not asked[key_of(timer)] and is_at_rest() then
      return ask(timer)
    end
  end
end

return M

-- The questions that a deadline raises: about a timer that is marked "acknowledge", and whether to start the
-- next period. An answer in any editor takes the question out of all.
local host = require("twill.core.host")

local M = {}

---@type table<string, true> so that closing the question means "later"
local asked = {}
---@type { key: string, view: twill.Panel }?
local question

---@alias twill.Pending { key: string, title: string, text: string, keys: twill.Key[] }

---@param method string
---@param params? table
---@return fun()
local function calling(method, params)
  return function()
    host.ask(method, params)
  end
end

---@param timer { id: integer, ended: number, text: string }
---@return twill.Pending
local function about_timer(timer)
  local function snooze()
    require("twill.features.time.prompts").duration("Snooze", function(duration)
      host.ask("timer.snooze", { id = timer.id, duration = duration })
    end)
  end
  local keys = { { "<CR>", "dismiss", calling("timer.dismiss", { id = timer.id }) }, { "s", "snooze", snooze } }
  return { key = timer.id .. " " .. timer.ended, title = "Timer", text = timer.text, keys = keys }
end

---@param offer { key: string, text: string }
---@return twill.Pending
local function about_next(offer)
  local function start()
    require("twill.features.time.pomodoro").send("pomodoro.next")
  end
  local keys = { { "<CR>", "start", start }, { "n", "no", calling("pomodoro.decline") } }
  return { key = offer.key, title = "Next", text = offer.text, keys = keys }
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

---@param display twill.Display
function M.show(display)
  local pending = vim.tbl_map(about_timer, display.ringing)
  pending[#pending + 1] = display.offer and about_next(display.offer)
  local function is_shown(one)
    return one.key == question.key
  end
  if question and not vim.iter(pending):any(is_shown) then
    question.view:close()
  end
  if question and not question.view:is_closed() then
    return
  end
  question = nil
  for _, one in ipairs(pending) do
    if not asked[one.key] and is_at_rest() then
      asked[one.key] = true
      require("twill.features.time.notice").close()
      local view = require("twill.features.time.question").open(vim.tbl_extend("force", one, { name = "ringing" }))
      question = { key = one.key, view = view }
      return
    end
  end
end

return M

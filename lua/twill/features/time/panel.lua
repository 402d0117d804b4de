-- The live pomodoro panel.
local host = require("twill.core.host")
local prompt = require("twill.core.ui.prompt")
local prompts = require("twill.features.time.prompts")

local M = {}

--- The phases in which an action's key is shown. In the others it still works, and the host says why not.
local IDLE, WORK, BREAK, THIRD_WORK, THIRD_BREAK = "i", "w", "b", "W", "B"

---@param status table
---@return string
local function phase_of(status)
  if status.method == "third-time" then
    return status.state == "work" and THIRD_WORK or THIRD_BREAK
  end
  return ({ idle = IDLE, work = WORK, ["break"] = BREAK })[status.state]
end

---@param method string
---@param params? table
---@return fun()
local function calling(method, params)
  return function()
    host.ask(method, params)
  end
end

--- A key can be pressed before the panel has its first answer.
---@param act fun(status: table)
---@return fun()
local function with_status(act)
  return function()
    host.ask("pomodoro.status", nil, act)
  end
end

---@param method string
---@param params table
---@param label string
---@return fun()
local function with_annotation(method, params, label)
  return function()
    prompt.text(label .. " (annotation, if any)", nil, function(text)
      host.ask(method, vim.tbl_extend("force", params, { annotation = text }))
    end)
  end
end

---@param origin twill.Context
---@param shown fun(): table
---@return { [1]: string, [2]: string, [3]: fun(), [4]: string }[]
local function actions(origin, shown)
  local tie = require("twill.features.time.origin")(origin)
  local working, running = WORK .. THIRD_WORK, WORK .. BREAK .. THIRD_WORK .. THIRD_BREAK
  local function start_for()
    prompts.duration("Duration", function(duration)
      host.ask("pomodoro.start", vim.tbl_extend("force", tie, { duration = duration }))
    end)
  end
  local pause = with_status(function(now)
    host.ask(now.paused and "pomodoro.resume" or "pomodoro.pause")
  end)
  local finish = with_status(function(now)
    host.ask(now.state == "break" and "pomodoro.finish_break" or "pomodoro.finish")
  end)
  local function end_work(now, method)
    prompts.ending(now, function(params)
      host.ask(method, params)
    end)
  end
  local function stop(now)
    if now.method == "third-time" then
      end_work(now, "third_time.stop")
    elseif now.state == "work" then
      require("twill.features.time.question").confirm("Cancel", "Cancel this pomodoro?", calling("pomodoro.cancel"))
    else
      host.ask("pomodoro.cancel")
    end
  end
  local function cancel()
    -- At once where it can be, so that a quick "y" finds the question.
    if shown().state == "work" and shown().method == "pomodoro" then
      return stop(shown())
    end
    with_status(stop)()
  end
  local function context()
    prompt.text("Context", shown().context, function(text)
      host.ask("pomodoro.status", nil, function(now)
        local idle = now.state == "idle"
        host.ask(
          idle and "pomodoro.start" or "pomodoro.context",
          vim.tbl_extend("force", idle and tie or {}, { context = text })
        )
      end)
    end)
  end
  local function annotate()
    prompt.required("Annotation", function(text)
      host.ask("pomodoro.annotate", { annotation = text })
    end)
  end
  local third_time = with_status(function(now)
    if now.method == "third-time" then
      return end_work(now, "third_time.switch")
    end
    host.ask("third_time.start", tie)
  end)
  return {
    { "s", "start", calling("pomodoro.start", tie), IDLE .. BREAK },
    { "S", "start for…", start_for, IDLE .. BREAK },
    { "b", "break", calling("pomodoro.break"), IDLE },
    { "p", "pause or resume", pause, WORK .. BREAK },
    { "f", "finish", finish, WORK .. BREAK },
    { "w", "Third Time: start, or switch", third_time, IDLE .. THIRD_WORK .. THIRD_BREAK },
    { "x", "cancel, or stop Third Time", cancel, working .. THIRD_BREAK },
    { "i", "interrupt", with_annotation("pomodoro.interrupt", {}, "Interruption"), working },
    { "e", "ext. interrupt", with_annotation("pomodoro.interrupt", { external = true }, "Interruption"), working },
    { "c", "context", context, IDLE .. running },
    { "a", "annotate", annotate, IDLE .. running },
    { "L", "log a pomodoro", calling("pomodoro.log", tie), IDLE .. BREAK },
    { "R", "reset the cycle", calling("pomodoro.reset"), IDLE },
  }
end

--- Keys that do one of two things are shown as the one that they do now.
---@param status table
---@return table<string, string>
local function labels(status)
  local third = status.method == "third-time"
  return {
    p = status.paused and "resume" or "pause",
    w = not third and "Third Time" or status.state == "work" and "take a break" or "back to work",
    x = third and "stop" or "cancel",
    c = status.state == "idle" and "start on…" or nil,
  }
end

---@param origin twill.Context
function M.open(origin)
  local status, view
  local keys = actions(origin, function()
    return status or {}
  end)
  ---@param module string
  local function going_to(module)
    return function()
      view:close()
      require("twill.features.time." .. module).open(origin)
    end
  end
  local function periods()
    view:close()
    require("twill.features.time.periods").open()
  end
  vim.list_extend(
    keys,
    { { "t", "timers", going_to("grid") }, { "r", "report", going_to("report") }, { "P", "periods", periods } }
  )

  local function render(result)
    status = result
    local hints, label = {}, labels(status)
    for _, key in ipairs(keys) do
      if not key[4] or key[4]:find(phase_of(status)) then
        hints[#hints + 1] = { key[1], label[key[1]] or key[2] }
      end
    end
    view:draw(require("twill.features.time.panel_rows").rows(status, hints, view:inner_width()))
  end
  local function refresh()
    view:load("pomodoro.status", render)
  end
  view = require("twill.features.time.view")({
    name = "pomodoro",
    title = "Pomodoro",
    width = 61,
    keys = keys,
    refresh = refresh,
  })
  refresh()
end

return M

-- `:Twill pomodoro` and `:Twill third-time`.
local host = require("twill.core.host")
local message = require("twill.core.ui.message")
local prompt = require("twill.core.ui.prompt")

local M = {}

---@param text string
---@return string first
---@return string rest
local function split(text)
  return text:match("^(%S*)%s*(.*)$")
end

--- A first word that starts with a digit is a duration.
---@param text string
---@return string? duration
---@return string rest
local function split_duration(text)
  local first, rest = split(text)
  if first:match("^[.,]?%d") then
    return first, rest
  end
  return nil, text
end

---@param status table
local function report(status)
  local rows = require("twill.features.time.panel_rows")
  message.info(
    ("%s · %s · %d finished today"):format(rows.heading(status), rows.clock(status), status.today.finished)
  )
end

---@param method string
---@param params? table
local function send(method, params)
  require("twill.features.time").watch()
  host.ask(method, params, report)
end

---@param name string
---@param parameter? string which takes the text after the action
---@return fun(text: string)
local function simple(name, parameter)
  return function(text)
    send("pomodoro." .. name, parameter and { [parameter] = text })
  end
end

---@type table<string, fun(text: string, from: string)>
local actions = {
  status = simple("status"),
  pause = simple("pause"),
  resume = simple("resume"),
  reset = simple("reset"),
  finish = simple("finish", "annotation"),
  cancel = simple("cancel", "annotation"),
  context = simple("context", "context"),
}

function actions.start(text, from)
  local duration, context = split_duration(text)
  send("pomodoro.start", { duration = duration, context = context, from = from })
end

function actions.log(text, from)
  local duration, annotation = split_duration(text)
  send("pomodoro.log", { duration = duration, annotation = annotation, from = from })
end

actions["break"] = function(text)
  if text == "finish" then
    return send("pomodoro.finish_break")
  end
  local first, rest = split(text)
  local duration = (first == "long" or first == "start") and rest or text
  send("pomodoro.break", { duration = duration ~= "" and duration or nil, long = first == "long" or nil })
end

function actions.interrupt(text)
  local first, rest = split(text)
  local external = first == "--external"
  send("pomodoro.interrupt", { external = external, annotation = external and rest or text })
end

function actions.annotate(text)
  if text == "" then
    return prompt.required("Annotation", actions.annotate)
  end
  send("pomodoro.annotate", { annotation = text })
end

---@type twill.Completer
function M.complete(args)
  if #args > 0 then
    return #args == 1 and ({ ["break"] = { "finish", "long" }, interrupt = { "--external" } })[args[1]] or {}
  end
  local names = vim.tbl_keys(actions)
  table.sort(names)
  return names
end

---@param context twill.Context
function M.run(context)
  local name, text = split(context.text)
  if name == "" then
    require("twill.features.time.panel").open(context)
  elseif actions[name] then
    actions[name](text, vim.api.nvim_buf_get_name((require("twill.core.buffers").whole(context.buf))))
  else
    message.error(('unknown action "%s"; use %s'):format(name, table.concat(M.complete({}, ""), ", ")))
  end
end

---@param context twill.Context
function M.third_time(context)
  local name, text = split(context.text)
  local subject =
    { context = text, from = vim.api.nvim_buf_get_name((require("twill.core.buffers").whole(context.buf))) }
  if name == "" then
    host.ask("pomodoro.status", nil, function(status)
      local running = status.method == "third-time"
      send(running and "third_time.switch" or "third_time.start", not running and subject or nil)
    end)
  elseif name == "start" then
    send("third_time.start", subject)
  elseif name == "switch" or name == "stop" then
    send("third_time." .. name)
  else
    message.error(('unknown action "%s"; use start, switch or stop'):format(name))
  end
end

return M

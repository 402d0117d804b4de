---@type twill.Command[]
return {
  {
    name = "pomodoro",
    desc = "Pomodoro panel",
    action = { "pomodoro", "run" },
    complete = "complete",
    keymap = "pomodoro",
    key = "<leader>no",
  },
  {
    name = "third-time",
    desc = "Third Time: start, or switch between work and break",
    action = { "pomodoro", "third_time" },
    complete = { "start", "switch", "stop" },
  },
  { name = "timer", desc = "Start a timer", action = { "timers", "start" }, complete = "complete" },
  { name = "timers", desc = "List the timers", action = { "timers", "list" } },
}

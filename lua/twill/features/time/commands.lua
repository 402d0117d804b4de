---@type twill.Command[]
return {
  {
    name = "pomodoro",
    desc = "Pomodoro panel",
    action = { "features.time.pomodoro", "run" },
    complete = "complete",
    keymap = "pomodoro",
    key = "<leader>no",
  },
  {
    name = "third-time",
    desc = "Third Time: start, or switch between work and break",
    action = { "features.time.pomodoro", "third_time" },
    complete = { "start", "switch", "stop" },
  },
  { name = "timer", desc = "Start a timer", action = { "features.time.timers", "start" }, complete = "complete" },
  { name = "timers", desc = "List the timers", action = { "features.time.timers", "list" } },
  {
    name = "time-report",
    desc = "Report on focus time",
    action = { "features.time.history", "report" },
    complete = "words",
  },
  {
    name = "time-export",
    desc = "Export focus time to a new buffer",
    action = { "features.time.history", "export" },
    complete = { "json", "csv" },
  },
  {
    name = "time-import",
    desc = "Import Paradeiser's or pomm's history",
    action = { "features.time.history", "import" },
    complete = "files",
  },
}

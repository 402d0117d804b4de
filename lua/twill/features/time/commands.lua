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
  {
    name = "time-report",
    desc = "Report on focus time",
    action = { "history", "report" },
    complete = "words",
  },
  {
    name = "time-export",
    desc = "Export focus time to a new buffer",
    action = { "history", "export" },
    complete = { "json", "csv" },
  },
  {
    name = "time-import",
    desc = "Import Paradeiser's or pomm's history",
    action = { "history", "import" },
    complete = "files",
  },
  { name = "time-unimport", desc = "Take back an import of focus time", action = { "history", "unimport" } },
  {
    name = "time-periods",
    desc = "List, shorten and discard periods",
    action = { "history", "periods" },
    complete = "ranges",
  },
  { name = "time-hooks", desc = "Write sample hooks for the timers", action = { "history", "hooks" } },
}

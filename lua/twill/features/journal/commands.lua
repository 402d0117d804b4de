---@type twill.Command[]
return {
  {
    name = "journal",
    desc = "Today's journal entry, or any day's",
    action = { "actions", "run" },
    keymap = "journal",
    key = "<leader>nj",
    complete = { "today", "yesterday", "tomorrow", "previous", "next", "calendar", "link" },
  },
  {
    name = "calendar",
    desc = "Pick a day's journal entry from a calendar",
    action = { "actions", "calendar" },
    keymap = "daily_note",
    key = "<leader>nd",
  },
}

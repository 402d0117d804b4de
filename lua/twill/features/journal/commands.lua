---@type twill.Command[]
return {
  {
    name = "journal",
    desc = "Today's journal entry, or any day's or period's",
    action = { "actions", "run" },
    keymap = "journal",
    key = "<leader>nj",
    complete = "complete",
  },
  {
    name = "journal-week",
    desc = "This week's journal entry",
    action = { "actions", "week" },
    keymap = "journal_week",
    key = "<leader>nw",
    complete = { "last", "this", "next" },
  },
  {
    name = "journal-period",
    desc = "This month's, quarter's or year's journal entry",
    action = { "actions", "period" },
    keymap = "journal_period",
    key = "<leader>nJ",
  },
  {
    name = "journal-previous",
    desc = "The journal entry before this one",
    action = { "actions", "previous" },
    keymap = "journal_previous",
    key = "<leader>n{",
  },
  {
    name = "journal-next",
    desc = "The journal entry after this one",
    action = { "actions", "next" },
    keymap = "journal_next",
    key = "<leader>n}",
  },
  {
    name = "calendar",
    desc = "Pick a day's journal entry from a calendar",
    action = { "actions", "calendar" },
    keymap = "daily_note",
    key = "<leader>nd",
  },
}

---@type twill.Command[]
return {
  {
    name = "index",
    desc = "Index of notes",
    action = { "actions", "index" },
    keymap = "open_index",
    key = "<leader>nvi",
    complete = "complete_index",
  },
  {
    name = "stats",
    desc = "Statistics",
    action = { "actions", "stats" },
    keymap = "open_stats",
    key = "<leader>nvs",
  },
  {
    name = "orphans",
    desc = "Notes that nothing links to",
    action = { "actions", "orphans" },
    keymap = "orphans",
    key = "<leader>nvo",
  },
  {
    name = "random",
    desc = "Open a random note",
    action = { "actions", "random" },
    keymap = "random_note",
    key = "<leader>nvr",
  },
}

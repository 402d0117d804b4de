---@type twill.Command[]
return {
  {
    name = "new",
    desc = "New note",
    action = { "new", "run" },
    keymap = "new_note",
    key = "<leader>nn",
    complete = "complete",
  },
  {
    name = "find",
    desc = "Find a note, or create it",
    action = { "find", "notes" },
    keymap = "search_notes",
    key = "<leader>nf",
  },
  {
    name = "resume",
    desc = "Open the last list again",
    action = { "find", "resume" },
    keymap = "resume",
    key = "<leader>n.",
  },
  { name = "silo", desc = "Go to another vault", action = { "silo", "run" }, complete = "complete" },
  {
    name = "delete-notes",
    desc = "Pick notes to delete",
    action = { "find", "to_delete" },
    keymap = "delete_notes",
    key = "<leader>nD",
  },
}

---@type twill.Command[]
return {
  {
    name = "check",
    desc = "List dead links and other problems",
    action = { "check", "run" },
    keymap = "check",
    key = "<leader>nvc",
    complete = { "--fix" },
  },
  {
    name = "backlinks-panel",
    desc = "Show or hide backlinks beside the note",
    action = { "backlinks_panel", "toggle" },
    keymap = "backlinks_panel",
    key = "<leader>nB",
  },
  {
    name = "mentions",
    desc = "Unlinked mentions of this note",
    action = { "explore", "mentions" },
    keymap = "mentions",
    key = "<leader>nm",
  },
  {
    name = "orphans",
    desc = "Notes that nothing links to",
    action = { "explore", "orphans" },
    keymap = "orphans",
    key = "<leader>nvo",
  },
  {
    name = "review-tags",
    desc = "Rarely used and near-duplicate tags",
    action = { "explore", "tags" },
    keymap = "review_tags",
    key = "<leader>ngd",
  },
  {
    name = "random",
    desc = "Open a random note",
    action = { "explore", "random" },
    keymap = "random_note",
    key = "<leader>nvr",
  },
}

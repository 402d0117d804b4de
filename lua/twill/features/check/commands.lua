---@type twill.Command[]
return {
  {
    name = "check",
    desc = "List dead links and other problems",
    action = { "features.check.actions", "run" },
    keymap = "check",
    key = "<leader>nvc",
    complete = { "--fix" },
  },
  {
    name = "backlinks-panel",
    desc = "Show or hide backlinks beside the note",
    action = { "features.links.backlinks_panel", "toggle" },
    keymap = "backlinks_panel",
    key = "<leader>nB",
  },
  {
    name = "mentions",
    desc = "Unlinked mentions of this note",
    action = { "features.links.mentions", "mentions" },
    keymap = "mentions",
    key = "<leader>nm",
  },
  {
    name = "orphans",
    desc = "Notes that nothing links to",
    action = { "features.links.mentions", "orphans" },
    keymap = "orphans",
    key = "<leader>nvo",
  },
  {
    name = "review-tags",
    desc = "Rarely used and near-duplicate tags",
    action = { "features.links.mentions", "tags" },
    keymap = "review_tags",
    key = "<leader>ngd",
  },
  {
    name = "random",
    desc = "Open a random note",
    action = { "features.links.mentions", "random" },
    keymap = "random_note",
    key = "<leader>nvr",
  },
}

---@type twill.Command[]
return {
  {
    name = "tags",
    desc = "Find notes by tag",
    action = { "browse", "by_tags" },
    keymap = "search_tags",
    key = "<leader>ngs",
    complete = "complete_tags",
  },
  {
    name = "untagged",
    desc = "Notes without tags",
    action = { "browse", "untagged" },
    keymap = "search_untagged",
    key = "<leader>ngu",
  },
  {
    name = "review-tags",
    desc = "Rarely used and near-duplicate tags",
    action = { "browse", "review" },
    keymap = "review_tags",
    key = "<leader>ngd",
  },
  {
    name = "rename-tag",
    desc = "Rename a tag on every note",
    action = { "rename", "rename" },
    keymap = "rename_tag",
    key = "<leader>ngr",
    complete = "complete_tags",
  },
  {
    name = "remove-tag",
    desc = "Remove a tag from every note",
    action = { "rename", "remove" },
    complete = "complete_tags",
  },
  {
    name = "cycle",
    desc = "Mark this note as to do, done or neither",
    action = { "cycle", "cycle" },
    keymap = "cycle_workflow",
    key = "<leader>nx",
  },
}

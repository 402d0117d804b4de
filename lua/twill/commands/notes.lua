---@type twill.Command[]
return {
  { name = "new", desc = "New note", action = { "new", "run" }, keymap = "new_note", key = "<leader>nn" },
  {
    name = "capture",
    desc = "Quick capture",
    action = { "capture", "run" },
    keymap = "capture",
    key = "<leader>nq",
    visual = true,
  },
  { name = "find", desc = "Find a note", action = { "find", "notes" }, keymap = "search_notes", key = "<leader>nf" },
  {
    name = "tags",
    desc = "Find notes by tag",
    action = { "find", "by_tags" },
    keymap = "search_tags",
    key = "<leader>ngs",
    complete = "complete_tags",
  },
  {
    name = "link",
    desc = "Insert a link to a note",
    action = { "link", "insert" },
    keymap = "insert_link",
    key = "<leader>nl",
    visual = true,
  },
  { name = "follow", desc = "Follow the link under the cursor", action = { "follow", "run" } },
  {
    name = "backlinks",
    desc = "Links to this note",
    action = { "backlinks", "run" },
    keymap = "backlinks",
    key = "<leader>nb",
  },
  { name = "build", desc = "Install and build the host", action = { "build", "run" } },
}

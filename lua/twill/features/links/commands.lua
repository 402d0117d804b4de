---@type twill.Command[]
return {
  {
    name = "link",
    desc = "Insert a link to a note",
    action = { "insert", "insert" },
    keymap = "insert_link",
    key = "<leader>nl",
    complete = "complete",
    visual = true,
  },
  { name = "follow", desc = "Follow the link under the cursor", action = { "follow", "run" } },
  {
    name = "backlinks",
    desc = "Links to this note",
    action = { "lists", "backlinks" },
    keymap = "backlinks",
    key = "<leader>nb",
  },
  {
    name = "backlinks-panel",
    desc = "Show or hide backlinks beside the note",
    action = { "backlinks_panel", "toggle" },
    keymap = "backlinks_panel",
    key = "<leader>nB",
  },
  { name = "links", desc = "What this note links to", action = { "lists", "outgoing" } },
  {
    name = "mentions",
    desc = "Unlinked mentions of this note",
    action = { "mentions", "mentions" },
    keymap = "mentions",
    key = "<leader>nm",
  },
  {
    name = "url",
    desc = "Insert a link to a URL",
    action = { "url", "insert" },
    keymap = "insert_url_link",
    key = "<leader>nu",
    visual = true,
  },
  {
    name = "convert-links",
    desc = "Convert between path and identifier links",
    action = { "convert", "links" },
    complete = "complete_links",
  },
}

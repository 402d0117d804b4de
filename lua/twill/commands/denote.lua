---@type twill.Command[]
return {
  { name = "links", desc = "What this note links to", action = { "link_lists", "outgoing" } },
  {
    name = "convert-links",
    desc = "Convert between path and identifier links",
    action = { "convert", "links" },
    complete = "complete_links",
  },
  { name = "type", desc = "Change this note's file type", action = { "convert", "type" }, complete = "complete_types" },
  { name = "front-matter", desc = "Add missing front matter", action = { "convert", "front_matter" } },
  {
    name = "block",
    desc = "Insert a dynamic block, or update this note's",
    action = { "blocks", "run" },
    complete = { "update", "links", "backlinks", "missing-links", "files" },
  },
  {
    name = "journal",
    desc = "Today's journal entry, or any day's",
    action = { "journal", "run" },
    keymap = "journal",
    key = "<leader>nj",
    complete = { "today", "yesterday", "tomorrow", "previous", "next", "calendar", "link" },
  },
  {
    name = "calendar",
    desc = "Pick a day's journal entry from a calendar",
    action = { "journal", "calendar" },
    keymap = "daily_note",
    key = "<leader>nd",
  },
  {
    name = "sequence",
    desc = "Make, visit and move notes in a sequence",
    action = { "sequence", "run" },
    complete = "complete",
  },
  {
    name = "extract",
    desc = "Move the selection or section to a new note",
    action = { "merge", "extract" },
    visual = true,
    complete = "complete_extract",
  },
  {
    name = "merge",
    desc = "Merge this note or the selection into another",
    action = { "merge", "merge" },
    visual = true,
    complete = { "plain", "quote", "code" },
  },
  { name = "silo", desc = "Go to another vault", action = { "silo", "run" }, complete = "complete" },
}

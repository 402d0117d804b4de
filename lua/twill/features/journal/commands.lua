---@type twill.Command[]
return {
  { name = "links", desc = "What this note links to", action = { "features.links.lists", "outgoing" } },
  {
    name = "convert-links",
    desc = "Convert between path and identifier links",
    action = { "features.refactor.retype", "links" },
    complete = "complete_links",
  },
  {
    name = "type",
    desc = "Change this note's file type",
    action = { "features.refactor.retype", "type" },
    complete = "complete_types",
  },
  { name = "front-matter", desc = "Add missing front matter", action = { "features.refactor.retype", "front_matter" } },
  {
    name = "block",
    desc = "Insert a dynamic block, or update this note's",
    action = { "features.blocks.actions", "run" },
    complete = { "update", "links", "backlinks", "missing-links", "files" },
  },
  {
    name = "journal",
    desc = "Today's journal entry, or any day's",
    action = { "features.journal.actions", "run" },
    keymap = "journal",
    key = "<leader>nj",
    complete = { "today", "yesterday", "tomorrow", "previous", "next", "calendar", "link" },
  },
  {
    name = "calendar",
    desc = "Pick a day's journal entry from a calendar",
    action = { "features.journal.actions", "calendar" },
    keymap = "daily_note",
    key = "<leader>nd",
  },
  {
    name = "sequence",
    desc = "Make, visit and move notes in a sequence",
    action = { "features.sequence.actions", "run" },
    complete = "complete",
  },
  {
    name = "extract",
    desc = "Move the selection or section to a new note",
    action = { "features.refactor.merge", "extract" },
    visual = true,
    complete = "complete_extract",
  },
  {
    name = "merge",
    desc = "Merge this note or the selection into another",
    action = { "features.refactor.merge", "merge" },
    visual = true,
    complete = { "plain", "quote", "code" },
  },
  { name = "silo", desc = "Go to another vault", action = { "features.notes.silo", "run" }, complete = "complete" },
}

---@type twill.Command[]
return {
  {
    name = "refactor",
    desc = "Change this note's title and tags",
    action = { "refactor", "current" },
    keymap = "refactor",
    key = "<leader>nr",
  },
  {
    name = "refactor-link",
    desc = "Refactor the target of the link under the cursor",
    action = { "refactor", "link" },
  },
  { name = "sync-name", desc = "Rename this note from its front matter", action = { "refactor", "sync_name" } },
  { name = "tag", desc = "Add tags to this note", action = { "files", "tag" }, complete = "complete_tags" },
  { name = "untag", desc = "Remove tags from this note", action = { "files", "untag" }, complete = "complete_tags" },
  { name = "signature", desc = "Set this note's signature", action = { "files", "signature" } },
  { name = "move", desc = "Move this note to a folder", action = { "files", "move" }, complete = "complete_folders" },
  {
    name = "adopt",
    desc = "Give a file or a folder's files names in the scheme",
    action = { "files", "adopt" },
    complete = "complete_folders",
  },
  { name = "delete", desc = "Delete this note", action = { "files", "delete" } },
  {
    name = "rename-tag",
    desc = "Rename a tag on every note",
    action = { "vault_tags", "rename" },
    keymap = "rename_tag",
    key = "<leader>ngr",
    complete = "complete_tags",
  },
  {
    name = "remove-tag",
    desc = "Remove a tag from every note",
    action = { "vault_tags", "remove" },
    complete = "complete_tags",
  },
  { name = "undo", desc = "Undo the vault's last change", action = { "history", "undo" }, complete = { "forget" } },
  { name = "redo", desc = "Redo the last undone change", action = { "history", "redo" } },
  { name = "history", desc = "The vault's last changes", action = { "history", "show" } },
}

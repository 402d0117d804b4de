---@type twill.Command[]
return {
  {
    name = "search",
    desc = "Search the text of notes",
    action = { "actions", "content" },
    keymap = "search_content",
    key = "<leader>ns",
    visual = true,
  },
  { name = "related", desc = "Notes related to this one", action = { "related", "open" } },
}

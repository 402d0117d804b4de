---@type twill.Command[]
return {
  {
    name = "graph",
    desc = "Graph of links, in the browser",
    action = { "actions", "open" },
    keymap = "open_graph",
    key = "<leader>nvg",
    complete = "complete",
  },
  {
    name = "graph-close",
    desc = "Stop serving the graph",
    action = { "actions", "close" },
  },
}

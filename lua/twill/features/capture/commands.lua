---@type twill.Command[]
return {
  {
    name = "capture",
    desc = "Quick capture",
    action = { "actions", "run" },
    keymap = "capture",
    key = "<leader>nq",
    visual = true,
  },
}

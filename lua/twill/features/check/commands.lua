---@type twill.Command[]
return {
  {
    name = "check",
    desc = "List dead links and other problems",
    action = { "actions", "run" },
    keymap = "check",
    key = "<leader>nvc",
    complete = { "--fix" },
  },
}

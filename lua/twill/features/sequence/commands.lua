---@type twill.Command[]
return {
  {
    name = "sequence",
    desc = "Make, visit and move notes in a sequence",
    action = { "actions", "run" },
    complete = "complete",
  },
}

---@type twill.Command[]
return {
  {
    name = "reading",
    desc = "Switch this window between a note as it reads and as it is written",
    action = { "actions", "switch" },
    complete = { "on", "off" },
  },
}

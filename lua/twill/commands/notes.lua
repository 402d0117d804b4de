---@type twill.Command[]
return {
  { name = "build", desc = "Install and build the host", action = { "build", "run" } },
}

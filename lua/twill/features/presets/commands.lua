---@type twill.Command[]
return {
  {
    name = "init",
    desc = "Follow the app whose vault this is",
    action = { "actions", "init" },
    complete = { "obsidian", "zk", "foam", "org-roam", "denote", "twill" },
  },
}

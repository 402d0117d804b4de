---@type twill.Command[]
return {
  {
    name = "focus",
    desc = "Enter or leave focus mode",
    action = { "actions", "toggle" },
    keymap = "focus_mode",
    key = "<leader>nz",
    complete = { "on", "off" },
  },
  {
    name = "narrow",
    desc = "Show only this page or the selection, or all again",
    action = { "actions", "narrow" },
    keymap = "narrow",
    key = "<leader>nZ",
    visual = true,
  },
  {
    name = "next-page",
    desc = "Next page",
    action = { "actions", "next" },
    keymap = "next_page",
    key = "<leader>n]",
  },
  {
    name = "previous-page",
    desc = "Previous page",
    action = { "actions", "previous" },
    keymap = "previous_page",
    key = "<leader>n[",
  },
}

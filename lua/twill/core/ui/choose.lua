local picker = require("twill.core.picker")
local sources = require("twill.core.picker.sources")

--- Lets the user pick one of a few words, unless one was given.
---@param given string?
---@param title string
---@param choices [string, string?][] each word, and what it means
---@param on_choice fun(word: string)
return function(given, title, choices, on_choice)
  if given and given ~= "" then
    return on_choice(given)
  end
  local items = vim.tbl_map(function(choice)
    local padding = (" "):rep(math.max(2, 24 - vim.api.nvim_strwidth(choice[1])))
    return { id = choice[1], label = { { choice[1], "TwillTitle" }, { padding .. (choice[2] or ""), "TwillMuted" } } }
  end, choices)
  picker.open(sources.list(items, {
    title = title,
    confirm = function(chosen)
      on_choice(chosen[1].id)
    end,
  }))
end

-- Short lists to choose from: words, values and things to do.
local float = require("twill.core.ui.float")
local picker = require("twill.core.picker")
local sources = require("twill.core.picker.sources")

local M = {}

---@param items twill.Item[]
---@param title string
---@param on_choice fun(id: string)
local function pick_id(items, title, on_choice)
  picker.open(sources.list(items, {
    title = title,
    confirm = function(chosen)
      on_choice(chosen[1].id)
    end,
  }))
end

--- Lets the user pick one of a few words, unless one was given.
---@param given string?
---@param title string
---@param choices [string, string?][] each word, and what it means
---@param on_choice fun(word: string)
function M.word(given, title, choices, on_choice)
  if given and given ~= "" then
    return on_choice(given)
  end
  local items = vim.tbl_map(function(choice)
    local padding = (" "):rep(math.max(2, 24 - vim.api.nvim_strwidth(choice[1])))
    return { id = choice[1], label = { { choice[1], "TwillTitle" }, { padding .. (choice[2] or ""), "TwillMuted" } } }
  end, choices)
  pick_id(items, title, on_choice)
end

--- Asks only if there is more than one.
---@param title string
---@param values string[]
---@param on_choice fun(value: string)
---@param show? fun(value: string): string
function M.one_of(title, values, on_choice, show)
  if #values == 1 then
    return on_choice(values[1])
  end
  local items = vim.tbl_map(function(value)
    return { id = value, label = { { show and show(value) or value } } }
  end, values)
  pick_id(items, title, on_choice)
end

---@alias twill.Choice { text: string, detail: string?, run: fun() }

---@param choices twill.Choice[]
---@param fields table
function M.menu(choices, fields)
  local width, items = 0, {}
  for _, choice in ipairs(choices) do
    width = math.max(width, vim.api.nvim_strwidth(choice.text))
  end
  for index, choice in ipairs(choices) do
    local chunks = { { float.cell(choice.text, width + 2) }, { choice.detail or "", "TwillMuted" } }
    items[index] = { id = tostring(index), label = chunks, choice = choice }
  end
  local function confirm(chosen)
    chosen[1].choice.run()
  end
  picker.open(sources.list(items, vim.tbl_extend("force", { confirm = confirm }, fields)))
end

return M

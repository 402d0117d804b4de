local M = {}

--- Esc does nothing; an empty answer is an answer.
---@param prompt string
---@param default string?
---@param on_answer fun(text: string)
---@param completion? string
function M.text(prompt, default, on_answer, completion)
  require("twill.core.ui.prompt").input(prompt, default, function(text)
    on_answer(vim.trim(text))
  end, completion)
end

--- An empty answer does nothing either.
---@param prompt string
---@param on_answer fun(text: string)
function M.required(prompt, on_answer)
  M.text(prompt, nil, function(text)
    if text ~= "" then
      on_answer(text)
    end
  end)
end

---@param verb string
---@param on_answer fun(duration: string)
function M.duration(verb, on_answer)
  M.required(verb .. " (5, 90s, 1h30m or 16:00)", on_answer)
end

--- Earlier timers' descriptions that hold `lead`, newest first.
---@param lead string
---@return string[]
function M.descriptions(lead)
  -- It reads the published file, if nothing has yet.
  require("twill.features.time").statusline()
  return vim.tbl_filter(function(description)
    return description:lower():find(lead:lower(), 1, true) ~= nil
  end, require("twill.features.time.follower").display.descriptions)
end

---@param default string?
---@param on_answer fun(description: string)
function M.description(default, on_answer)
  M.text("Description", default, on_answer, "customlist,v:lua.require'twill.features.time.prompts'.descriptions")
end

return M

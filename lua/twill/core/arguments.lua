-- Arguments of the form `key=value`. A value runs to the next key, so it may hold spaces.
local M = {}

--- Inside quotes, nothing is a key.
---@param text string
---@param keys string[]
---@return table<string, string> values
---@return string rest what stands before the first key
function M.parse(text, keys)
  local values, key, from, at = {}, "", 1, 1
  local function take(last)
    local value = vim.trim(text:sub(from, last))
    values[key] = key ~= "" and (value:match('^"([^"]*)"$') or value:match("^'([^']*)'$")) or value
  end
  while true do
    local start, finish, word = text:find("([%l-]+)=", at)
    if not start then
      break
    end
    at = finish + 1
    if vim.list_contains(keys, word) and (start == 1 or text:sub(start - 1, start - 1):match("%s")) then
      take(start - 1)
      key, from = word, at
      at = text:match('^"[^"]*"()', at) or text:match("^'[^']*'()", at) or at
    end
  end
  take(#text)
  local rest = values[""]
  values[""] = nil
  return values, rest
end

--- Completes a key, or its value; after a comma, one more value.
---@param lead string
---@param keys string[]
---@param choices table<string, fun(): string[]>
---@return string[]
function M.complete(lead, keys, choices)
  local key = lead:match("^([%l-]+)=")
  local before = key and (lead:match("^.*,") or key .. "=")
  return vim.tbl_map(function(word)
    return key and before .. word or word .. "="
  end, not key and keys or choices[key] and choices[key]() or {})
end

return M

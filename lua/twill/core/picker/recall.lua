-- What the pickers remember until Neovim ends: the last list, to resume it, and each list's earlier queries.
local M = {}

local MOST_QUERIES = 100

---@class twill.Visit one opening of a picker
---@field source twill.Source
---@field queries string[] those of this list's earlier visits, newest first
---@field again? fun() runs the command that opened it
---@field query string
---@field index? integer the current row
---@field back integer how many queries back the prompt is
---@field typed? string what the prompt held before that

---@type table<string, string[]> by title
local queries = {}
---@type twill.Visit?, twill.Visit?, twill.Visit?
local current, resumable, resuming
---@type fun()?
local command

---@param visit twill.Visit
local function file_query(visit)
  if visit.query ~= "" then
    for index = #visit.queries, 1, -1 do
      if visit.queries[index] == visit.query or index >= MOST_QUERIES then
        table.remove(visit.queries, index)
      end
    end
    table.insert(visit.queries, 1, visit.query)
  end
end

--- Runs a command, so that a picker that it opens can be resumed by running it again.
---@param run fun()
---@param again fun()
function M.during(run, again)
  command = again
  run()
  command = nil
end

---@param source twill.Source
function M.opening(source)
  if current then
    file_query(current)
  end
  if resuming then
    source.query, source.index, resuming = resuming.query, resuming.index, nil
  end
  queries[source.title] = queries[source.title] or {}
  current = { source = source, queries = queries[source.title], again = command, query = source.query or "", back = 0 }
  command = nil
  if not source.edits_marks and (current.again or not source.confirm) then
    resumable = current
  end
end

---@param query string?
---@param index integer
function M.note(query, index)
  if current and query then
    current.query, current.index = query, index
  end
end

--- What the prompt is to hold after a step through the earlier queries.
---@param step 1|-1 back, or forth
---@param typed string what it holds now
---@return string
function M.step(step, typed)
  local visit = assert(current)
  visit.typed = visit.back == 0 and typed or visit.typed
  visit.back = math.max(0, math.min(visit.back + step, #visit.queries))
  return visit.queries[visit.back] or visit.typed
end

M.KEYS = {
  { key = "<M-Up>", desc = "earlier query", step = 1 },
  { key = "<M-Down>", desc = "later query", step = -1 },
}

--- A list that acts on what is chosen is made anew, or it would act where the user was back then.
function M.resume()
  local visit = resumable
  if not visit then
    return require("twill.core.ui.message").info("there is no list to resume yet")
  end
  resuming, command = visit, nil
  if visit.source.confirm then
    visit.again()
  else
    require("twill.core.picker").open(visit.source)
  end
  resuming = nil
end

return M

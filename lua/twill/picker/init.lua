-- The one interface between what is picked (a source) and what draws it (a picker).
local M = {}

---@class twill.Item
---@field id string tells it from the others, across searches
---@field label twill.Chunk[]
---@field path? string with one, the item can be previewed, opened and sent to the quickfix list
---@field line? integer
---@field col? integer
---@field text? string for the quickfix list
---@field [string] any

---@class twill.Request
---@field query string
---@field limit integer
---@field marked twill.Item[]

---@alias twill.Page { items: twill.Item[], total: integer }
---@alias twill.Preview { lines: string[], syntax?: string, focus?: integer }

---@class twill.Action
---@field key string
---@field desc string
---@field run fun(items: twill.Item[]) called once the picker has closed

---@class twill.Source
---@field title string
--- It may answer again as more results come, and may return a function that stops it.
---@field search fun(request: twill.Request, answer: fun(err: string?, page: twill.Page?)): function?
---@field query? string what the prompt starts with
---@field empty? string shown when there is nothing to pick
---@field multi? boolean
---@field marked? twill.Item[]
---@field preview? fun(item: twill.Item, answer: fun(preview: twill.Preview))
---@field confirm? fun(items: twill.Item[]) without it, the items are opened
---@field actions? twill.Action[]
--- Makes the picker an editor of the marked set: Enter marks what this makes of the typed words,
--- and on an empty prompt confirms the marked items, even none.
---@field from_words? fun(text: string): twill.Item[]

---@param source twill.Source
function M.open(source)
  require("twill.picker.builtin").open(source)
end

return M

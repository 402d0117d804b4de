-- A question in a small panel, answered by one key.
local float = require("twill.core.ui.float")

local M = {}

---@param spec { name: string, title: string, text: string, keys: twill.Key[] }
---@return twill.Panel
function M.open(spec)
  local view = require("twill.features.time.view")({
    name = spec.name,
    title = spec.title,
    width = math.max(48, vim.api.nvim_strwidth(spec.text) + 4),
    keys = spec.keys,
    footer = vim.tbl_map(function(key)
      return { require("twill.core.ui.keys").name(key[1]), key[2] }
    end, spec.keys),
  })
  view:draw({ {}, { { "  " .. float.fit(spec.text, view:inner_width() - 4), "TwillHeading" } }, {} })
  return view
end

--- Only `y` is a yes, so that a key that is held or pressed twice does nothing.
---@param title string
---@param text string
---@param on_yes fun()
function M.confirm(title, text, on_yes)
  local view
  local function no()
    view:close()
  end
  local function yes()
    view:close()
    on_yes()
  end
  view = M.open({ name = "question", title = title, text = text, keys = { { "y", "yes", yes }, { "n", "no", no } } })
end

return M

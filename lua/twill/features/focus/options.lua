-- Focus mode works without the host, so its options come straight from setup().
local M = {}

--- A test holds these equal to the schema's.
M.defaults = {
  width = 80,
  hide_statusline = true,
  hide_numbers = true,
  hide_signs = true,
  hide_cursor = false,
  scroll_lock = false,
  read_only = false,
  pomodoro = false,
  pages = "auto",
  page_pattern = "",
  repeat_brackets = false,
  filetypes = vim.empty_dict(),
}

local checked

--- A value that does not fit gives way to the one before it.
---@param options table
---@param given any
local function overlay(options, given)
  for name, value in pairs(type(given) == "table" and given or {}) do
    if type(value) == type(M.defaults[name]) and (name ~= "width" or value >= 10 or value > 0 and value <= 1) then
      options[name] = name == "width" and value > 1 and math.floor(value) or value
    end
  end
end

--- Those of setup(), then of the buffer's file type, then of its `b:twill_focus`.
---@param buf? integer
---@return table
function M.get(buf)
  local given = require("twill.core.config").given.focus
  if given ~= nil and given ~= checked then
    -- The host names what is wrong with them.
    checked = given
    require("twill.core.host").warm_up()
  end
  local options = vim.deepcopy(M.defaults)
  overlay(options, given)
  if buf then
    local real = vim.b[buf].twill_narrowed_from
    -- "markdown.pandoc" is both.
    for filetype in vim.bo[buf].filetype:gmatch("[^.]+") do
      overlay(options, options.filetypes[filetype])
    end
    overlay(options, real and vim.api.nvim_buf_is_valid(real) and vim.b[real].twill_focus)
    overlay(options, vim.b[buf].twill_focus)
  end
  return options
end

return M

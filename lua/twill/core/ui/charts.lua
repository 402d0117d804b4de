-- Bar charts and a heat map, as coloured rows.
local cell = require("twill.core.ui.float").cell

require("twill.core.ui.highlights").link({ TwillBar = "Function", TwillHeat = "DiagnosticOk", TwillNoHeat = "NonText" })

local M = {}

local EIGHTHS = { [0] = "", "▏", "▎", "▍", "▌", "▋", "▊", "▉" }
local SHADES = { [0] = "·", "░", "▒", "▓", "█" }
local WEEKDAYS = { [0] = "Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat" }
local MONTHS = { "Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec" }
local LABEL_WIDTH = 13

---@class twill.Bar
---@field [1] string its label
---@field [2] number its length
---@field [3]? string its figure, if that is not the length
---@field [4]? string a remark after the figure

---@param title string
---@param bars twill.Bar[]
---@param width integer
---@return twill.Chunk[][]
function M.bars(title, bars, width)
  local rows, most, digits, remarks = { { { title, "TwillHeading" } } }, 1, 0, 0
  for _, bar in ipairs(bars) do
    most, digits = math.max(most, bar[2]), math.max(digits, vim.api.nvim_strwidth(bar[3] or tostring(bar[2])))
    remarks = math.max(remarks, bar[4] and #bar[4] + 1 or 0)
  end
  local label_width = math.max(LABEL_WIDTH, math.floor(width * 0.3))
  local room = math.max(1, width - label_width - digits - remarks - 2)
  for _, bar in ipairs(bars) do
    local figure, eighths = bar[3] or tostring(bar[2]), math.ceil(8 * room * bar[2] / most)
    rows[#rows + 1] = {
      { cell(bar[1], label_width) .. (" "):rep(1 + digits - vim.api.nvim_strwidth(figure)) .. figure .. " " },
      { cell(bar[4] or "", remarks), "TwillMuted" },
      { ("█"):rep(math.floor(eighths / 8)) .. EIGHTHS[eighths % 8], "TwillBar" },
    }
  end
  return rows
end

--- A column for each week. A narrow window gets the latest weeks.
---@param title string
---@param days { day: string, count: integer }[] from the first day of a week
---@param week_start integer 0 for Sunday
---@param width integer
---@return twill.Chunk[][]
function M.heat_map(title, days, week_start, width)
  local weeks = math.ceil(#days / 7)
  local gap = width >= 4 + 2 * weeks and " " or ""
  local first, most, months = math.max(0, weeks - (width - 4)), 0, ""
  for index = 7 * first + 1, #days do
    most = math.max(most, days[index].count)
    if days[index].day:sub(9) == "01" then
      local column = (math.floor((index - 1) / 7) - first) * (1 + #gap)
      months = months .. (" "):rep(column - #months) .. MONTHS[tonumber(days[index].day:sub(6, 7))]
    end
  end
  local rows = { { { title, "TwillHeading" } }, { { "    " .. months, "TwillMuted" } } }
  for weekday = 0, 6 do
    local row = { { WEEKDAYS[(week_start + weekday) % 7] .. " ", "TwillMuted" } }
    for index = 7 * first + weekday + 1, #days, 7 do
      local level = math.ceil(4 * days[index].count / math.max(1, most))
      row[#row + 1] = { SHADES[level] .. gap, level > 0 and "TwillHeat" or "TwillNoHeat" }
    end
    rows[#rows + 1] = row
  end
  if most > 0 then
    local shades = table.concat(SHADES, " ")
    vim.list_extend(rows[1], { { "   0 · ", "TwillMuted" }, { shades, "TwillHeat" }, { " " .. most, "TwillMuted" } })
  end
  return rows
end

--- Two blocks of rows, side by side.
---@param left twill.Chunk[][]
---@param right twill.Chunk[][]
---@param column integer where the second starts
---@return twill.Chunk[][]
function M.beside(left, right, column)
  local rows = {}
  for index = 1, math.max(#left, #right) do
    local row = vim.list_slice(left[index] or {})
    if right[index] then
      row[#row + 1] = { (" "):rep(column - vim.api.nvim_strwidth(require("twill.core.ui.label").text(row))) }
    end
    rows[index] = vim.list_extend(row, right[index] or {})
  end
  return rows
end

return M

local change = require("twill.core.change")
local float = require("twill.core.ui.float")
local host = require("twill.core.host")
local message = require("twill.core.ui.message")

local M = {}

local HINTS = { { "Enter", "write .twill.yaml" }, { "Esc", "cancel" } }
local ACCEPTS = { ["<CR>"] = true, y = true, q = false, n = false, ["<Esc>"] = false, ["<C-c>"] = false }

---@param found { rows: [string, string][], problems: string[] }
---@return twill.Chunk[][]
local function rows_of(found)
  local rows = {}
  for _, problem in ipairs(found.problems) do
    rows[#rows + 1] = { { problem, "WarningMsg" } }
  end
  for _, row in ipairs(found.rows) do
    rows[#rows + 1] = { { " " .. float.cell(row[1], 25), "TwillMuted" }, { (row[2]:gsub("%c", " ")) } }
  end
  return rows
end

--- Shows what the preset would set, and writes it once that is accepted.
---@param context twill.Context
function M.init(context)
  host.ask("preset.describe", { preset = context.args[1] }, function(found)
    local buf, rows = float.scratch("twill_preview"), rows_of(found)
    float.draw(buf, rows)
    local box = float.centred(math.min(vim.o.columns - 4, 100), #rows + #found.problems)
    local title = float.title(("The preset %s would set"):format(found.preset), box.width)
    local win =
      float.open(buf, true, vim.tbl_extend("force", box, { title = title, footer = float.footer(HINTS, box.width) }))
    vim.wo[win][0].wrap = true
    for key, accepts in pairs(ACCEPTS) do
      vim.keymap.set("n", key, function()
        float.close(win)
        pcall(vim.api.nvim_set_current_win, context.win)
        if accepts then
          change.write("vault.init", { preset = found.preset }, function()
            message.info(("wrote preset: %s to .twill.yaml"):format(found.preset))
          end)
        end
      end, { buffer = buf, nowait = true })
    end
  end)
end

return M

-- Beside each task, its finished pomodoros against its estimate, as virtual text.
local buffers = require("twill.core.buffers")
local config = require("twill.core.config")

local M = {}

--- The host reads the whole note, so it is asked only once the keys have rested.
local DELAY_MS = 200
local namespace = vim.api.nvim_create_namespace("twill.time.effort")
local group = vim.api.nvim_create_augroup("twill.time.effort", {})
local timer = assert(vim.uv.new_timer())

--- Rises whenever the log or another note may have changed the counts.
local era = 0
---@type table<integer, { state?: string, asking?: boolean }> by buffer
local notes = {}

---@param task { spent: integer, estimate?: number, running: boolean }
---@return twill.Chunk
local function chunk_of(task)
  local text = task.spent .. (task.estimate and "/" .. task.estimate or "")
  if task.running then
    return { "▶ " .. text, "TwillEffortRunning" }
  end
  return { "◔ " .. text, task.estimate and task.spent > task.estimate and "TwillEffortOver" or "TwillEffort" }
end

---@param buf integer
---@param tasks table[]
---@param above integer
local function draw(buf, tasks, above)
  vim.api.nvim_buf_clear_namespace(buf, namespace, 0, -1)
  if #tasks > 0 then
    require("twill.core.ui.highlights").link({
      TwillEffort = "Comment",
      TwillEffortOver = "DiagnosticWarn",
      TwillEffortRunning = "DiagnosticError",
    })
  end
  for _, task in ipairs(tasks) do
    local row = task.line - above - 1
    if row >= 0 and row < vim.api.nvim_buf_line_count(buf) then
      -- With its line goes the mark, which would else show on the next until the host answers.
      local mark = { virt_text = { chunk_of(task) }, hl_mode = "combine", invalidate = true, undo_restore = false }
      vim.api.nvim_buf_set_extmark(buf, namespace, row, 0, mark)
    end
  end
end

---@param buf integer
local function update(buf)
  local note, tick = notes[buf], vim.b[buf].changedtick
  local path = note and buffers.file(buf)
  local state = path and table.concat({ era, tick, path }, " ")
  if not path or note.asking or note.state == state then
    return
  end
  local _, above = buffers.whole(buf)
  note.asking, note.state = true, state
  -- A host that cannot start says so at the first command, not whenever a file is opened.
  require("twill.core.host").call("time.tasks", { path = path }, function(_, tasks)
    note.asking = false
    if notes[buf] and vim.b[buf].changedtick == tick then
      draw(buf, tasks or {}, above)
    end
    M.refresh()
  end, path)
end

local update_shown = vim.schedule_wrap(function()
  for _, win in ipairs(vim.api.nvim_tabpage_list_wins(0)) do
    update(vim.api.nvim_win_get_buf(win))
  end
end)

function M.refresh()
  timer:start(DELAY_MS, 0, update_shown)
end

function M.outdate()
  era = era + 1
  M.refresh()
end

vim.api.nvim_create_autocmd("User", {
  group = group,
  pattern = { "TwillVaultChanged", "TwillChanged" },
  callback = M.outdate,
})
vim.api.nvim_create_autocmd("TabEnter", { group = group, callback = M.refresh })

---@param buf integer
function M.attach(buf)
  vim.api.nvim_clear_autocmds({ group = group, buffer = buf })
  if type(config.given.time) == "table" and config.given.time.beside_tasks == false then
    notes[buf] = nil
    return vim.api.nvim_buf_clear_namespace(buf, namespace, 0, -1)
  end
  notes[buf] = notes[buf] or {}
  vim.api.nvim_create_autocmd({ "TextChanged", "InsertLeave" }, { group = group, buffer = buf, callback = M.refresh })
  vim.api.nvim_create_autocmd("BufUnload", {
    group = group,
    buffer = buf,
    callback = function()
      notes[buf] = nil
    end,
  })
  M.refresh()
end

return M

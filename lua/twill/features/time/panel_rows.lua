-- How the panel shows the result of pomodoro.status.
local cell = require("twill.core.ui.float").cell
local clock_text = require("twill.features.time.follower").clock_text
local float = require("twill.core.ui.float")

local M = {}

local LABELS = { work = "Work", ["break"] = "Break", ["long-break"] = "Long break" }
M.LABELS = LABELS
local MARGIN = "  "

---@param status table
---@return string
function M.heading(status)
  local last = status.last
  if status.state == "idle" then
    local cancelled = last and last.outcome == "cancelled"
    return "Idle · " .. (cancelled and "cancelled; " or "") .. "next: " .. LABELS[status.next.kind]:lower()
  end
  local detail = status.method == "third-time" and " · Third Time" or ""
  if status.kind == "work" and status.round then
    detail = (" · %d of %d"):format(status.round, status.cycle.of)
  end
  return LABELS[status.kind] .. detail .. (status.paused and " · paused" or "")
end

---@param status table
---@return string
function M.clock(status)
  if status.state == "idle" then
    return clock_text(status.next.duration)
  end
  return status.duration and clock_text(status.remaining) or "+" .. clock_text(status.elapsed)
end

---@param status table
---@return [string, string][]
local function facts(status)
  local today, cycle, interruptions = status.today, status.cycle, status.interruptions
  local cancelled = today.cancelled > 0 and (", %d cancelled"):format(today.cancelled) or ""
  local rows = { { "Today", today.finished .. " finished" .. cancelled } }
  if status.bank then
    rows[2] = { "Bank", clock_text(status.bank) .. " of break" }
  else
    rows[2] = { "Cycle", ("● "):rep(math.min(cycle.done, cycle.of)) .. ("○ "):rep(cycle.of - cycle.done) }
  end
  rows[#rows + 1] = status.span and { "Length", status.span } or nil
  rows[#rows + 1] = status.context and { "Context", status.context } or nil
  rows[#rows + 1] = status.task and { "Task", status.task } or nil
  rows[#rows + 1] = status.note and { "Note", status.note_title or status.note } or nil
  if interruptions and interruptions.internal + interruptions.external > 0 then
    local counts = ("%d internal, %d external"):format(interruptions.internal, interruptions.external)
    rows[#rows + 1] = { "Interrupted", counts }
  end
  local annotations = (status.last or status).annotations or {}
  rows[#rows + 1] = #annotations > 0 and { "Annotation", (annotations[#annotations]:gsub("%c+", " ")) } or nil
  return rows
end

---@param status table
---@param hints twill.Hint[]
---@param outer integer the window's width
---@return twill.Chunk[][]
function M.rows(status, hints, outer)
  local width = math.max(1, outer - 2 * #MARGIN)
  local colour = status.paused and "TwillPaused"
    or ({ idle = "TwillMuted", work = "TwillWork", ["break"] = "TwillBreak" })[status.state]
  -- Third Time work has no end, so its bar fills once an hour.
  local part = status.duration and status.elapsed / math.max(1, status.duration) or (status.elapsed or 0) % 3600 / 3600
  local filled = math.min(width, math.floor(part * width + 0.5))
  local clock = M.clock(status)
  local rows = {
    {},
    { { MARGIN .. cell(M.heading(status), width - #clock), "TwillHeading" }, { clock, colour } },
    { { MARGIN .. ("█"):rep(filled), colour }, { ("░"):rep(width - filled), "TwillDelimiter" } },
    {},
  }
  for _, fact in ipairs(facts(status)) do
    rows[#rows + 1] = { { MARGIN .. cell(fact[1], 13), "TwillMuted" }, { float.fit(fact[2], width - 13) } }
  end
  rows[#rows + 1] = {}
  local columns = math.max(1, math.floor(width / 19))
  for index, hint in ipairs(hints) do
    if (index - 1) % columns == 0 then
      rows[#rows + 1] = { { MARGIN } }
    end
    vim.list_extend(rows[#rows], { { hint[1], "TwillKey" }, { " " .. cell(hint[2], 17) } })
  end
  rows[#rows + 1] = {}
  return rows
end

return M

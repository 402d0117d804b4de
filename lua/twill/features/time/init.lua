-- Follows the timers without a host, through the one small file in which every change is published.
local M = {}

local POLL_MS = 500

---@type uv.uv_timer_t?
local poll
local path, stamp
local running = false

--- Safe in a fast event.
---@return string? nil while there is no file
local function stamp_now()
  local stat = vim.uv.fs_stat(path)
  return stat and table.concat({ stat.ino, stat.size, stat.mtime.sec, stat.mtime.nsec }, " ")
end

local text = ""

---@param first? boolean
local function update(first)
  local follower = require("twill.features.time.follower")
  local current = stamp_now()
  if current ~= stamp then
    stamp = current
    follower.read(path, first == true)
  end
  text, running = follower.tick()
  if not first then
    follower.redraw(text)
  end
end

local looked = false

--- Left out of setup(), which has to be quick.
local function first_look()
  if not looked then
    looked = true
    if stamp_now() then
      update(true)
    end
  end
end

--- Costs one stat() twice a second while nothing runs.
function M.watch()
  if poll then
    return
  end
  path = require("twill.core.config").folder("state") .. "/time/now.json"
  poll = assert(vim.uv.new_timer())
  poll:start(POLL_MS, POLL_MS, function()
    if running or stamp_now() ~= stamp then
      vim.schedule(update)
    end
  end)
  -- What this editor did itself shows at once.
  vim.api.nvim_create_autocmd("User", {
    group = vim.api.nvim_create_augroup("twill.time", {}),
    pattern = "TwillTimeUpdate",
    callback = function()
      update()
    end,
  })
  vim.schedule(first_look)
end

local function follow()
  M.watch()
  first_look()
end

local FAMILIES = { pomodoro = true, third_time = true, timer = true, time = true }

--- An editor that only calls methods, with no setup(), must hear of what it starts.
---@param method string
function M.before_call(method)
  if not FAMILIES[tostring(method):match("^[^.]*")] then
    return
  elseif vim.in_fast_event() then
    return vim.schedule(follow)
  end
  follow()
end

---@return string
function M.statusline()
  follow()
  return text
end

return M

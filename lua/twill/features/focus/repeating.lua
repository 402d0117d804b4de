-- Right after a page motion, single keys repeat it. They are given back as soon as anything else happens.
local temporary_keys = require("twill.core.ui.temporary_keys")

local M = {}

---@type fun()?
local give_back

local function stop()
  local undo = give_back
  give_back = nil
  if undo then
    undo()
  end
end

--- In a macro no event tells that something else has happened, so a key checks for itself.
---@return table
local function moment()
  return { vim.api.nvim_get_current_win(), vim.fn.getcurpos(), vim.b.changedtick, vim.fn.getcharsearch() }
end

---@param direction 1|-1 of the motion that was made
---@param brackets boolean whether `]` and `[` go on too
---@param move fun(count: integer)
function M.offer(direction, brackets, move)
  stop()
  local steps = brackets and { ["]"] = 1, ["["] = -1 } or {}
  for key, step in pairs({ [";"] = direction, [","] = -direction }) do
    -- They may be the user's own, or the leader.
    steps[key] = vim.fn.mapcheck(key, "n") == "" and step or nil
  end
  local keys, before = {}, moment()
  for key, step in pairs(steps) do
    local function press()
      if not vim.deep_equal(moment(), before) then
        stop()
        return vim.api.nvim_feedkeys((vim.v.count > 0 and vim.v.count or "") .. key, "im", false)
      end
      move(step * vim.v.count1)
      before = moment()
    end
    keys[#keys + 1] = { key, "Repeat the page motion", press, nowait = true }
  end
  local unmap = temporary_keys(vim.api.nvim_get_current_buf(), "n", keys)
  local watch = vim.api.nvim_create_autocmd({ "CursorMoved", "InsertEnter", "CmdlineEnter", "BufLeave" }, {
    callback = function(event)
      if event.event ~= "CursorMoved" or not vim.deep_equal(moment(), before) then
        stop()
      end
    end,
  })
  give_back = function()
    vim.api.nvim_del_autocmd(watch)
    unmap()
  end
end

return M

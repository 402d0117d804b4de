-- `u` takes back a buffer's share of a change, and not the names of files. This tells the user when it has.
local M = {}

local group = vim.api.nvim_create_augroup("twill.half_undo", {})

--- The undo step of each buffer that the running change has edited.
---@type table<integer, integer>
local steps = {}

---@param buf integer
---@param step integer
---@param parted string what `u` has done once it is past that step
local function watch(buf, step, parted)
  local undone = false
  vim.api.nvim_create_autocmd("TextChanged", {
    group = group,
    buffer = buf,
    callback = function()
      local before = undone
      undone = vim.fn.changenr() < step
      if undone and not before then
        local whole = require("twill.core.keymaps").how_to("undo")
        require("twill.core.ui.message").warn(("%s; CTRL-R, then %s undoes both"):format(parted, whole))
      end
    end,
  })
end

vim.api.nvim_create_autocmd("User", {
  pattern = "TwillChanged",
  group = group,
  callback = function(event)
    local renames = event.data and event.data.renames or {}
    for buf, step in pairs(#renames > 0 and steps or {}) do
      if vim.api.nvim_buf_is_loaded(buf) then
        local name = vim.api.nvim_buf_get_name(buf)
        local own = vim.iter(renames):any(function(rename)
          return rename.to == name
        end)
        vim.api.nvim_clear_autocmds({ group = group, buffer = buf })
        watch(buf, step, own and "u took back the text, not the name" or "u took back a link, not the rename")
      end
    end
    steps = {}
  end,
})

--- Call it right after a change has edited a buffer.
---@param buf integer
function M.edited(buf)
  steps[buf] = vim.api.nvim_buf_call(buf, vim.fn.changenr)
end

return M

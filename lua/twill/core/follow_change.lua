-- Makes buffers follow what a change did to their files.
local buffers = require("twill.core.buffers")
local file_stamp = require("twill.core.file_stamp")

local M = {}

---@alias twill.Position { line: integer, col: integer } both from 1; `col` counts bytes

---@class twill.BufferUpdate
---@field path string
---@field to? string
---@field deleted? boolean
---@field written? boolean
---@field reload? boolean
---@field tick? integer
---@field edits? { start: twill.Position, ["end"]: twill.Position, text: string }[]

--- The buffers between `will_change` and `follow`, each with the function that ends its wait.
---@type table<integer, fun()>
local awaiting = {}

---@param buf integer
local function end_undo_step(buf)
  vim.api.nvim_buf_call(buf, function()
    vim.cmd("let &l:undolevels = &l:undolevels")
  end)
end

---@param buf integer
---@param update twill.BufferUpdate
local function edit(buf, update)
  local options = vim.bo[buf]
  local modifiable, readonly = options.modifiable, options.readonly
  options.modifiable, options.readonly = true, false
  end_undo_step(buf)
  -- The host sees a line break after the last line, which a buffer has only with a line to follow it.
  local padded = update.edits[#update.edits]["end"].line > vim.api.nvim_buf_line_count(buf)
  if padded then
    vim.api.nvim_buf_set_lines(buf, -1, -1, true, { "" })
  end
  for index = #update.edits, 1, -1 do
    local one = update.edits[index]
    local from, to = one.start, one["end"]
    vim.api.nvim_buf_set_text(buf, from.line - 1, from.col - 1, to.line - 1, to.col - 1, vim.split(one.text, "\n"))
  end
  if padded and vim.api.nvim_buf_get_lines(buf, -2, -1, true)[1] == "" then
    vim.api.nvim_buf_set_lines(buf, -2, -1, true, {})
  end
  end_undo_step(buf)
  options.modifiable, options.readonly = modifiable, readonly
end

--- Wipes a buffer and keeps its windows, which show `instead`, else their alternate, else nothing.
---@param buf integer
---@param instead? integer
local function wipe(buf, instead)
  for _, win in ipairs(vim.fn.win_findbuf(buf)) do
    vim.api.nvim_win_call(win, function()
      local alternate = vim.fn.bufnr("#")
      local usable = alternate ~= buf and vim.fn.buflisted(alternate) == 1
      pcall(vim.api.nvim_win_set_buf, win, instead or usable and alternate or vim.api.nvim_create_buf(true, false))
    end)
  end
  if vim.api.nvim_buf_is_valid(buf) then
    vim.api.nvim_buf_delete(buf, { force = true })
  end
end

---@param buf integer
---@param from string
---@param to string
local function rename(buf, from, to)
  local other = vim.fn.bufexists(to) == 1 and vim.fn.bufadd(to)
  if other and other ~= buf and not vim.bo[other].modified then
    wipe(other, buf)
  end
  -- Without :keepalt, the old name would stay behind as a ghost buffer and the alternate file.
  vim.b[buf].twill_name = to
  vim.cmd(("keepalt call nvim_buf_set_name(%d, getbufvar(%d, 'twill_name'))"):format(buf, buf))
  vim.b[buf].twill_name = nil
  local ghost = vim.fn.bufexists(from) == 1 and vim.fn.bufadd(from)
  if ghost and ghost ~= buf then
    wipe(ghost, buf)
  end
  vim.uv.fs_rename(vim.fn.undofile(from), vim.fn.undofile(to))
  local filetype = from:match("[^.]*$") ~= to:match("[^.]*$") and vim.filetype.match({ filename = to })
  if filetype then
    vim.bo[buf].filetype = filetype
  end
end

---@param buf integer
local function reload(buf)
  local encoding = vim.bo[buf].fileencoding:match("^[%w_-]+$")
  vim.api.nvim_buf_call(buf, function()
    local view = vim.fn.winsaveview()
    vim.cmd("silent keepjumps keepalt edit!" .. (encoding and " ++enc=" .. encoding or ""))
    vim.fn.winrestview(view)
  end)
end

--- An undo file holds only for the text that it was written with.
---@param buf integer
local function write_undo_file(buf)
  local path = vim.fn.undofile(vim.api.nvim_buf_get_name(buf))
  if vim.bo[buf].undofile and path ~= "" then
    vim.api.nvim_buf_call(buf, function()
      pcall(vim.cmd.wundo, { path, bang = true, mods = { silent = true }, magic = { file = false, bar = false } })
    end)
  end
end

---@param buf integer
---@param update twill.BufferUpdate
local function update_buffer(buf, update)
  local saved = not vim.bo[buf].modified
  if update.deleted then
    return saved and wipe(buf)
  end
  if update.to then
    rename(buf, update.path, update.to)
  end
  if not vim.api.nvim_buf_is_loaded(buf) then
    return
  end
  -- Only reading it again ties a buffer that a plugin writes to its new name.
  if saved and (update.reload or update.to and vim.bo[buf].buftype == "" and file_stamp.has_own_writer(buf)) then
    return reload(buf)
  end
  if update.edits and #update.edits > 0 then
    edit(buf, update)
    require("twill.core.half_undo").edited(buf)
  end
  if update.written then
    file_stamp.accept(buf, saved)
  end
  if update.written and saved then
    write_undo_file(buf)
  end
end

---@param paths string[]
function M.will_change(paths)
  local by_name = buffers.by_name()
  for _, path in ipairs(paths) do
    local buf = by_name[path]
    -- A buffer that still waits for a change whose host died has been checked, and the file is now that change's.
    if buf and vim.bo[buf].modified and not awaiting[buf] then
      file_stamp.check(buf)
      awaiting[buf] = file_stamp.mute(buf)
    end
  end
end

---@param updates twill.BufferUpdate[]
---@return string[] stale the paths whose text has changed since the host read it
function M.follow(updates)
  local by_name, stale = buffers.by_name(), {}
  for _, update in ipairs(updates) do
    local buf = by_name[update.path]
    if buf and vim.api.nvim_buf_is_valid(buf) then
      if update.tick and (update.tick ~= vim.b[buf].changedtick or update.reload and vim.bo[buf].modified) then
        stale[#stale + 1] = update.path
      else
        local ok, err = pcall(update_buffer, buf, update)
        if awaiting[buf] then
          awaiting[buf]()
          awaiting[buf] = nil
        end
        if not ok then
          local cause = tostring(err):match("E%d+:[^\n]*") or tostring(err):match("[^\n]*")
          require("twill.core.ui.message").warn(("the buffer of %s could not follow: %s"):format(update.path, cause))
        end
      end
    end
  end
  return stale
end

return M

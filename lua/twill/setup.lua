-- All that setup() does. It runs at every start, so it loads a module only once there is work for it.
local config = require("twill.core.config")

local function watch_notes()
  local group = vim.api.nvim_create_augroup("twill.note_buffers", {})
  vim.api.nvim_create_autocmd({ "BufReadPre", "BufNewFile" }, {
    group = group,
    callback = function(event)
      require("twill.note_buffers").prepare(event.buf)
    end,
  })
  -- After the file type's plugins, whose own keys come first.
  vim.api.nvim_create_autocmd({ "BufWinEnter", "BufFilePost" }, {
    group = group,
    callback = function(event)
      if event.file ~= "" then
        require("twill.note_buffers").attach(event.buf)
      end
    end,
  })
  vim.api.nvim_create_autocmd("FileType", {
    group = group,
    pattern = "oil",
    callback = function(event)
      require("twill.note_buffers").attach_to_oil(event.buf)
    end,
  })
  for _, buf in ipairs(vim.api.nvim_list_bufs()) do
    if vim.api.nvim_buf_is_loaded(buf) and vim.api.nvim_buf_get_name(buf) ~= "" then
      require("twill.note_buffers").renew(buf)
    end
  end
end

local function switch_extras()
  local given = config.given
  local wanted = {
    ["twill.denim"] = given.denim_commands == true,
    ["twill.features.focus.pomodoro"] = type(given.focus) == "table" and given.focus.pomodoro == true,
  }
  if type(given.journal) == "table" and given.journal.pomodoros == true then
    require("twill.features.journal.pomodoros").watch()
  end
  for module, on in pairs(wanted) do
    if on or package.loaded[module] then
      require(module).set(on)
    end
  end
end

---@param options? twill.Options
return function(options)
  config.set(options)
  require("twill.core.keymaps").apply()
  watch_notes()
  switch_extras()
  vim.schedule(function()
    require("twill.features.time").watch()
    require("twill.features.reading.window_options").note_configuration()
  end)
end

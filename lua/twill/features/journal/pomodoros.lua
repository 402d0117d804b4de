local M = {}

--- Has the host copy each finished pomodoro to the journal of `notes_dir`, whichever silo the user is in.
function M.watch()
  vim.api.nvim_create_autocmd("User", {
    pattern = "TwillPomodoroFinish",
    group = vim.api.nvim_create_augroup("twill.journal.pomodoros", {}),
    callback = function()
      require("twill.core.host").call("journal.add_pomodoros", {}, function(err)
        if err then
          require("twill.core.ui.message").warn("the journal did not get the pomodoro: " .. err)
        end
      end, "")
    end,
  })
end

return M

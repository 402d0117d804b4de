-- The whole configuration of `npm start`.
vim.opt.runtimepath:prepend(vim.fn.fnamemodify(debug.getinfo(1, "S").source:sub(2), ":p:h:h"))
vim.g.mapleader = " "
vim.o.linebreak = true
vim.o.timeoutlen = 3000
vim.o.statusline = " %t %m%=%{v:lua.require('twill').statusline()}  %l:%c "

require("twill").setup({ notes_dir = vim.env.TWILL_DIR })

if vim.fn.argc() == 0 then
  vim.schedule(function()
    vim.notify("Twill: Space n f finds a note, and :Twill lists the rest")
  end)
end

-- The host finds a note's known citation keys as it diagnoses the note; nothing loads until it has some.
if vim.fn.has("nvim-0.10") == 1 then
  vim.api.nvim_create_autocmd("User", {
    pattern = "TwillBibKeys",
    group = vim.api.nvim_create_augroup("twill.bib.keys", {}),
    callback = function(event)
      require("twill.bib.highlight").draw(event.data.path, event.data.keys)
    end,
  })
end

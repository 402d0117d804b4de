--- The buffer that holds the file: itself, unless it shows a narrowed part of another.
---@param buf integer
---@return integer
return function(buf)
  return vim.b[buf].twill_narrowed_from or buf
end

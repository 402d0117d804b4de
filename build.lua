-- lazy.nvim runs this file after each install and update, in a coroutine that it resumes until it ends.
local folder = vim.fs.dirname(debug.getinfo(1, "S").source:sub(2))

local done, failure = false, nil
dofile(folder .. "/lua/twill/core/install.lua").build(function(err)
  done, failure = true, err
end)

while not done do
  if coroutine.running() then
    coroutine.yield()
  else
    vim.wait(50)
  end
end
assert(not failure, failure)

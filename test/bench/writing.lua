-- Runs inside a real Neovim for writing.js: times content search, the index and the statistics.
local twill = require("twill")

local given, samples = vim.json.decode(vim.env.TWILL_BENCH), {}

--- From `start` until `done` holds.
local function timed(name, start, done)
  local since = vim.uv.hrtime()
  start()
  assert(vim.wait(600000, done or function()
    return true
  end, 1))
  samples[name] = samples[name] or {}
  table.insert(samples[name], (vim.uv.hrtime() - since) / 1e6)
end

local function shows(pattern)
  return function()
    return table.concat(vim.api.nvim_buf_get_lines(0, 0, 20, false), "\n"):find(pattern) ~= nil
  end
end

local function round()
  timed("One `rg -l` over the vault", function()
    vim.system({ given.rg, "--no-config", "-l", "-F", given.rare.word, given.dir }):wait()
  end)
  local rows, stop = 0, nil
  timed("Search: first page for a common word", function()
    stop = require("twill.writing.content_source").search({ query = given.common, limit = 100 }, true, function(_, page)
      rows = #page.items
    end)
  end, function()
    return rows == 100
  end)
  stop()
  vim.wait(200)
  timed("Search: all results for a rare and a common word", function()
    local found = twill.call("content.search", { query = given.common .. " " .. given.rare.word })
    assert(found.notes == given.rare.notes)
  end)
  timed("Index: first screen", function()
    vim.cmd("Twill index")
  end, shows("%]%("))
  vim.cmd("normal q")
  timed("Index: every line", function()
    vim.cmd("Twill index")
  end, function()
    return vim.fn.getline("$"):find(given.oldest, 1, true) ~= nil
  end)
  vim.cmd("normal q")
  timed("Statistics: first screen", function()
    vim.cmd("Twill stats")
  end, shows("Total +" .. given.size))
  timed("Statistics: linked notes, after that", function() end, shows("Linked +%d"))
  vim.cmd("normal q")
end

local ok, err = pcall(function()
  twill.setup({ notes_dir = given.dir })
  twill.call("note.find")
  for _ = 1, 5 do
    round()
  end
end)
io.stdout:write(vim.json.encode({ samples = samples, error = not ok and err or nil }))
vim.cmd("qall!")

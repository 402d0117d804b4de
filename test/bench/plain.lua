-- Runs inside a real Neovim, for plain.js. Each answer is checked against the generator's truth.
local host = require("twill.core.host")
local twill = require("twill")

local given = vim.json.decode(table.concat(vim.fn.readfile(vim.env.TWILL_BENCH)))
local truth, samples = given.truth, vim.defaulttable()

local function timed(name, work, ...)
  local start = vim.uv.hrtime()
  local result = work(...)
  table.insert(samples[name], (vim.uv.hrtime() - start) / 1e6)
  return result
end

local function scan()
  timed("scan", function()
    return vim.system({ given.rg, "--no-config", "-l", "-F", truth.rare.word, given.dir }):wait()
  end)
end

local function backlinks(name, note)
  assert(#timed(name, twill.call, "link.backlinks", { path = note.name }) == note.links, name)
end

local function run()
  twill.setup(vim.tbl_extend("force", given.options, { notes_dir = given.dir }))
  twill.call("vault.ready", { words = true })
  for at = 1, 5 do
    local pid = host.pid()
    host.stop()
    vim.wait(60000, function()
      return not vim.uv.kill(pid, 0)
    end, 1)
    scan()
    backlinks("first", truth.typical[at])
  end
  twill.call("vault.ready", { words = true })
  local tags = vim.tbl_keys(truth.tagCounts)
  for at, note in ipairs(truth.typical) do
    assert(timed("tag", twill.call, "note.find", { tags = { tags[at] } }).total == truth.tagCounts[tags[at]], "tag")
    assert(timed("title", twill.call, "note.find", { query = note.title }).total > 0, "title")
    backlinks("backlinks", note)
  end
  for _ = 1, 5 do
    scan()
    local outcome = timed("rename", twill.call, "note.rename", { path = truth.hub.name, title = "Map of it all" })
    assert(outcome.links == truth.hub.links, "rename")
    twill.call("change.undo")
    twill.call("vault.ready", { words = true })
  end
end

local ok, err = pcall(run)
io.stdout:write(vim.json.encode({ samples = samples, error = not ok and tostring(err) or nil }))
vim.cmd("qall!")

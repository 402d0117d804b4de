-- Runs inside a real Neovim: times each operation from Lua, and checks its answer against the generator's truth.
local host = require("twill.core.host")
local twill = require("twill")

local given = vim.json.decode(table.concat(vim.fn.readfile(vim.env.TWILL_BENCH)))
local truth, samples = given.truth, {}

local function now()
  return vim.uv.hrtime() / 1e6
end

local function record(name, value)
  samples[name] = samples[name] or {}
  table.insert(samples[name], value)
end

local function timed(name, work)
  local start = now()
  local result = work()
  record(name, now() - start)
  return result
end

local function check(what, got, wanted)
  assert(vim.deep_equal(got, wanted), ("%s: got %s, not %s"):format(what, vim.inspect(got), vim.inspect(wanted)))
end

local function wait(condition)
  assert(vim.wait(600000, condition, 1), "an answer never came")
end

local function stop_host()
  local pid = host.pid()
  host.stop()
  wait(function()
    return not pid or not vim.uv.kill(pid, 0)
  end)
end

local function scan()
  local result = timed("scan", function()
    return vim.system({ given.rg, "--no-config", "-l", "-F", truth.hub.id, given.dir }):wait()
  end)
  check("scan", select(2, result.stdout:gsub("\n", "")), truth.hub.files)
end

local function backlinks(name, note)
  local links = timed(name, function()
    return twill.call("link.backlinks", { path = note.name })
  end)
  check(name, #links, note.links)
end

--- Records the longest gap between turns of the editor's main loop during `work`.
local function holding(name, work)
  local timer, last, longest = vim.uv.new_timer(), now(), 0
  timer:start(1, 1, function()
    longest, last = math.max(longest, now() - last), now()
  end)
  work()
  timer:close()
  record(name, longest)
end

--- Linux only.
local function record_memory(name)
  if vim.uv.fs_stat("/proc/self") then
    local status = table.concat(vim.fn.readfile(("/proc/%d/status"):format(host.pid())))
    record(name, status:match("VmRSS:%s*(%d+)") / 1024)
  end
end

--- The longest that a trivial request waits until `vault.ready` answers.
local function until_ready(params)
  local ready, longest = nil, 0
  twill.call("vault.ready", params, function(err, result)
    ready = err or result.notes
  end)
  local function is_ready()
    return ready ~= nil
  end
  while not vim.wait(20, is_ready, 1) do
    local asked = now()
    twill.call("options.get")
    longest = math.max(longest, now() - asked)
  end
  check("vault.ready", ready, truth.size)
  return longest
end

--- The slowest of the first few, since a median would hide one that had to wait.
local function first_backlinks()
  for _, note in ipairs(vim.list_slice(truth.typical, 1, 5)) do
    backlinks("few", note)
  end
  record("fresh", math.max(unpack(samples.few)))
  samples.few = nil
end

local function very_first_start()
  stop_host()
  twill.call("index.clear")
  local start = now()
  local longest = until_ready({})
  record("links", now() - start)
  first_backlinks()
  record("behind", math.max(longest, until_ready({ words = true })))
  record("words", now() - start)
  record_memory("memory_built")
  record("disk", twill.call("index.build").bytes / 1e6)
end

local function second_start()
  stop_host()
  backlinks("first", truth.typical[1])
  stop_host()
  local ready = timed("second", function()
    return twill.call("vault.ready")
  end)
  check("vault.ready", ready.notes, truth.size)
  first_backlinks()
  record_memory("memory_started")
end

local function screen_has(text)
  for _, win in ipairs(vim.api.nvim_list_wins()) do
    local buf = vim.api.nvim_win_get_buf(win)
    local marks = vim.api.nvim_buf_get_extmarks(buf, -1, 0, 0, { details = true, type = "virt_text" })
    for _, mark in ipairs(marks) do
      if vim.endswith(require("twill.core.ui.label").text(mark[4].virt_text), text) then
        return true
      end
    end
  end
  return false
end

--- From the change of the prompt until the results are drawn.
local function keystrokes()
  local View, drawn = require("twill.core.picker.view"), nil
  local draw = View.draw
  View.draw = function(view, results)
    draw(view, results)
    drawn = results.query
  end
  vim.cmd("Twill find")
  for _, keystroke in ipairs(truth.keystrokes) do
    if not vim.endswith(keystroke.query, " ") then
      timed("keystroke", function()
        vim.api.nvim_set_current_line(keystroke.query)
        vim.api.nvim_exec_autocmds("TextChangedI", { buffer = 0 })
        wait(function()
          return drawn == keystroke.query
        end)
      end)
      check("the count for " .. keystroke.query, screen_has(("/%d "):format(keystroke.total)), true)
      vim.wait(30)
    end
  end
  View.draw = draw
  vim.cmd("stopinsert | close")
  vim.wait(30)
end

local function tags()
  local counts = {}
  for _, row in
    ipairs(timed("tags", function()
      return twill.call("tag.list")
    end))
  do
    counts[row.tag] = row.count
  end
  check("tag.list", counts, truth.tagCounts)
end

local function search()
  local source, ended = require("twill.features.search.exact_source"), false
  local stop = timed("common", function()
    local stop = source.search({ query = truth.common, limit = 100 }, true, function(err, page)
      ended = assert(not err, err) and #page.items == 100 or ended
    end)
    wait(function()
      return ended
    end)
    return stop
  end)
  stop()
  vim.wait(200)
  local found = timed("rare", function()
    return twill.call("content.search", { query = truth.rare.word })
  end)
  check("content.search", found.notes, truth.rare.notes)
end

local function rename()
  local renamed = timed("rename", function()
    return twill.call("note.rename", { path = truth.hub.name, title = "Another title" })
  end)
  check("note.rename", { renamed.renamed, renamed.links }, { 1, truth.hub.links })
  check("its backlinks", #twill.call("link.backlinks", { path = renamed.path }), truth.hub.links)
  twill.call("change.undo")
  vim.wait(1500)
end

local function shows(pattern)
  return function()
    return table.concat(vim.api.nvim_buf_get_lines(0, 0, 20, false), "\n"):find(pattern) ~= nil
  end
end

local function index()
  timed("index_whole", function()
    timed("index", function()
      vim.cmd("Twill index")
      wait(shows(truth.size .. " notes"))
    end)
    wait(function()
      return vim.fn.getline("$"):find(truth.oldest, 1, true) ~= nil
    end)
  end)
  vim.cmd("normal! G")
  vim.wait(100)
  vim.cmd("normal q")
end

local function stats()
  timed("stats", function()
    vim.cmd("Twill stats")
    wait(shows("Total +" .. truth.size .. ".*Linked +%d"))
  end)
  vim.cmd("normal q")
end

--- Linux only.
local function host_usage()
  local proc = "/proc/" .. host.pid()
  local function cpu_ms()
    local fields = vim.split(vim.fn.readfile(proc .. "/stat")[1]:match("%) (.*)"), " ")
    return (fields[12] + fields[13]) * 10
  end
  vim.wait(30000)
  record_memory("memory")
  -- V8 collects garbage once more, at a time of its own, which one sample would take for steady use.
  for _ = 1, 3 do
    local before = cpu_ms()
    vim.wait(5000)
    record("idle", cpu_ms() - before)
  end
end

local function repeated(times, work)
  for _ = 1, times do
    work()
  end
end

local function run()
  twill.setup({ notes_dir = given.dir, picker = "builtin" })
  repeated(5, scan)
  very_first_start()
  repeated(5, second_start)
  for _, note in ipairs(truth.typical) do
    backlinks("backlinks", note)
  end
  repeated(21, tags)
  repeated(3, function()
    holding("picker_hold", keystrokes)
  end)
  if vim.uv.fs_stat("/proc/self") then
    host_usage()
  end
  repeated(3, function()
    holding("index_hold", index)
  end)
  repeated(3, stats)
  repeated(5, search)
  dofile("test/bench/search.lua")(
    { timed = timed, record = record, check = check, wait = wait, holding = holding },
    truth
  )
  repeated(5, rename)
  repeated(4, scan)
  stop_host()
end

local ok, err = xpcall(run, debug.traceback)
io.stdout:write(vim.json.encode({ samples = samples, error = not ok and err or nil }))
vim.cmd("qall!")

-- The rows of ranked search and related notes. editor.lua runs this on a warm host, and hands it its tools.
local twill = require("twill")

--- Types the text into the picker, and records the slowest key, from the change of the prompt to the drawn rows.
local function type_query(bench, text)
  local View, drawn = require("twill.core.picker.view"), nil
  local draw = View.draw
  View.draw = function(view, results)
    draw(view, results)
    drawn = not results.waiting and results or nil
  end
  vim.cmd("Twill search")
  local slowest = 0
  for length = 1, #text do
    local query, start = text:sub(1, length), vim.uv.hrtime()
    if not vim.endswith(query, " ") then
      vim.api.nvim_set_current_line(query)
      vim.api.nvim_exec_autocmds("TextChangedI", { buffer = 0 })
      bench.wait(function()
        return drawn ~= nil and drawn.query == query
      end)
      slowest = math.max(slowest, (vim.uv.hrtime() - start) / 1e6)
      bench.check("rows for " .. query, #drawn.items > 0, true)
    end
  end
  bench.record("ranked_key", slowest)
  View.draw = draw
  vim.cmd("stopinsert | close")
  vim.wait(30)
end

return function(bench, truth)
  twill.call("note.search", { query = truth.rare.word })
  for _ = 1, 11 do
    local found = bench.timed("ranked", function()
      return twill.call("note.search", { query = truth.scarce.word, labels = true })
    end)
    bench.check("the notes with " .. truth.scarce.word, found.total, truth.scarce.notes)
  end
  for _ = 1, 3 do
    bench.holding("ranked_hold", function()
      type_query(bench, truth.sentence)
    end)
  end
  for _, note in ipairs(vim.list_slice(truth.typical, 1, 7)) do
    local found = bench.timed("related", function()
      return twill.call("note.related", { path = note.name })
    end)
    bench.check("related notes", #found.notes, 10)
  end
end

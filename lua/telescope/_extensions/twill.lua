-- `:Telescope twill` finds a note, and `:Telescope twill NAME` runs one of Twill's other lists.
local COMMANDS = { "find", "tags", "search", "link", "backlinks", "mentions", "orphans", "review-tags", "check" }

local exports = {}

for _, name in ipairs(COMMANDS) do
  exports[name:gsub("-", "_") .. ""] = function(options)
    require("twill.core.picker").prefer({ name = "telescope", options = options })
    vim.cmd.Twill(name)
  end
end
exports.twill = exports.find

return require("telescope").register_extension({ exports = exports })

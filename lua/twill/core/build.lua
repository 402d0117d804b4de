local message = require("twill.core.ui.message")

local M = {}

local building = false

function M.run()
  if building then
    return message.info("a build is already running")
  end
  building = true
  message.info("building…")
  require("twill.core.install").build(function(err)
    building = false
    if err then
      return message.error(err)
    end
    require("twill.core.host").stop()
    message.info("built")
  end)
end

return M

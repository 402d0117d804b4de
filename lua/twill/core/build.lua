local config = require("twill.core.config")
local message = require("twill.core.ui.message")

local M = {}

local building = false

function M.run()
  if vim.fn.executable("npm") == 0 then
    return message.error("npm is not on PATH; install Node 20.5 or later, which includes it")
  end
  if building then
    return message.info("a build is already running")
  end
  building = true
  message.info("building…")
  local command = { vim.fn.exepath("npm"), "ci", "--include=dev", "--ignore-scripts=false" }
  vim.system(
    command,
    { cwd = config.root, text = true },
    vim.schedule_wrap(function(result)
      building = false
      if result.code ~= 0 then
        local cause = result.stderr:match("[^\n]*[Ee][Rr][Rr][^\n]*") or ("exit status " .. result.code)
        return message.error(("the build failed (%s); run `npm ci` in %s to see why"):format(cause, config.root))
      end
      require("twill.core.host").stop()
      message.info("built")
    end)
  )
end

return M

-- A panel that follows the timers.
require("twill.core.ui.highlights").link({
  TwillWork = "DiagnosticError",
  TwillBreak = "DiagnosticOk",
  TwillPaused = "DiagnosticWarn",
})

---@param spec twill.PanelSpec
---@return twill.Panel
return function(spec)
  require("twill.features.time").watch()
  return require("twill.core.ui.panel").new(spec)
end

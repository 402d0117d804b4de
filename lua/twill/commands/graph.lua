---@type twill.Command[]
return {}

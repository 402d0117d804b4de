-- Its keys belong to a note's buffer; see keys.lua.
---@type twill.Command[]
return {}

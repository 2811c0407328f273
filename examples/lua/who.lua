-- A who list, filtered by a pattern that the player types.
--   lpcregexp --lua examples/lua/who.lua 'wizard|cleric'

local online = {
  "Aldric the grey wizard",
  "Brenna the thief (idle)",
  "Corwin the cleric",
  "Dagna the apprentice wizard (idle)",
}

local ok, found = pcall(regexp, online, arg[1] or "")
if not ok then
  print("Sorry: " .. found)
  return
end
for _, line in ipairs(found) do print(line) end
print(#found .. " found, " .. #regexp(found, [[\(idle\)$]], 2) .. " awake.")

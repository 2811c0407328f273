-- Completing a verb from its first letters.
--   lpcregexp --lua examples/lua/complete.lua in dr xyzzy

local re = require("lpcregexp")
local verbs = {"drink", "drop", "inventory", "look", "say"}

for _, typed in ipairs(arg) do
  -- What the player types here is text, not a pattern, so it is quoted.
  local found = regexp(verbs, "^" .. re.quote(typed))
  if #found == 1 then
    print(typed .. ": " .. found[1])
  elseif #found == 0 then
    print(typed .. ": what?")
  else
    print(typed .. ": " .. table.concat(found, " or ") .. "?")
  end
end

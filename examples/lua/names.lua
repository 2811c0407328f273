-- Checking the names that new players ask for.
--   lpcregexp --lua examples/lua/names.lua Aldric x Adminbob

local function problem(name)
  if not regexp(name, "^[A-Z][a-z][a-z]+$") then
    return "needs a capital and then two or more small letters"
  end
  local reserved = regmatch(name, "admin|god|wizard", RE_CASELESS)
  return reserved and "may not contain " .. reserved
end

for _, name in ipairs(arg) do
  print(name .. ": " .. (problem(name) or "welcome"))
end

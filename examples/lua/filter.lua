-- The lines of a file that match a pattern, with their numbers.
--   lpcregexp --lua examples/lua/filter.lua '^module' go.mod

assert(#arg == 2, "usage: filter.lua PATTERN FILE")
local lines = {}
for line in io.lines(arg[2]) do lines[#lines + 1] = line end

local found = regexp(lines, arg[1], 1) -- index, line, index, line...
for i = 1, #found, 2 do print(found[i] .. ":" .. found[i + 1]) end

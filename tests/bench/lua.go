package main

import (
	"strings"

	lua "github.com/yuin/gopher-lua"

	"github.com/lpcregexp/lpcregexp/luabind"
	"github.com/lpcregexp/lpcregexp/mudlib"
)

const luaFilters = `
local function loop(find)
  return function(lines, pattern)
    local matching = {}
    for _, line in ipairs(lines) do
      if find(line, pattern) then matching[#matching + 1] = line end
    end
    return matching
  end
end
return regexp, loop(require("lpcregexp").find), loop(string.find)`

func (b *bench) lua() {
	t := &table{
		title:   "Filtering from Lua: nanoseconds a line. Lua's own patterns have no branches.",
		columns: []string{"Workload", "Go call", "Lua `regexp()`", "Lua ÷ Go", "Module's `find` loop", "`string.find` loop"},
	}
	library := mudlib.New(mudlib.Config{})
	for _, w := range b.workloads {
		L := lua.NewState()
		luabind.Open(L)
		luabind.Preload(L)
		check(L.DoString(luaFilters))
		lines, want := b.expected(w)
		array := luaArray(L, lines)
		filter := func(i int) func() {
			run := func() {
				check(L.CallByParam(lua.P{Fn: L.Get(i), NRet: 1}, array, lua.LString(w.Pattern)))
				agree(L.Get(-1).(*lua.LTable).Len() == len(want), w.Name)
				L.Pop(1)
			}
			run()
			return run
		}
		var stringFind func()
		if sameInLua(w.Pattern) {
			stringFind = filter(3)
		}
		ns := b.measure(len(lines), b.ours(library, w), filter(1))
		t.add(w.Name, append([]float64{ns[0], ns[1], ns[1] / ns[0]}, b.measure(len(lines), filter(2), stringFind)...)...)
		L.Close()
	}
	t.addSummary()
	b.print(t)
}

// sameInLua reports whether a workload's pattern means the same to string.find.
func sameInLua(pattern string) bool {
	return !strings.ContainsAny(pattern, `|\%`) && len(pattern) == len([]rune(pattern))
}

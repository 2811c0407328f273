package speed

import (
	"testing"

	lua "github.com/yuin/gopher-lua"

	"github.com/lpcregexp/lpcregexp/luabind"
)

func BenchmarkLua(b *testing.B) {
	for _, r := range []struct{ name, code string }{
		{"find", `line:find("%d+")`},
		{"match", `line:match("^(%a+) (%a+)")`},
		{"gmatch", `for word in line:gmatch("%a+") do end`},
		{"gsub", `line:gsub("%s+", "_")`},
		{"efun", `regexp({line}, "says")`},
	} {
		b.Run(r.name, func(b *testing.B) {
			L := lua.NewState()
			defer L.Close()
			luabind.Open(L)
			luabind.OpenString(L)
			script, err := L.LoadString("local line = ... " + r.code)
			check(b, err)
			eachLine(b, chat(), func(line string) {
				L.Push(script)
				L.Push(lua.LString(line))
				L.Call(1, 0)
			})
		})
	}
}

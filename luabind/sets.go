package luabind

import (
	"fmt"

	lua "github.com/yuin/gopher-lua"

	"github.com/lpcregexp/lpcregexp/internal/core"
	"github.com/lpcregexp/lpcregexp/internal/public"
)

// set(patterns [, options])
func (b *binding) newSet(L *lua.LState) *core.Set {
	patterns := checkStrings(L, 1)
	opt := public.ForCore(b.optOptions(L, 2, true))
	set, err := b.core(L).CompileSet(patterns, opt)
	check(L, 1, err)
	return set
}

func (b *binding) newSetType(L *lua.LState) *lua.LTable {
	methods := map[string]lua.LGFunction{"matches": setMatches, "first": setFirst, "each": setEach}
	return newType(L, methods, map[string]lua.LGFunction{
		"__len": func(L *lua.LState) int { return push(L, lua.LNumber(checkSet(L).Len())) },
		"__tostring": func(L *lua.LState) int {
			return push(L, lua.LString(fmt.Sprintf("set of %d patterns", checkSet(L).Len())))
		},
	})
}

// set:matches(s)
func setMatches(L *lua.LState) int {
	indices, err := checkSet(L).Matches(limitsOf(L), L.CheckString(2))
	check(L, 1, err)
	return push(L, arrayOf(L, indices, func(i int) lua.LValue { return lua.LNumber(i + 1) }))
}

// set:first(s)
func setFirst(L *lua.LState) int {
	set := checkSet(L)
	s := L.CheckString(2)
	index, spans, err := set.First(limitsOf(L), s)
	check(L, 1, err)
	if index < 0 {
		return push(L, lua.LNil)
	}
	m := found{set.Member(index), s, spans}
	return push(L, lua.LNumber(index+1)) + m.pushCaptures(L)
}

// set:each(s)
func setEach(L *lua.LState) int {
	set := checkSet(L)
	s := L.CheckString(2)
	indices, err := set.Matches(limitsOf(L), s)
	check(L, 1, err)
	return push(L, L.NewFunction(func(L *lua.LState) int {
		if len(indices) == 0 {
			return 0
		}
		index := indices[0]
		spans, err := set.Find(limitsOf(L), index, s)
		check(L, 1, err)
		indices = indices[1:]
		m := found{set.Member(index), s, spans}
		return push(L, lua.LNumber(index+1), m.table(L, m.capture))
	}))
}

func checkSet(L *lua.LState) *core.Set { return checkObject[*core.Set](L, 1, "set") }

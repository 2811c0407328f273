package luabind

import (
	"fmt"

	lua "github.com/yuin/gopher-lua"

	"github.com/lpcregexp/lpcregexp/regexp"
)

// A set is a regexp.Set, and what it was made from.
type set struct {
	*regexp.Set
	patterns []string
	options  regexp.Options
}

// set(patterns [, options])
func (b *binding) newSet(L *lua.LState) *set {
	s := &set{patterns: checkStrings(L, 1), options: b.optOptions(L, 2, true)}
	var err error
	s.Set, err = b.library(L).CompileSet(s.patterns, s.options)
	check(L, 1, err)
	return s
}

func (b *binding) newSetType(L *lua.LState) *lua.LTable {
	methods := map[string]lua.LGFunction{"matches": setMatches, "first": b.setFirst, "each": b.setEach}
	return newType(L, methods, map[string]lua.LGFunction{
		"__len": func(L *lua.LState) int { return push(L, lua.LNumber(checkSet(L).Len())) },
		"__tostring": func(L *lua.LState) int {
			return push(L, lua.LString(fmt.Sprintf("set of %d patterns", checkSet(L).Len())))
		},
	})
}

// set:matches(s)
func setMatches(L *lua.LState) int {
	indices, err := checkSet(L).MatchesContext(contextOf(L), L.CheckString(2))
	check(L, 1, err)
	return push(L, arrayOf(L, indices, func(i int) lua.LValue { return lua.LNumber(i + 1) }))
}

// set:first(s)
func (b *binding) setFirst(L *lua.LState) int {
	set, s := checkSet(L), L.CheckString(2)
	index, spans, err := set.FirstContext(contextOf(L), s)
	check(L, 1, err)
	if index < 0 {
		return push(L, lua.LNil)
	}
	m := found{s: s, spans: spans}
	if set.options.Syntax == regexp.Lua { // only the pattern can say which groups are ()
		m.re = b.member(L, set, index)
	}
	return push(L, lua.LNumber(index+1)) + m.pushCaptures(L)
}

// set:each(s)
func (b *binding) setEach(L *lua.LState) int {
	set, s := checkSet(L), L.CheckString(2)
	indices, err := set.MatchesContext(contextOf(L), s)
	check(L, 1, err)
	return push(L, L.NewFunction(func(L *lua.LState) int {
		if len(indices) == 0 {
			return 0
		}
		index, re := indices[0], b.member(L, set, indices[0])
		spans, err := re.FindContext(contextOf(L), s, regexp.Search{})
		check(L, 1, err)
		indices = indices[1:]
		m := found{re, s, spans}
		return push(L, lua.LNumber(index+1), m.table(L, m.capture))
	}))
}

// member returns one pattern of a set. Few of them ever match, so those are left
// to the cache.
func (b *binding) member(L *lua.LState, set *set, index int) *regexp.Regexp {
	re, err := b.library(L).Compile(set.patterns[index], set.options)
	check(L, 1, err)
	return re
}

func checkSet(L *lua.LState) *set { return checkObject[*set](L, 1, "set") }

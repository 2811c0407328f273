package luabind

import (
	lua "github.com/yuin/gopher-lua"

	"github.com/lpcregexp/lpcregexp/internal/core"
	"github.com/lpcregexp/lpcregexp/internal/engine"
	"github.com/lpcregexp/lpcregexp/internal/replace"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/regexp"
)

// A gopherLib is a stringLib that gives gopher-lua's answers. Each of its functions reads the
// arguments as gopher-lua does, and then does the same work as the function for Lua 5.1.
type gopherLib struct{ *stringLib }

func newGopherLib(b *binding) gopherLib {
	lib := newStringLib(b, regexp.Lua)
	lib.options.LuaDialect = syntax.GopherLua
	return gopherLib{lib}
}

func (lib gopherLib) functions() map[string]lua.LGFunction {
	return map[string]lua.LGFunction{"find": lib.find, "match": lib.match, "gmatch": lib.gmatch, "gsub": lib.gsub}
}

// gopherInt is optInt, but leaves a number that is too large for an int to the processor, as gopher-lua does.
func gopherInt(L *lua.LState, arg, fallback int) int {
	if n, ok := L.Get(arg).(lua.LNumber); ok {
		return int(n)
	}
	return optInt(L, arg, fallback)
}

// find finds an empty pattern at 1 whatever the start, and nothing from a start past the end. Its
// fourth argument counts only if it is the last.
func (lib gopherLib) find(L *lua.LState) int {
	s, pattern := L.CheckString(1), L.CheckString(2)
	if pattern == "" {
		return push(L, lua.LNumber(1), lua.LNumber(0))
	}
	start := gopherInt(L, 3, 1)
	if start != 0 {
		start--
	}
	if start < 0 {
		start = max(start+len(s)+1, 0)
	}
	switch {
	case start > len(s):
		return push(L, lua.LNil)
	case L.GetTop() == 4 && lua.LVAsBool(L.Get(4)) || isPlain(pattern):
		return lib.findPlainFrom(L, start)
	}
	return findFrom(L, lib.operands(L, &lib.options), start)
}

// match gives no values when it fails, which it does from a start past the end.
func (lib gopherLib) match(L *lua.LState) int {
	c := lib.operands(L, &lib.options)
	start := offsetOf(gopherInt(L, 3, 1), c.s)
	if start > len(c.s) {
		return 0
	}
	m, ok := c.firstFrom(L, start)
	if !ok {
		return 0
	}
	return m.pushCaptures(L)
}

// gmatch takes ^ for an anchor. It gives the state of the loop too, and the iterator goes on with whichever it is given.
func (lib gopherLib) gmatch(L *lua.LState) int {
	own := newMatchLoop(lib.operands(L, &lib.options))
	iterator := L.NewFunction(func(L *lua.LState) int {
		if state, ok := L.Get(1).(*lua.LUserData); ok {
			if given, ok := state.Value.(*matchLoop); ok {
				return given.next(L)
			}
		}
		return own.next(L)
	})
	return push(L, iterator, &lua.LUserData{Value: own, Env: L.Env, Metatable: lua.LNil})
}

// gsub replaces every match if its limit is negative, or is 0 and there is a match at the start.
// If it replaces none, it gives its first argument as it came, even a number.
func (lib gopherLib) gsub(L *lua.LState) int {
	c := lib.operands(L, &lib.options)
	L.CheckTypes(3, lua.LTString, lua.LTNumber, lua.LTTable, lua.LTFunction)
	limit := gopherInt(L, 4, -1)
	if limit == 0 {
		_, atStart, err := c.re.Find(limitsOf(L), nil, c.s, &core.Query{View: core.View{Anchored: true}, Want: engine.Existence})
		check(L, c.patternArg, err)
		if atStart {
			limit = -1
		}
	}
	result, count := substitute(L, c, limit, replace.GopherLua)
	if count == 0 {
		return push(L, L.Get(1), lua.LNumber(0))
	}
	return push(L, lua.LString(result), lua.LNumber(count))
}

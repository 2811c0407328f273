package luabind

import (
	lua "github.com/yuin/gopher-lua"

	"github.com/lpcregexp/lpcregexp/internal/engine"
)

// A found is a match, ready to be given to Lua in any of its forms.
type found struct {
	pattern *engine.Pattern
	s       string
	spans   []int
}

// capture returns the text of group i, or false if it took no part. The () of a
// Lua pattern gives a position instead.
func (m found) capture(i int) lua.LValue {
	start, end := m.spans[2*i], m.spans[2*i+1]
	switch {
	case start < 0:
		return lua.LFalse
	case start == end && m.pattern.Positions().Has(i):
		return lua.LNumber(start + 1)
	}
	return luaString(m.s[start:end])
}

// pushGroups pushes the groups, and returns how many they are.
func (m found) pushGroups(L *lua.LState) int {
	for i := 1; i < len(m.spans)/2; i++ {
		L.Push(m.capture(i))
	}
	return len(m.spans)/2 - 1
}

// pushCaptures is like pushGroups, but pushes the match if it has no groups.
func (m found) pushCaptures(L *lua.LState) int {
	if len(m.spans) == 2 {
		return push(L, m.capture(0))
	}
	return m.pushGroups(L)
}

// span returns {first, last} for group i, or false if it took no part.
func (m found) span(L *lua.LState, i int) lua.LValue {
	if m.spans[2*i] < 0 {
		return lua.LFalse
	}
	pair := newArray(L, 2)
	pair.add(lua.LNumber(m.spans[2*i] + 1))
	pair.add(lua.LNumber(m.spans[2*i+1]))
	return pair.LTable
}

// table returns the value of each group by number and by name, with the match's at 0.
func (m found) table(L *lua.LState, value func(group int) lua.LValue) *lua.LTable {
	groups := m.pattern.Groups()
	names := m.pattern.Names()
	t := array{LTable: L.CreateTable(groups, 1), state: L}
	t.RawSetInt(0, value(0))
	for i := 1; i <= groups; i++ {
		v := value(i)
		t.add(v)
		if names != nil && names[i] != "" && lua.LVIsFalse(t.RawGetString(names[i])) { // the first that took part
			t.RawSetString(names[i], v)
		}
	}
	return t.LTable
}

package luabind

import (
	"fmt"

	lua "github.com/yuin/gopher-lua"

	"github.com/lpcregexp/lpcregexp/internal/core"
)

// An array is a result that is being filled.
type array struct {
	*lua.LTable
	state *lua.LState
	len   int
}

func newArray(L *lua.LState, size int) array {
	return array{LTable: L.CreateTable(min(size, lua.MaxArrayIndex), 0), state: L}
}

// add appends a value. Past lua.MaxArrayIndex, which a host may lower, gopher-lua
// keeps elements where #, ipairs and unpack do not see them, so that is an error.
func (a *array) add(value lua.LValue) {
	a.len++
	if a.len >= lua.MaxArrayIndex {
		a.state.RaiseError("the result would have more than %d elements; lua.MaxArrayIndex raises the limit", a.len-1)
	}
	a.RawSetInt(a.len, value)
}

// arrayOf returns an array of what convert makes of each item.
func arrayOf[T any](L *lua.LState, items []T, convert func(T) lua.LValue) *lua.LTable {
	result := newArray(L, len(items))
	for i, item := range items {
		result.add(convert(item))
		poll(L, 1, i)
	}
	return result.LTable
}

// partsArray returns an array of what convert makes of each part and its token.
func partsArray(L *lua.LState, parts *core.Parts, convert func(string, int) lua.LValue) *lua.LTable {
	ctx := contextOf(L)
	result := newArray(L, parts.Len())
	for text, token := range parts.All(core.Limited(ctx)) {
		result.add(convert(text, token))
	}
	if result.len < parts.Len() {
		check(L, 1, ctx.Err())
	}
	return result.LTable
}

func partText(text string, _ int) lua.LValue { return luaString(text) }

// checkStrings reads an array that must hold only strings.
func checkStrings(L *lua.LState, arg int) []string {
	table := L.CheckTable(arg)
	var all []string
	for i := range table.Len() {
		s, ok := table.RawGetInt(i + 1).(lua.LString)
		if !ok {
			L.ArgError(arg, fmt.Sprintf("element %d is a %s value, not a string", i+1, table.RawGetInt(i+1).Type()))
		}
		all = append(all, string(s))
		poll(L, arg, i)
	}
	return all
}

// stringsIn returns the elements of an array that are strings, and where they are.
func stringsIn(L *lua.LState, table *lua.LTable) (texts []string, positions []int) {
	size := table.Len()
	texts, positions = make([]string, 0, size), make([]int, 0, size)
	for i := range size {
		if s, ok := table.RawGetInt(i + 1).(lua.LString); ok {
			texts = append(texts, string(s))
			positions = append(positions, i+1)
		}
		poll(L, 1, i)
	}
	return texts, positions
}

// poll looks at the context now and then, in round i of a loop over an array.
func poll(L *lua.LState, arg, i int) {
	if i%4096 == 4095 {
		check(L, arg, contextOf(L).Err())
	}
}

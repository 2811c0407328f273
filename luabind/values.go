package luabind

import (
	"errors"
	"fmt"
	"math"

	lua "github.com/yuin/gopher-lua"

	"github.com/lpcregexp/lpcregexp/regexp"
)

// check raises err, if there is one, as the fault of an argument. ArgError
// takes the message as text, not as a format.
func check(L *lua.LState, arg int, err error) {
	if err == nil {
		return
	}
	var inSet *regexp.SetError
	if errors.As(err, &inSet) {
		err = fmt.Errorf("pattern %d: %w", inSet.Index+1, inSet.Err)
	}
	L.ArgError(arg, err.Error())
}

// optInt reads an optional integer as Lua 5.1 does: a numeric string will do,
// and a fraction is dropped. gopher-lua's own refuses the string, and turns a
// huge number into whatever the processor makes of it.
func optInt(L *lua.LState, arg, fallback int) int {
	if L.Get(arg) == lua.LNil {
		return fallback
	}
	n := L.CheckNumber(arg)
	if math.IsNaN(float64(n)) {
		L.ArgError(arg, "number expected, got nan")
	}
	return truncate(n)
}

func truncate(n lua.LNumber) int {
	const huge = math.MaxInt / 2
	return int(max(-huge, min(n, huge)))
}

// optFlags reads optional bits.
func optFlags(L *lua.LState, arg int) int {
	if L.Get(arg) == lua.LNil {
		return 0
	}
	n := float64(L.CheckNumber(arg))
	if n != math.Trunc(n) || math.IsInf(n, 0) {
		L.ArgError(arg, "flags must be a whole number")
	}
	return int(math.Mod(n, 1<<31))
}

// optOffset reads an optional 1-based position in a text, which if negative
// counts from the end, and returns it as an offset that may be past the end.
func optOffset(L *lua.LState, arg int, text string) int {
	pos := optInt(L, arg, 1)
	if pos < 0 {
		pos += len(text) + 1
	}
	return max(pos-1, 0)
}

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

// newArray returns an array of what convert makes of each item.
func newArray[T any](L *lua.LState, items []T, convert func(T) lua.LValue) *lua.LTable {
	table := L.CreateTable(len(items), 0)
	for i, item := range items {
		table.RawSetInt(i+1, convert(item))
		poll(L, 1, i)
	}
	return table
}

// poll looks at the context now and then, in round i of a loop over an array.
func poll(L *lua.LState, arg, i int) {
	if i%4096 == 4095 {
		check(L, arg, contextOf(L).Err())
	}
}

func luaString(s string) lua.LValue { return lua.LString(s) }

func push(L *lua.LState, values ...lua.LValue) int {
	for _, v := range values {
		L.Push(v)
	}
	return len(values)
}

// capture returns the text of group i, or false if it took no part.
func capture(s string, spans []int, i int) lua.LValue {
	if spans[2*i] < 0 {
		return lua.LFalse
	}
	return lua.LString(s[spans[2*i]:spans[2*i+1]])
}

// pushGroups pushes the groups of a match, and returns how many they are.
func pushGroups(L *lua.LState, s string, spans []int) int {
	for i := 1; i < len(spans)/2; i++ {
		L.Push(capture(s, spans, i))
	}
	return len(spans)/2 - 1
}

// pushCaptures is like pushGroups, but pushes the match if it has no groups.
func pushCaptures(L *lua.LState, s string, spans []int) int {
	if len(spans) == 2 {
		return push(L, capture(s, spans, 0))
	}
	return pushGroups(L, s, spans)
}

// replacement returns the text for what a function or table gave for a match.
func replacement(L *lua.LState, arg int, value lua.LValue, match string) string {
	if lua.LVIsFalse(value) {
		return match
	}
	if !lua.LVCanConvToString(value) {
		L.ArgError(arg, fmt.Sprintf("invalid replacement value (a %s)", value.Type()))
	}
	return value.String()
}

// call calls the function that has been pushed with its arguments.
func call(L *lua.LState, args int) lua.LValue {
	L.Call(args, 1)
	result := L.Get(-1)
	L.Pop(1)
	return result
}

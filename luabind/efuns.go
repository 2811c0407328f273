package luabind

import (
	"fmt"
	"math"

	lua "github.com/yuin/gopher-lua"

	"github.com/lpcregexp/lpcregexp/internal/core"
	"github.com/lpcregexp/lpcregexp/internal/engine"
	"github.com/lpcregexp/lpcregexp/mudlib"
)

// This file is the efuns of the LPC manual and MudOS.

// regexp(lines, pattern [, flag]) or regexp(text, pattern)
func (b *binding) regexp(L *lua.LState) int {
	L.CheckTypes(1, lua.LTTable, lua.LTString)
	if b.host.LDMud && optFlags(L, 3) != 0 {
		return b.regexpWithREFlags(L)
	}
	re := b.checkPattern(L, 2)
	if lines, ok := L.Get(1).(*lua.LTable); ok {
		return b.filter(L, re, lines, 2)
	}
	if L.Get(3) != lua.LNil && !b.host.LDMud {
		L.ArgError(3, "a flag goes only with an array of lines")
	}
	found, err := re.Match(limitsOf(L), L.CheckString(1), core.Query{})
	check(L, 2, err)
	return push(L, lua.LBool(found))
}

// filter pushes the array that regexp gives. The flag is argument 3. The lines
// go through a buffer on the stack, so one that is not returned costs no allocation.
func (b *binding) filter(L *lua.LState, re *core.Regexp, lines *lua.LTable, patternArg int) int {
	const batch = engine.BatchLines
	var texts [batch]string
	var picks [batch]uint16
	flag := optLineFlag(L)
	limits := limitsOf(L)
	result := newArray(L, 0)
	for base, total := 0, lines.Len(); base < total; base += batch {
		some := texts[:min(batch, total-base)]
		for i := range some {
			text, _ := lines.RawGetInt(base + i + 1).(lua.LString)
			some[i] = string(text)
		}
		chosen := 0
		check(L, patternArg, re.Filter(limits, some, flag&mudlib.Invert != 0, func(_ int, hits []uint16) { chosen = copy(picks[:], hits) }))
		for _, i := range picks[:chosen] {
			result.addLine(lines.RawGetInt(base+int(i)+1), base+int(i)+1, flag, b.host.LineFirst)
		}
	}
	return push(L, result.LTable)
}

// optLineFlag reads argument 3, of which only the two lowest bits count.
func optLineFlag(L *lua.LState) mudlib.Flag { return mudlib.Flag(math.Mod(optFlags(L, 3), 4)) }

// addLine adds a line that a filter has chosen, unless it is not a string.
func (a *array) addLine(line lua.LValue, index int, flag mudlib.Flag, lineFirst bool) {
	switch _, isString := line.(lua.LString); {
	case !isString:
	case flag&mudlib.Indices == 0:
		a.add(line)
	case lineFirst:
		a.add(line)
		a.add(lua.LNumber(index))
	default:
		a.add(lua.LNumber(index))
		a.add(line)
	}
}

// reg_assoc(text, patterns, tokens [, default])
func (b *binding) regAssoc(L *lua.LState) int {
	return b.assoc(L, func() (core.Options, error) { return b.options, nil })
}

// assoc is reg_assoc or pcre_assoc, given what finds its options.
func (b *binding) assoc(L *lua.LState, options func() (core.Options, error)) int {
	text := L.CheckString(1)
	patterns := checkStrings(L, 2)
	values := L.CheckTable(3)
	fallback := L.Get(4)
	if values.Len() != len(patterns) {
		L.ArgError(3, fmt.Sprintf("there are %d patterns but %d tokens", len(patterns), values.Len()))
	}
	for i := range patterns {
		if values.RawGetInt(i+1) == lua.LNil {
			L.ArgError(3, fmt.Sprintf("token %d is nil", i+1))
		}
	}
	if fallback == lua.LNil {
		fallback = lua.LNumber(0)
	}
	opt, err := options()
	checkEfun(L, 5, err)
	var parts core.Parts
	checkEfun(L, 5, b.core(L).Assoc(&parts, text, patterns, &opt))
	result := newArray(L, 2)
	result.add(partsArray(L, &parts, partText))
	result.add(partsArray(L, &parts, func(_ string, token int) lua.LValue {
		if token == 0 {
			return fallback
		}
		return values.RawGetInt(token)
	}))
	return push(L, result.LTable)
}

// sscanf(text, format)
func (b *binding) sscanf(L *lua.LState) int {
	count, values, err := b.library(L).Sscanf(L.CheckString(1), L.CheckString(2))
	check(L, 2, err)
	L.Push(lua.LNumber(count))
	for _, value := range values {
		switch value := value.(type) {
		case string:
			L.Push(luaString(value))
		case int64:
			L.Push(lua.LNumber(value))
		case float64:
			L.Push(lua.LNumber(value))
		}
	}
	return 1 + len(values)
}

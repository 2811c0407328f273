package luabind

import (
	"errors"
	"fmt"
	"math"

	lua "github.com/yuin/gopher-lua"

	"github.com/lpcregexp/lpcregexp/mudlib"
	"github.com/lpcregexp/lpcregexp/regexp"
)

var reFlags = []struct {
	name  string
	value mudlib.REFlag
}{
	{"RE_GLOBAL", mudlib.Global},
	{"RE_CASELESS", mudlib.Caseless},
	{"RE_MULTILINE", mudlib.Multiline},
	{"RE_OMIT_DELIM", mudlib.OmitDelim},
	{"RE_MATCH_SUBS", mudlib.MatchSubs},
}

func (b *binding) addEfuns(L *lua.LState, table *lua.LTable) {
	setFuncs(L, table, map[string]lua.LGFunction{
		"regexp":     b.regexp,
		"reg_assoc":  b.regAssoc,
		"regexplode": b.regExplode,
		"regreplace": b.regReplace,
		"regmatch":   b.regMatch,
	})
	for _, flag := range reFlags {
		table.RawSetString(flag.name, lua.LNumber(flag.value))
	}
}

// regexp(lines, pattern [, flag]) or regexp(text, pattern)
func (b *binding) regexp(L *lua.LState) int {
	L.CheckTypes(1, lua.LTTable, lua.LTString)
	re := b.checkPattern(L, 2)
	if lines, ok := L.Get(1).(*lua.LTable); ok {
		return b.filter(L, re, lines, 2)
	}
	if L.Get(3) != lua.LNil {
		L.ArgError(3, "a flag goes only with an array of lines")
	}
	found, err := re.MatchContext(contextOf(L), L.CheckString(1), regexp.Search{})
	check(L, 2, err)
	return push(L, lua.LBool(found))
}

// filter pushes the array that regexp gives. The flag is argument 3. The lines
// go through a buffer on the stack, so one that is not returned costs no allocation.
func (b *binding) filter(L *lua.LState, re *regexp.Regexp, lines *lua.LTable, patternArg int) int {
	const batch = 512
	var (
		texts   [batch]string
		indices [batch]int
	)
	flag, ctx := mudlib.Flag(math.Mod(optFlags(L, 3), 4)), contextOf(L)
	result := newArray(L, 0)
	for base, total := 0, lines.Len(); base < total; base += batch {
		some := texts[:min(batch, total-base)]
		for i := range some {
			text, _ := lines.RawGetInt(base + i + 1).(lua.LString)
			some[i] = string(text)
		}
		chosen, err := re.FilterContext(ctx, indices[:0], some, flag&mudlib.Invert != 0)
		check(L, patternArg, err)
		for _, i := range chosen {
			b.appendLine(&result, lines.RawGetInt(base+i+1), base+i+1, flag)
		}
	}
	return push(L, result.LTable)
}

func (b *binding) appendLine(result *array, line lua.LValue, index int, flag mudlib.Flag) {
	switch _, isString := line.(lua.LString); {
	case !isString:
	case flag&mudlib.Indices == 0:
		result.add(line)
	case b.host.LineFirst:
		result.add(line)
		result.add(lua.LNumber(index))
	default:
		result.add(lua.LNumber(index))
		result.add(line)
	}
}

// reg_assoc(text, patterns, tokens [, default])
func (b *binding) regAssoc(L *lua.LState) int {
	text, patterns, values, fallback := L.CheckString(1), checkStrings(L, 2), L.CheckTable(3), L.Get(4)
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
	claim := claimParts(L)
	_, _, err := b.Library.WithContext(claim).RegAssoc(text, patterns)
	check(L, 2, err)
	result := newArray(L, 2)
	result.add(partsArray(L, claim, partText))
	result.add(partsArray(L, claim, func(_ string, token int) lua.LValue {
		if token == 0 {
			return fallback
		}
		return values.RawGetInt(token)
	}))
	return push(L, result.LTable)
}

// regexplode(text, pattern [, flags])
func (b *binding) regExplode(L *lua.LState) int {
	claim := claimParts(L)
	_, err := b.Library.WithContext(claim).RegExplode(L.CheckString(1), L.CheckString(2), checkREFlags(L, 3))
	checkEfun(L, 3, err)
	return push(L, partsArray(L, claim, partText))
}

// regreplace(text, pattern, template or function [, flags])
func (b *binding) regReplace(L *lua.LState) int {
	text, pattern := L.CheckString(1), L.CheckString(2)
	L.CheckTypes(3, lua.LTString, lua.LTNumber, lua.LTFunction)
	flags := checkREFlags(L, 4)
	var result string
	var err error
	if fn, ok := L.Get(3).(*lua.LFunction); ok {
		withoutYielding(L, func() {
			result, err = b.library(L).RegReplaceFunc(text, pattern, func(match string, offset int) (string, error) {
				L.Push(fn)
				return replacement(L, 3, call(L, push(L, lua.LString(match), lua.LNumber(offset+1))), match), nil
			}, flags)
		})
	} else if result, err = b.library(L).RegReplace(text, pattern, L.CheckString(3), flags); errors.Is(err, regexp.ESUBREG) {
		_, inPattern := b.library(L).Compile(pattern, b.host.Options)
		check(L, 2, inPattern)
		check(L, 3, err)
	}
	checkEfun(L, 4, err)
	return push(L, lua.LString(result))
}

// regmatch(text, pattern [, flags [, start]])
func (b *binding) regMatch(L *lua.LState) int {
	text, pattern, flags := L.CheckString(1), L.CheckString(2), checkREFlags(L, 3)
	match, err := b.library(L).RegMatch(text, pattern, flags, optOffset(L, 4, text))
	checkEfun(L, 3, err)
	switch {
	case match == nil:
		return push(L, lua.LNil)
	case flags&mudlib.MatchSubs == 0:
		return push(L, lua.LString(match.Text))
	}
	result := newArray(L, len(match.Groups)+2)
	result.add(lua.LString(match.Text))
	for _, group := range match.Groups {
		if group.Matched {
			result.add(lua.LString(group.Text))
		} else {
			result.add(lua.LFalse)
		}
	}
	result.add(lua.LNumber(match.Next + 1))
	return push(L, result.LTable)
}

// checkEfun raises the error of one of LDMud's efuns, as the fault of its flags
// or else of its pattern.
func checkEfun(L *lua.LState, flagsArg int, err error) {
	if errors.Is(err, regexp.INVARG) {
		check(L, flagsArg, err)
	}
	check(L, 2, err)
}

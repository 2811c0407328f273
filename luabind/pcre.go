package luabind

import (
	"errors"
	"maps"
	"slices"

	lua "github.com/yuin/gopher-lua"

	"github.com/lpcregexp/lpcregexp/internal/core"
	"github.com/lpcregexp/lpcregexp/mudlib"
	"github.com/lpcregexp/lpcregexp/regexp"
)

// This file is FluffOS's pcre_ efuns.

// pcre_match(text, pattern [, flags]) or pcre_match(lines, pattern [, flag [, flags]])
func (b *binding) pcreMatch(L *lua.LState) int {
	L.CheckTypes(1, lua.LTTable, lua.LTString)
	pattern := L.CheckString(2)
	lines, isArray := L.Get(1).(*lua.LTable)
	if !isArray {
		if L.Get(4) != lua.LNil {
			L.ArgError(4, "with one text, the flags are argument 3")
		}
		found, err := b.library(L).PCREMatch(L.CheckString(1), pattern, checkFlags[mudlib.PCREFlag](L, 3))
		checkEfun(L, 3, err)
		return push(L, lua.LBool(found))
	}
	flag := optLineFlag(L)
	flags := checkFlags[mudlib.PCREFlag](L, 4)
	texts, positions := stringsIn(L, lines)
	chosen, err := b.library(L).PCREMatchLines(texts, pattern, flag|mudlib.Indices, flags)
	checkEfun(L, 4, err)
	result := newArray(L, len(chosen.Lines))
	for k, i := range chosen.Indices {
		result.addLine(lines.RawGetInt(positions[i-1]), positions[i-1], flag, true)
		poll(L, 1, k)
	}
	return push(L, result.LTable)
}

// pcre_extract(text, pattern [, named [, flags]])
func (b *binding) pcreExtract(L *lua.LState) int {
	captures, named, err := b.library(L).PCREExtract(L.CheckString(1), L.CheckString(2), checkFlags[mudlib.PCREFlag](L, 4))
	checkEfun(L, 4, err)
	result := array{arrayOf(L, captures, luaString), L, len(captures)}
	if optTruth(L, 3) && named != nil {
		table := L.CreateTable(0, len(named))
		for _, name := range slices.Sorted(maps.Keys(named)) {
			table.RawSetString(name, lua.LString(named[name]))
		}
		result.add(table)
	}
	return push(L, result.LTable)
}

// pcre_match_all(text, pattern [, flags])
func (b *binding) pcreMatchAll(L *lua.LState) int {
	matches, err := b.library(L).PCREMatchAll(L.CheckString(1), L.CheckString(2), checkFlags[mudlib.PCREFlag](L, 3))
	checkEfun(L, 3, err)
	return push(L, arrayOf(L, matches, func(match []string) lua.LValue { return arrayOf(L, match, luaString) }))
}

// pcre_replace(text, pattern, replacements [, flags])
func (b *binding) pcreReplace(L *lua.LState) int {
	result, err := b.library(L).PCREReplace(L.CheckString(1), L.CheckString(2), checkStrings(L, 3), checkFlags[mudlib.PCREFlag](L, 4))
	if bad := new(regexp.Error); errors.As(err, &bad) && bad.Code == regexp.ESUBREG && bad.Pattern == "" {
		check(L, 3, err)
	}
	checkEfun(L, 4, err)
	return push(L, lua.LString(result))
}

// pcre_replace_callback(text, pattern, function [, flags])
func (b *binding) pcreReplaceCallback(L *lua.LState) int {
	text := L.CheckString(1)
	pattern := L.CheckString(2)
	fn := L.CheckFunction(3)
	flags := checkFlags[mudlib.PCREFlag](L, 4)
	var result string
	var err error
	withoutYielding(L, func() {
		result, err = b.library(L).PCREReplaceCallback(text, pattern, func(capture string, number int) (string, error) {
			L.Push(fn)
			return replacement(L, call(L, push(L, luaString(capture), lua.LNumber(number))), capture), nil
		}, flags)
	})
	checkEfun(L, 4, err)
	return push(L, lua.LString(result))
}

// pcre_assoc(text, patterns, tokens [, default [, flags]])
func (b *binding) pcreAssoc(L *lua.LState) int {
	return b.assoc(L, func() (core.Options, error) { return b.core(L).PCREOptions(checkFlags[int](L, 5)) })
}

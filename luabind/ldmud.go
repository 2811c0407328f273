package luabind

import (
	"errors"

	lua "github.com/yuin/gopher-lua"

	"github.com/lpcregexp/lpcregexp/internal/core"
	"github.com/lpcregexp/lpcregexp/mudlib"
	"github.com/lpcregexp/lpcregexp/regexp"
)

// This file is the efuns that come from LDMud.

// regexp(lines, pattern [, flags]) or regexp(text, pattern [, flags]), under mudlib.LDMud
func (b *binding) regexpWithREFlags(L *lua.LState) int {
	pattern := L.CheckString(2)
	flags := checkFlags[mudlib.Flag](L, 3)
	lines, isArray := L.Get(1).(*lua.LTable)
	var texts []string
	if isArray {
		texts, _ = stringsIn(L, lines)
	} else {
		texts = []string{L.CheckString(1)}
	}
	result, err := b.library(L).Regexp(texts, pattern, flags)
	checkEfun(L, 3, err)
	if !isArray {
		return push(L, lua.LBool(len(result.Lines) > 0))
	}
	return push(L, arrayOf(L, result.Lines, luaString))
}

// regexplode(text, pattern [, flags])
func (b *binding) regExplode(L *lua.LState) int {
	var parts core.Parts
	checkEfun(L, 3, b.core(L).Explode(&parts, L.CheckString(1), L.CheckString(2), checkFlags[int](L, 3)))
	return push(L, partsArray(L, &parts, partText))
}

// regreplace(text, pattern, template or function [, flags])
func (b *binding) regReplace(L *lua.LState) int {
	text := L.CheckString(1)
	pattern := L.CheckString(2)
	L.CheckTypes(3, lua.LTString, lua.LTNumber, lua.LTFunction)
	flags := checkFlags[mudlib.REFlag](L, 4)
	var result string
	var err error
	if fn, ok := L.Get(3).(*lua.LFunction); ok {
		withoutYielding(L, func() { result, err = b.library(L).RegReplaceFunc(text, pattern, b.replacer(L, fn), flags) })
	} else {
		result, err = b.library(L).RegReplace(text, pattern, L.CheckString(3), flags)
	}
	if errors.Is(err, regexp.ESUBREG) { // the template is at fault unless the pattern is
		_, inPattern := b.library(L).RegMatch("", pattern, flags, 1)
		check(L, 2, inPattern)
		check(L, 3, err)
	}
	checkEfun(L, 4, err)
	return push(L, lua.LString(result))
}

// replacer makes a Lua function into one for RegReplaceFunc.
func (b *binding) replacer(L *lua.LState, fn *lua.LFunction) func(string, int) (string, error) {
	return func(match string, offset int) (string, error) {
		L.Push(fn)
		value := call(L, push(L, luaString(match), lua.LNumber(offset+1)))
		if b.host.LDMud { // where the result is a template, which the match must not be taken for
			match = "&"
		}
		return replacement(L, value, match), nil
	}
}

// regmatch(text, pattern [, flags [, start]])
func (b *binding) regMatch(L *lua.LState) int {
	text := L.CheckString(1)
	pattern := L.CheckString(2)
	flags := checkFlags[mudlib.REFlag](L, 3)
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

package luabind

import (
	"errors"
	"strings"

	lua "github.com/yuin/gopher-lua"

	"github.com/lpcregexp/lpcregexp/regexp"
)

// An operation is a function of the module that is also a method of a compiled
// pattern. The two forms differ only in the order of the first two arguments.
type operation func(L *lua.LState, c operands) int

type operands struct {
	s          string
	re         *regexp.Regexp
	patternArg int
}

var operations = map[string]operation{
	"find":   find,
	"match":  match,
	"gmatch": gmatch,
	"gsub":   gsub,
	"split":  split,
}

// find(s, pattern [, init])
func find(L *lua.LState, c operands) int {
	spans := c.first(L)
	if spans == nil {
		return push(L, lua.LNil)
	}
	return push(L, lua.LNumber(spans[0]+1), lua.LNumber(spans[1])) + pushGroups(L, c.s, spans)
}

// match(s, pattern [, init])
func match(L *lua.LState, c operands) int {
	spans := c.first(L)
	if spans == nil {
		return push(L, lua.LNil)
	}
	return pushCaptures(L, c.s, spans)
}

// first searches from init, which in Lua 5.1 stops at the end of the text.
func (c operands) first(L *lua.LState) []int {
	at := regexp.Search{Start: min(optOffset(L, 3, c.s), len(c.s)), Rest: true}
	spans, err := c.re.FindContext(contextOf(L), c.s, at)
	check(L, c.patternArg, err)
	return spans
}

// gmatch(s, pattern)
func gmatch(L *lua.LState, c operands) int {
	scanner := c.re.Scan(c.s, regexp.Search{Adjacent: true})
	return push(L, L.NewFunction(func(L *lua.LState) int {
		if scanner.Next(contextOf(L)) {
			return pushCaptures(L, c.s, scanner.Spans())
		}
		check(L, c.patternArg, scanner.Err())
		return 0
	}))
}

// gsub(s, pattern, template or table or function [, n])
func gsub(L *lua.LState, c operands) int {
	L.CheckTypes(3, lua.LTString, lua.LTNumber, lua.LTTable, lua.LTFunction)
	repl, n := L.Get(3), max(optInt(L, 4, len(c.s)+1), 0)
	ctx, at := contextOf(L), regexp.Search{Adjacent: true}
	lookUp := func(spans []int) (string, error) {
		var value lua.LValue
		if repl.Type() == lua.LTTable {
			value = L.GetTable(repl, capture(c.s, spans, min(c.re.NumSubexp(), 1)))
		} else {
			L.Push(repl)
			value = call(L, pushCaptures(L, c.s, spans))
		}
		return replacement(L, 3, value, c.s[spans[0]:spans[1]]), nil
	}

	var result string
	var count int
	var err error
	if !lua.LVCanConvToString(repl) {
		result, count, err = c.re.ReplaceContext(ctx, c.s, n, at, lookUp)
	} else if template, bad := translate(L, repl.String(), c.re.NumSubexp()); bad == nil {
		result, count, err = c.re.SubstituteContext(ctx, c.s, template, n, at)
	} else { // Lua reads a template only when it has a match
		result, count, err = c.re.ReplaceContext(ctx, c.s, n, at, func([]int) (string, error) {
			check(L, 3, bad)
			return "", bad
		})
	}
	check(L, c.patternArg, err)
	return push(L, lua.LString(result), lua.LNumber(count))
}

// translate rewrites a template from Lua's notation to Spencer's.
func translate(L *lua.LState, template string, groups int) (string, error) {
	var out strings.Builder
	for i, round := 0, 0; i < len(template); i, round = i+1, round+1 {
		poll(L, 3, round)
		c := template[i]
		if c == '%' {
			if i++; i == len(template) {
				return "", errors.New("the replacement ends with a lone %; write %% for a percent sign")
			}
			if c = template[i]; '0' <= c && c <= '9' {
				if int(c-'0') > max(groups, 1) {
					return "", errors.New("invalid capture index %" + string(c) + " in the replacement")
				}
				out.WriteByte('\\')
				out.WriteByte('0' + byte(min(int(c-'0'), groups))) // with no groups, %1 is the match
				continue
			}
		}
		if c == '&' || c == '\\' {
			out.WriteByte('\\')
		}
		out.WriteByte(c)
	}
	return out.String(), nil
}

// split(s, pattern [, n])
func split(L *lua.LState, c operands) int {
	parts, err := c.re.SplitContext(contextOf(L), c.s, optInt(L, 3, -1))
	check(L, c.patternArg, err)
	return push(L, newArray(L, parts, luaString))
}

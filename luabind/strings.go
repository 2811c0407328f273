package luabind

import (
	"errors"

	lua "github.com/yuin/gopher-lua"

	"github.com/lpcregexp/lpcregexp/internal/core"
	"github.com/lpcregexp/lpcregexp/internal/engine"
	"github.com/lpcregexp/lpcregexp/internal/fault"
	"github.com/lpcregexp/lpcregexp/internal/replace"
	"github.com/lpcregexp/lpcregexp/regexp"
)

// An operation is a function of the module that is also a method of a compiled
// pattern. The two forms differ only in the order of the first two arguments.
type operation func(L *lua.LState, c operands) int

type operands struct {
	s          string
	re         *core.Regexp
	patternArg int
	buffer     *engine.Buffer // for the spans of most matches, which then cost no allocation
}

var operations = map[string]operation{
	"find":     find,
	"match":    match,
	"gmatch":   gmatch,
	"gsub":     gsub,
	"split":    split,
	"captures": captures,
	"spans":    spans,
}

// find(s, pattern [, init])
func find(L *lua.LState, c operands) int { return findFrom(L, c, optInit(L, c.s)) }

func findFrom(L *lua.LState, c operands, init int) int {
	m, ok := c.firstFrom(L, init)
	if !ok {
		return push(L, lua.LNil)
	}
	return push(L, lua.LNumber(m.spans[0]+1), lua.LNumber(m.spans[1])) + m.pushGroups(L)
}

// find(s, text, init, true)
func (b *binding) findPlain(L *lua.LState) int {
	return b.findPlainFrom(L, optInit(L, L.CheckString(1)))
}

func (b *binding) findPlainFrom(L *lua.LState, init int) int {
	s, text := L.CheckString(1), L.CheckString(2)
	i, err := b.core(L).Index(s[init:], text)
	check(L, 2, err)
	if i < 0 {
		return push(L, lua.LNil)
	}
	return push(L, lua.LNumber(init+i+1), lua.LNumber(init+i+len(text)))
}

// match(s, pattern [, init])
func match(L *lua.LState, c operands) int {
	m, ok := c.first(L)
	if !ok {
		return push(L, lua.LNil)
	}
	return m.pushCaptures(L)
}

// captures(s, pattern [, init])
func captures(L *lua.LState, c operands) int {
	m, ok := c.first(L)
	if !ok {
		return push(L, lua.LNil)
	}
	return push(L, m.table(L, m.capture))
}

// spans(s, pattern [, init])
func spans(L *lua.LState, c operands) int {
	m, ok := c.first(L)
	if !ok {
		return push(L, lua.LNil)
	}
	return push(L, m.table(L, func(i int) lua.LValue { return m.span(L, i) }))
}

// first searches from init. The match is valid until Lua runs again.
func (c operands) first(L *lua.LState) (m found, ok bool) { return c.firstFrom(L, optInit(L, c.s)) }

func (c operands) firstFrom(L *lua.LState, init int) (m found, ok bool) {
	q := core.Query{View: core.View{Start: init, Rest: true, SeesAll: c.re.Options().Syntax.IsLua()}}
	spans, ok, err := c.re.Find(limitsOf(L), c.buffer[:], c.s, &q)
	check(L, c.patternArg, err)
	return c.found(spans), ok
}

// optInit reads argument 3, which in Lua 5.1 stops at the end of the text.
func optInit(L *lua.LState, s string) int { return min(optOffset(L, 3, s), len(s)) }

func (c operands) found(spans []int) found { return found{c.re.Pattern(), c.s, spans} }

// gmatch(s, pattern)
func gmatch(L *lua.LState, c operands) int { return push(L, L.NewFunction(newMatchLoop(c).next)) }

// A matchLoop is the state of one gmatch.
type matchLoop struct {
	operands
	scanner regexp.Scanner
}

func newMatchLoop(c operands) *matchLoop {
	return &matchLoop{c, *core.Cast[regexp.Regexp](c.re).Scan(c.s, regexp.Search{Adjacent: true})}
}

func (l *matchLoop) next(L *lua.LState) int {
	if l.scanner.Next(contextOf(L)) {
		return l.found(l.scanner.Spans()).pushCaptures(L)
	}
	check(L, l.patternArg, l.scanner.Err())
	return 0
}

// gsub(s, pattern, template or table or function [, n])
func gsub(L *lua.LState, c operands) int {
	L.CheckTypes(3, lua.LTString, lua.LTNumber, lua.LTTable, lua.LTFunction)
	result, count := substitute(L, c, max(optInt(L, 4, len(c.s)+1), 0), replace.Lua)
	return push(L, lua.LString(result), lua.LNumber(count))
}

// substitute puts what argument 3 gives in place of the first n matches, or of all if n is negative.
func substitute(L *lua.LState, c operands, n int, notation replace.Notation) (result string, count int) {
	repl := L.Get(3)
	limits := limitsOf(L)
	q := core.Query{Adjacent: true}
	lookUp := func(spans []int) (string, error) {
		var value lua.LValue
		if repl.Type() == lua.LTTable {
			value = L.GetTable(repl, c.found(spans).capture(min(c.re.Pattern().Groups(), 1)))
		} else {
			L.Push(repl)
			value = call(L, c.found(spans).pushCaptures(L))
		}
		if notation == replace.GopherLua && lua.LVAsBool(value) { // to gopher-lua, true or a table is an empty text
			return lua.LVAsString(value), nil
		}
		return replacement(L, value, c.s[spans[0]:spans[1]]), nil
	}

	var err error
	if lua.LVCanConvToString(repl) {
		result, count, err = replace.String(c.re, limits, c.s, n, q, &replace.Replacement{Template: repl.String(), Notation: notation})
	} else {
		withoutYielding(L, func() {
			result, count, err = replace.String(c.re, limits, c.s, n, q, &replace.Replacement{Func: lookUp})
		})
	}
	if err != nil && (errors.Is(err, fault.Subreg) || errors.Is(err, fault.Escape)) {
		check(L, 3, err)
	}
	check(L, c.patternArg, err)
	return result, count
}

// split(s, pattern [, n])
func split(L *lua.LState, c operands) int {
	var parts core.Parts
	check(L, c.patternArg, c.re.Split(limitsOf(L), &parts, c.s, optInt(L, 3, -1)))
	return push(L, partsArray(L, &parts, partText))
}

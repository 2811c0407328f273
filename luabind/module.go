package luabind

import (
	"cmp"
	"fmt"
	"strings"

	lua "github.com/yuin/gopher-lua"

	"github.com/lpcregexp/lpcregexp/internal/core"
	"github.com/lpcregexp/lpcregexp/regexp"
)

// newModule returns the table that require gives.
func (b *binding) newModule(L *lua.LState) *lua.LTable {
	patternType := b.newPatternType(L)
	setType := b.newSetType(L)
	triggersType := b.newTriggersType(L)
	hitType := newHitType(L)
	funcs := map[string]lua.LGFunction{
		"quote":   b.quote,
		"hints":   b.hints,
		"explain": b.explain,
		"compile": func(L *lua.LState) int { // compile(pattern [, options])
			re, err := b.library(L).Compile(L.CheckString(1), b.optOptions(L, 2, false))
			check(L, 1, err)
			return push(L, &lua.LUserData{Value: re, Env: L.Env, Metatable: patternType})
		},
		"visible": visible,
		"triggers": func(L *lua.LState) int {
			return push(L, &lua.LUserData{Value: b.newTriggers(L, hitType), Env: L.Env, Metatable: triggersType})
		},
		"set": func(L *lua.LState) int {
			return push(L, &lua.LUserData{Value: b.newSet(L), Env: L.Env, Metatable: setType})
		},
	}
	for name, op := range operations {
		funcs[name] = func(L *lua.LState) int { return op(L, operands{L.CheckString(1), b.checkPattern(L, 2), 2, &b.spans}) }
	}
	findPattern := funcs["find"]
	funcs["find"] = func(L *lua.LState) int { // find(s, pattern [, init [, plain]])
		if lua.LVAsBool(L.Get(4)) {
			return b.findPlain(L)
		}
		return findPattern(L)
	}
	module := setFuncs(L, L.NewTable(), funcs)
	module.RawSetString("utf8", setFuncs(L, L.NewTable(), newStringLib(b, regexp.LuaUTF8).functions()))
	b.addEfuns(L, module, nil)
	return module
}

// quote(text [, options])
func (b *binding) quote(L *lua.LState) int {
	text := L.CheckString(1)
	opt := b.host.Options
	if L.Get(2).Type() == lua.LTTable { // scripts pass other values by chance, as in quote(s:gsub(a, b))
		opt = b.optOptions(L, 2, false)
	}

	// A text that is short enough to become a pattern is quoted in no time.
	if most := cmp.Or(opt.MaxPattern, b.core(L).Settings().MaxPattern); len(text) > most {
		L.ArgError(1, fmt.Sprintf("the text has more than %d bytes; Options.MaxPattern raises the limit", most))
	}
	return push(L, lua.LString(opt.Syntax.Quote(text)))
}

// hints(pattern [, options])
func (b *binding) hints(L *lua.LState) int {
	hints, err := regexp.HintsContext(contextOf(L), L.CheckString(1), b.optOptions(L, 2, false))
	check(L, 1, err)
	return push(L, arrayOf(L, hints, func(hint regexp.Hint) lua.LValue { return lua.LString(hint.Message) }))
}

// explain(pattern [, options])
func (b *binding) explain(L *lua.LState) int {
	ctx := contextOf(L)
	pattern := L.CheckString(1)
	opt := b.optOptions(L, 2, false)
	tree, err := regexp.ExplainContext(ctx, pattern, opt)
	check(L, 1, err)
	hints, err := regexp.HintsContext(ctx, pattern, opt)
	check(L, 1, err)
	lines := []string{tree}
	for _, hint := range hints {
		lines = append(lines, "hint: "+hint.Message+"\n")
	}
	return push(L, lua.LString(strings.Join(lines, "")))
}

// checkPattern reads a pattern's text, or a compiled pattern.
func (b *binding) checkPattern(L *lua.LState, arg int) *core.Regexp {
	if L.Get(arg).Type() == lua.LTUserData {
		return core.Cast[core.Regexp](checkObject[*regexp.Regexp](L, arg, "pattern"))
	}
	return b.compile(L, arg, &b.options)
}

// compile reads a pattern's text.
func (b *binding) compile(L *lua.LState, arg int, opt *core.Options) *core.Regexp {
	re, err := b.core(L).Compile(L.CheckString(arg), opt)
	check(L, arg, err)
	return re
}

func (b *binding) newPatternType(L *lua.LState) *lua.LTable {
	self := func(L *lua.LState) *core.Regexp {
		return core.Cast[core.Regexp](checkObject[*regexp.Regexp](L, 1, "compiled pattern"))
	}
	methods := map[string]lua.LGFunction{
		"filter": func(L *lua.LState) int { return b.filter(L, self(L), L.CheckTable(2), 1) },
	}
	for name, op := range operations {
		methods[name] = func(L *lua.LState) int {
			return op(L, operands{re: self(L), s: L.CheckString(2), patternArg: 1, buffer: &b.spans})
		}
	}
	return newType(L, methods, map[string]lua.LGFunction{
		"__tostring": func(L *lua.LState) int { return push(L, lua.LString(self(L).String())) },
	})
}

func newType(L *lua.LState, methods, metamethods map[string]lua.LGFunction) *lua.LTable {
	metatable := setFuncs(L, L.NewTable(), metamethods)
	metatable.RawSetString("__index", setFuncs(L, L.NewTable(), methods))
	return metatable
}

func checkObject[T *regexp.Regexp | *core.Set | *triggerTable | *stream | *hit](L *lua.LState, arg int, name string) T {
	if data, ok := L.Get(arg).(*lua.LUserData); ok {
		if object, ok := data.Value.(T); ok {
			return object
		}
	}
	L.ArgError(arg, fmt.Sprintf("%s expected, got %s", name, L.Get(arg).Type()))
	return nil
}

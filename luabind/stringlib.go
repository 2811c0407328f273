package luabind

import (
	"strings"

	lua "github.com/yuin/gopher-lua"

	"github.com/lpcregexp/lpcregexp/internal/core"
	"github.com/lpcregexp/lpcregexp/internal/public"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/regexp"
)

// OpenString replaces find, match, gmatch, gfind and gsub in the state's string
// table, and so in s:match(p) too. They read Lua's patterns and give Lua 5.1's
// answers, in linear time and within the state's deadline. Only %1 can take
// longer, and it stops at the Library's MaxSteps.
//
// It is for a host whose scripts were written for C Lua. Scripts that were written
// for gopher-lua may rely on where that differs, and need [Install].
//
// Call it after the string library is open, since opening that puts gopher-lua's
// own functions back. It panics if the library is not open.
func OpenString(L *lua.LState) { OpenStringWith(L, Config{}) }

// OpenStringWith is [OpenString] with the host's configuration. The functions
// take the Library's limits and cache, but not its syntax or switches.
func OpenStringWith(L *lua.LState, config Config) {
	tables := stringTables(L, L.GetGlobal(lua.StringLibName))
	if tables == nil {
		panic("luabind.OpenString: the string library is not open; call it after L.OpenLibs or lua.OpenString")
	}
	for name, f := range stringFunctions(L, newStringLib(newBinding(config), regexp.Lua).functions()) {
		for _, table := range tables {
			table.RawSetString(name, f)
		}
	}
}

// stringTables returns the tables in which scripts find the string library: the global string, and the one
// for methods. Mostly they are the same.
func stringTables(L *lua.LState, global lua.LValue) (tables []*lua.LTable) {
	for _, value := range []lua.LValue{global, L.GetMetaField(lua.LString(""), "__index")} {
		if table, ok := value.(*lua.LTable); ok {
			tables = append(tables, table)
		}
	}
	return tables
}

// stringFunctions returns the functions as Lua values, with gfind, which is the old name of gmatch.
func stringFunctions(L *lua.LState, funcs map[string]lua.LGFunction) map[string]*lua.LFunction {
	values := make(map[string]*lua.LFunction)
	for name, f := range funcs {
		values[name] = newOwnFunction(L, f)
	}
	values["gfind"] = values["gmatch"]
	return values
}

// A stringLib is the pattern functions of Lua's string library, with Lua 5.1's answers.
type stringLib struct {
	*binding
	options, gmatchOptions core.Options
}

func newStringLib(b *binding, written regexp.Syntax) *stringLib {
	opt := b.host.Options
	for _, s := range optionTable.Switches {
		*s.In(&opt) = false
	}
	opt.Syntax = written
	opt.BackRefs = true
	lib := &stringLib{b, *public.ForCore(opt), *public.ForCore(opt)}
	lib.gmatchOptions.LuaDialect = syntax.Lua51Gmatch
	return lib
}

func (lib *stringLib) functions() map[string]lua.LGFunction {
	return map[string]lua.LGFunction{"find": lib.find, "match": lib.match, "gmatch": lib.gmatch, "gsub": lib.gsub}
}

func (lib *stringLib) operands(L *lua.LState, opt *core.Options) operands {
	return operands{L.CheckString(1), lib.compile(L, 2, opt), 2, &lib.spans}
}

// isPlain reports whether, as in Lua, a pattern is plain text to find, even if it has a ).
func isPlain(pattern string) bool {
	for i := range len(pattern) {
		switch pattern[i] {
		case '^', '$', '*', '+', '?', '.', '(', '[', '%', '-':
			return false
		}
	}
	return true
}

func (lib *stringLib) find(L *lua.LState) int {
	if lua.LVAsBool(L.Get(4)) || isPlain(L.CheckString(2)) {
		return lib.findPlain(L)
	}
	return find(L, lib.operands(L, &lib.options))
}

func (lib *stringLib) match(L *lua.LState) int { return match(L, lib.operands(L, &lib.options)) }

func (lib *stringLib) gmatch(L *lua.LState) int {
	return gmatch(L, lib.operands(L, &lib.gmatchOptions))
}

// gsub gives a lone % at the end of a template the NUL that Lua 5.1 finds after it.
func (lib *stringLib) gsub(L *lua.LState) int {
	template, _ := L.Get(3).(lua.LString)
	if percents := len(template) - len(strings.TrimRight(string(template), "%")); percents%2 == 1 {
		L.Replace(3, template+"\x00")
	}
	return gsub(L, lib.operands(L, &lib.options))
}

// Package luabind gives gopher-lua scripts LPC's regular-expression efuns, a
// module for patterns in any syntax, and safe forms of the pattern functions of
// Lua's own string library.
//
//	L := lua.NewState()
//	luabind.Install(L) // string.find and the like, the efuns, and require("lpcregexp")
//	L.DoString(`print(regexp({"north", "sword"}, "th$")[1])`)
//
// Matching takes time linear in the text, and every call stops within a few
// milliseconds of the state's context being done, so a host can let players
// write the patterns. Every failure is an ordinary Lua error. The host chooses
// the syntax, the limits and the cache through [Config].
//
// The functions are described in docs/lua.md, and for editors in lpcregexp.d.lua
// beside this package.
package luabind

import (
	"maps"
	"slices"

	lua "github.com/yuin/gopher-lua"
	"golang.org/x/text/encoding"

	"github.com/lpcregexp/lpcregexp/internal/core"
	"github.com/lpcregexp/lpcregexp/internal/efun"
	"github.com/lpcregexp/lpcregexp/internal/engine"
	"github.com/lpcregexp/lpcregexp/internal/public"
	"github.com/lpcregexp/lpcregexp/mudlib"
)

// Config is the host's choices.
type Config struct {
	// Library has the syntax, the limits and the cache, and any number of
	// states may share it. Nil means one that follows the LPC manual, shared
	// by all states that ask for no other.
	Library *mudlib.Library

	// AllowBackRefs lets a script turn on back-references for a pattern that
	// it compiles, though the Library has them off.
	AllowBackRefs bool

	// AllowHigherLimits lets a script set a limit above the Library's. It may
	// always set one lower.
	AllowHigherLimits bool

	// Encodings finds an encoding by name, as x/text's ianaindex.IANA does, for a
	// stream's option encoding. The host supplies it, because the tables are large.
	Encodings interface {
		Encoding(name string) (encoding.Encoding, error)
	}
}

const moduleName = "lpcregexp"

var defaultLibrary = mudlib.New(mudlib.Config{})

// Open defines the efuns and their flags as globals. It needs none of Lua's own
// libraries. If the host has already defined sscanf, a pcre_ efun, a PCRE_ flag,
// RE_DOTALL, RE_EXTENDED, RE_UNGREEDY, RE_PCRE or RE_TRADITIONAL, that one stays.
func Open(L *lua.LState) { OpenWith(L, Config{}) }

// OpenWith is [Open] with the host's configuration.
func OpenWith(L *lua.LState, config Config) { newBinding(config).addEfuns(L, L.G.Global, firmGlobals) }

// Preload makes require("lpcregexp") give the module, which holds the efuns
// too. It sets no global, and may come before or after Lua's libraries are
// opened. Without the package library, the base library's require finds this
// module and no other.
func Preload(L *lua.LState) { PreloadWith(L, Config{}) }

// PreloadWith is [Preload] with the host's configuration.
func PreloadWith(L *lua.LState, config Config) { newBinding(config).offerModule(L) }

func (b *binding) offerModule(L *lua.LState) {
	if !b.preload(L) {
		L.SetField(L.FindTable(L.G.Registry, "_LOADED", 1), moduleName, b.newModule(L))
		onOpenPackage(L, func(L *lua.LState) { b.preload(L) })
	}
}

// preload puts the module in package.preload, if there is such a table.
func (b *binding) preload(L *lua.LState) bool {
	pkg, ok := L.G.Global.RawGetString("package").(*lua.LTable)
	if !ok {
		return false
	}
	preload, ok := pkg.RawGetString("preload").(*lua.LTable)
	if ok {
		preload.RawSetString(moduleName, L.NewFunction(func(L *lua.LState) int { return push(L, b.newModule(L)) }))
	}
	return ok
}

// onOpenPackage has f called if the package library is opened later, which
// forgets every module loaded before it. The sign is that it adds its loaders
// to the registry.
func onOpenPackage(L *lua.LState, f func(*lua.LState)) {
	if L.G.Registry.Metatable == lua.LNil {
		L.G.Registry.Metatable = L.NewTable()
	}
	L.SetField(L.G.Registry.Metatable, "__newindex", L.NewFunction(func(L *lua.LState) int {
		L.RawSet(L.CheckTable(1), L.Get(2), L.Get(3))
		if L.Get(2) == lua.LString("_LOADERS") {
			f(L)
		}
		return 0
	}))
}

// A binding is a Config, ready for the Lua functions that are its methods.
type binding struct {
	Config
	host    mudlib.Config
	options core.Options // host.Options
	spans   engine.Buffer
}

func newBinding(config Config) *binding {
	if config.Library == nil {
		config.Library = defaultLibrary
	}
	host := config.Library.Config()
	return &binding{Config: config, host: host, options: *public.ForCore(host.Options)}
}

// library returns the Library, bound to the context of the running call.
func (b *binding) library(L *lua.LState) *mudlib.Library { return b.Library.WithContext(contextOf(L)) }

// core is the same, with what mudlib does not export.
func (b *binding) core(L *lua.LState) efun.Library {
	return core.Cast[efun.Library](b.Library).WithContext(contextOf(L))
}

// setFuncs adds functions to a table in a fixed order, which pairs then follows.
func setFuncs(L *lua.LState, table *lua.LTable, funcs map[string]lua.LGFunction) *lua.LTable {
	for _, name := range slices.Sorted(maps.Keys(funcs)) {
		table.RawSetString(name, L.NewFunction(funcs[name]))
	}
	return table
}

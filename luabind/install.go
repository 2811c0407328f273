package luabind

import (
	"reflect"
	"runtime"
	"strings"

	lua "github.com/yuin/gopher-lua"
)

// Install is the one call that a host needs. It defines the efuns and their flags as globals, as
// [Open] does, and makes require("lpcregexp") work, as [Preload] does. It leaves alone every
// global that the host has already defined.
//
// If the string library is open, Install also replaces its find, match, gmatch, gfind and gsub,
// unless the host has removed or replaced them. The new ones take linear time and obey the state's
// deadline, and they give gopher-lua's own answers, so scripts that worked before still do. A host
// whose scripts were written for C Lua should call [OpenString] afterwards.
func Install(L *lua.LState) { InstallWith(L, Config{}) }

// InstallWith is [Install] with the host's configuration.
func InstallWith(L *lua.LState, config Config) {
	b := newBinding(config)
	b.addEfuns(L, L.G.Global, nil)
	b.offerModule(L)
	if L.GetMetaField(lua.LString(""), "__index") == lua.LNil { // the string library is not open
		return
	}
	for name, f := range stringFunctions(L, newGopherLib(b).functions()) {
		for _, table := range stringTables(L, L.G.Global.RawGetString(lua.StringLibName)) {
			if old := table.RawGetString(name); isOurs(old) || isGophers(old) {
				table.RawSetString(name, f)
			}
		}
	}
}

// isGophers reports whether a value is one of gopher-lua's own functions.
func isGophers(value lua.LValue) bool {
	f, ok := value.(*lua.LFunction)
	if !ok || !f.IsG {
		return false
	}
	name := runtime.FuncForPC(reflect.ValueOf(f.GFunction).Pointer()).Name()
	return strings.HasPrefix(name, reflect.TypeFor[lua.LState]().PkgPath()+".")
}

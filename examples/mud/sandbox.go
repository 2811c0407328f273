package main

import (
	"context"
	"time"

	lua "github.com/yuin/gopher-lua"

	"github.com/lpcregexp/lpcregexp/luabind"
	"github.com/lpcregexp/lpcregexp/mudlib"
	"github.com/lpcregexp/lpcregexp/regexp"
)

// commandTime is the deadline for one command.
const commandTime = 100 * time.Millisecond

// library is the syntax and the limits, and the cache that all players share.
var library = mudlib.New(mudlib.Config{
	Options:    regexp.Options{Syntax: regexp.Perl, IgnoreCase: true, MaxPattern: 256, MaxProgram: 2000, MaxSet: 2 << 20, MaxDFA: 64 << 10, MaxResult: 64 << 10},
	CacheBytes: 8 << 20,
})

// newSandbox returns a Lua state with no files, whose string functions stop at
// the deadline. Players write patterns here, but no Lua: a host that runs theirs
// must also bound string.rep and concatenation.
func newSandbox() *lua.LState {
	L := lua.NewState(lua.Options{SkipOpenLibs: true})
	lua.OpenBase(L)
	lua.OpenTable(L)
	lua.OpenString(L)
	L.SetTop(0)
	for _, name := range []string{"dofile", "loadfile", "print", "_printregs"} {
		L.SetGlobal(name, lua.LNil)
	}
	luabind.InstallWith(L, luabind.Config{Library: library})
	return L
}

// call calls a global Lua function, and gives it only so much time.
func call(L *lua.LState, limit time.Duration, function, arg string) error {
	ctx, cancel := context.WithTimeout(context.Background(), limit)
	defer cancel()
	L.SetContext(ctx)
	defer L.RemoveContext()
	return L.CallByParam(lua.P{Fn: L.GetGlobal(function), Protect: true}, lua.LString(arg))
}

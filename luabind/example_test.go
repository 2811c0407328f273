package luabind_test

import (
	"fmt"

	lua "github.com/yuin/gopher-lua"

	"github.com/lpcregexp/lpcregexp/luabind"
	"github.com/lpcregexp/lpcregexp/mudlib"
	"github.com/lpcregexp/lpcregexp/regexp"
)

func ExampleOpen() {
	L := lua.NewState()
	defer L.Close()
	luabind.Open(L)
	fmt.Println(L.DoString(`print(unpack(regexp({"north", "sword", "south"}, "th$")))`))
	// Output:
	// north	south
	// <nil>
}

func ExamplePreloadWith() {
	shared := mudlib.New(mudlib.Config{Options: regexp.Options{Shorthands: true, MaxResult: 1 << 20}})
	L := lua.NewState()
	defer L.Close()
	luabind.PreloadWith(L, luabind.Config{Library: shared})
	fmt.Println(L.DoString(`print(require("lpcregexp").match("roll 3d6", [[(\d+)d(\d+)]]))`))
	// Output:
	// 3	6
	// <nil>
}

func ExampleOpenString() {
	L := lua.NewState()
	defer L.Close()
	luabind.OpenString(L)
	fmt.Println(L.DoString(`print(("a"):rep(1e6):find("a+a+a+a+a+b"), ("f(g(x)) y"):match("%b()"))`))
	// Output:
	// nil	(g(x))
	// <nil>
}

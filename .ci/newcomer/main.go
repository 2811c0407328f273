// Newcomer is a first program, built outside the checkout by ../install.
package main

import (
	"fmt"
	"log"

	lua "github.com/yuin/gopher-lua"

	"github.com/lpcregexp/lpcregexp/luabind"
	"github.com/lpcregexp/lpcregexp/mudlib"
)

func main() {
	result, err := mudlib.Regexp([]string{"north", "sword", "south"}, "th$", mudlib.Indices)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Mixed())

	L := lua.NewState()
	defer L.Close()
	luabind.Install(L)
	if err := L.DoString(`print(regexp({"north", "sword"}, "th$", 2)[1])`); err != nil {
		log.Fatal(err)
	}
}

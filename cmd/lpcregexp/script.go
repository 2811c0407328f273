package main

import (
	"strings"

	lua "github.com/yuin/gopher-lua"

	"github.com/lpcregexp/lpcregexp/luabind"
	"github.com/lpcregexp/lpcregexp/mudlib"
	"github.com/lpcregexp/lpcregexp/regexp"
)

// maxCalls is how deep the lua command lets a script recurse.
const maxCalls = 20000

// runScript runs a Lua script as the lua command would, with arg and "...".
func (c *command) runScript() error {
	source, name, err := c.readSource(c.script[0])
	if err != nil {
		return err
	}
	if strings.HasPrefix(source, "#") {
		source = "-- " + source // a #! line
	}

	L := lua.NewState(lua.Options{CallStackSize: maxCalls, RegistryMaxSize: 256 * maxCalls, RegistryGrowStep: 1 << 16})
	defer L.Close()
	config := luabind.Config{Library: mudlib.New(c.driver()), AllowBackRefs: true, AllowHigherLimits: true, Encodings: knownEncodings{}}
	luabind.OpenWith(L, config)
	luabind.PreloadWith(L, config)
	luabind.OpenStringWith(L, config)
	L.SetGlobal("print", L.NewFunction(c.luaPrint))

	chunk, err := L.Load(strings.NewReader(source), name)
	if err != nil {
		return err
	}
	L.Push(chunk)
	arg := L.NewTable()
	for i, text := range c.script {
		arg.RawSetInt(i, lua.LString(text))
		if i > 0 {
			L.Push(lua.LString(text))
		}
	}
	L.SetGlobal("arg", arg)
	return L.PCall(len(c.script)-1, 0, nil)
}

// driver returns the configuration of the driver whose syntax was chosen, if any.
func (c *command) driver() (config mudlib.Config) {
	switch c.options.Syntax {
	case regexp.MudOS:
		config = mudlib.MudOS()
	case regexp.LDMud:
		config = mudlib.LDMud()
	}
	config.Options = c.options
	return config
}

// luaPrint is Lua's print, except that it notices a write error.
func (c *command) luaPrint(L *lua.LState) int {
	for i := 1; i <= L.GetTop(); i++ {
		if i > 1 {
			c.out.WriteByte('\t')
		}
		c.out.WriteString(L.ToStringMeta(L.Get(i)).String())
	}
	c.out.WriteByte('\n')
	if err := c.out.Flush(); err != nil {
		L.RaiseError("%v", err)
	}
	return 0
}

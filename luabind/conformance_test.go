package luabind_test

import (
	"encoding/json"
	"fmt"
	"reflect"
	"strconv"
	"testing"

	lua "github.com/yuin/gopher-lua"

	"github.com/lpcregexp/lpcregexp/internal/testenv"
	"github.com/lpcregexp/lpcregexp/internal/testenv/engines"
	"github.com/lpcregexp/lpcregexp/luabind"
	"github.com/lpcregexp/lpcregexp/mudlib"
)

// A callCase is a call, and what another implementation made of it.
type callCase struct {
	Library, Call string
	Args, Returns []json.RawMessage
	Error         bool
}

func checkSuite(t *testing.T, suite string, config mudlib.Config) {
	for _, e := range []engines.Engine{engines.Cold, engines.Warm, engines.Pike, engines.Memoized} {
		L := newStateWith(t, luabind.Config{Library: e.Library(config)}, lua.Options{})
		run(t, L, `local iterate = string.gmatch
			function string.gmatch(...)
				local rounds, next = {}, iterate(...)
				for round in function() local r = {next()} return r[1] and r end do rounds[#rounds + 1] = round end
				return unpack(rounds)
			end`)
		for _, line := range testenv.Lines(t, testenv.Shared(t, "conformance/"+suite+".jsonl")) {
			var c callCase
			if err := json.Unmarshal([]byte(line), &c); err != nil {
				t.Fatal(err)
			}
			if got, ok := c.check(L); !ok {
				t.Errorf("%s: %s\n\tgot %s", e.Name, line, got)
			}
		}
	}
}

func (c callCase) check(L *lua.LState) (got string, ok bool) {
	defer L.SetTop(0)
	function := L.GetGlobal(c.Call)
	if c.Library == "string" {
		function = L.GetField(L.GetGlobal("string"), c.Call)
	}
	var args []lua.LValue
	for _, arg := range c.Args {
		args = append(args, c.value(L, arg))
	}
	if err := L.CallByParam(lua.P{Fn: function, NRet: lua.MultRet, Protect: true}, args...); err != nil {
		return err.Error(), c.Error && err.(*lua.ApiError).Type == lua.ApiErrorRun
	}
	var results, want []string
	for i := range L.GetTop() {
		results = append(results, spell(L.Get(i+1)))
	}
	for _, value := range c.Returns {
		want = append(want, spell(c.value(L, value)))
	}
	return fmt.Sprint(results), !c.Error && reflect.DeepEqual(results, want)
}

// value turns JSON into Lua. For the string library, each character is a byte.
func (c callCase) value(L *lua.LState, raw json.RawMessage) lua.LValue {
	var text string
	var list []json.RawMessage
	var fields map[string]json.RawMessage
	table := L.NewTable()
	switch {
	case raw[0] == 'n':
		return lua.LNil
	case raw[0] == 't' || raw[0] == 'f':
		return lua.LBool(raw[0] == 't')
	case json.Unmarshal(raw, &text) == nil && c.Library == "string":
		var bytes []byte
		for _, b := range text {
			bytes = append(bytes, byte(b))
		}
		return lua.LString(bytes)
	case raw[0] == '"':
		return lua.LString(text)
	case json.Unmarshal(raw, &list) == nil:
		for _, element := range list {
			table.Append(c.value(L, element))
		}
		return table
	case json.Unmarshal(raw, &fields) == nil:
		for key, field := range fields {
			table.RawSetString(key, c.value(L, field))
		}
		return table
	}
	n, _ := strconv.ParseFloat(string(raw), 64)
	return lua.LNumber(n)
}

// spell gives equal values one spelling.
func spell(value lua.LValue) string {
	table, ok := value.(*lua.LTable)
	if !ok {
		return fmt.Sprintf("%s %q", value.Type(), value.String())
	}
	fields := make(map[string]string)
	table.ForEach(func(key, field lua.LValue) { fields[spell(key)] = spell(field) })
	return fmt.Sprint(fields)
}

func TestStringConformance(t *testing.T) { checkSuite(t, "lua-strings", mudlib.Config{}) }

func TestLDMudConformance(t *testing.T) { checkSuite(t, "ldmud", mudlib.LDMud()) }

func TestFluffOSConformance(t *testing.T) {
	checkSuite(t, "pcre-efuns", mudlib.MudOS())
	checkSuite(t, "sscanf", mudlib.MudOS())
}

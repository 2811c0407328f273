package luabind

import (
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	lua "github.com/yuin/gopher-lua"

	"github.com/lpcregexp/lpcregexp/internal/table"
)

func namesIn(table lua.LValue) (names []string) {
	table.(*lua.LTable).ForEach(func(key, value lua.LValue) {
		if value.Type() == lua.LTNumber {
			key = lua.LString(key.String() + "=" + value.String())
		}
		names = append(names, key.String())
	})
	slices.Sort(names)
	return names
}

// The annotation file is Lua, so running it shows what it declares.
func TestTheAnnotationsNameExactlyWhatIsExported(t *testing.T) {
	data, err := os.ReadFile("lpcregexp.d.lua")
	if err != nil || !strings.HasPrefix(string(data), "---@meta") {
		t.Fatal("there is no annotation file: ", err)
	}
	declared, real := lua.NewState(lua.Options{SkipOpenLibs: true}), lua.NewState(lua.Options{SkipOpenLibs: true})
	defer declared.Close()
	defer real.Close()
	if err := declared.DoString(strings.Replace(string(data), "\nreturn M", "\nreturn M, Pattern, Set, Triggers, Stream, Hit", 1)); err != nil {
		t.Fatal(err)
	}
	Open(real)
	b := newBinding(Config{})
	for what, pair := range map[string][2]lua.LValue{
		"globals":         {declared.G.Global, real.G.Global},
		"module":          {declared.Get(1), b.newModule(real)},
		"utf8":            {declared.GetField(declared.Get(1), "utf8"), b.newModule(real).RawGetString("utf8")},
		"pattern methods": {declared.Get(2), b.newPatternType(real).RawGetString("__index")},
		"trigger methods": {declared.Get(4), b.newTriggersType(real).RawGetString("__index")},
		"stream methods":  {declared.Get(5), newStreamType(real).RawGetString("__index")},
		"hit methods":     {declared.Get(6), setFuncs(real, real.NewTable(), hitMethods)},
		"set methods":     {declared.Get(3), b.newSetType(real).RawGetString("__index")},
	} {
		if got, want := namesIn(pair[0]), namesIn(pair[1]); !slices.Equal(got, want) {
			t.Errorf("%s: the file has %v, want %v", what, got, want)
		}
	}

	var fields []string
	for _, rest := range strings.Split(string(data), "---@field ")[1:] {
		fields = append(fields, rest[:strings.IndexAny(rest, "? ")])
	}
	want := slices.AppendSeq(optionNames(append(ruleOptions(new(table.Rule)), tableOptions(nil)...)), maps.Keys(hitFields))
	slices.Sort(fields)
	slices.Sort(want)
	if !slices.Equal(fields, want) {
		t.Errorf("options: the file has %v, want %v", fields, want)
	}
}

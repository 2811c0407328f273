package luabind

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	lua "github.com/yuin/gopher-lua"

	"github.com/lpcregexp/lpcregexp/internal/settings"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/regexp"
)

var optionTable = settings.Of[regexp.Options]()

// optOptions reads an optional table of options, for a set or else for one
// pattern, on top of the host's.
func (b *binding) optOptions(L *lua.LState, arg int, forSet bool) regexp.Options {
	return b.readOptions(L, arg, b.host.Options, forSet, nil)
}

// An ownOption is one that a function has beside a pattern's.
type ownOption struct {
	name string
	kind lua.LValueType
	set  func(lua.LValue) (whole bool) // false for a number with a fraction
}

// readOptions is optOptions on top of any options, and with some more.
func (b *binding) readOptions(L *lua.LState, arg int, opt regexp.Options, forSet bool, own []ownOption) regexp.Options {
	if L.Get(arg) == lua.LNil {
		return opt
	}
	most := b.host.Options
	(*syntax.SettingsOf[regexp.Syntax])(&most).Fill(forSet)
	L.CheckTable(arg).ForEach(func(key, value lua.LValue) {
		check(L, arg, b.setOption(&opt, &most, own, key.String(), value))
	})
	if opt.BackRefs && !b.host.Options.BackRefs && !b.AllowBackRefs {
		L.ArgError(arg, "the host does not allow option backrefs")
	}
	return opt
}

// setOption sets one option of opt. The host's limits are in most.
func (b *binding) setOption(opt, most *regexp.Options, own []ownOption, name string, value lua.LValue) error {
	expect := func(want lua.LValueType) error {
		if value.Type() != want {
			return fmt.Errorf("option %s must be a %s, not a %s", name, want, value.Type())
		}
		return nil
	}
	if name == "syntax" {
		return cmp.Or(expect(lua.LTString), opt.Syntax.UnmarshalText([]byte(value.String())))
	}
	for _, o := range own {
		if o.name == name && value.Type() == o.kind && !o.set(value) {
			return fmt.Errorf("option %s must be a whole number", name)
		} else if o.name == name {
			return expect(o.kind)
		}
	}
	for _, s := range optionTable.Switches {
		if s.Lua == name {
			*s.In(opt) = value == lua.LTrue
			return expect(lua.LTBool)
		}
	}
	for _, limit := range optionTable.Limits {
		if limit.Lua != name {
			continue
		}
		n, _ := value.(lua.LNumber)
		switch {
		case !(n >= 1):
			return cmp.Or(expect(lua.LTNumber), fmt.Errorf("option %s must be 1 or more", name))
		case truncate(n) > *limit.In(most) && !b.AllowHigherLimits:
			return fmt.Errorf("the host does not allow option %s above %d", name, *limit.In(most))
		}
		*limit.In(opt) = truncate(n)
		return nil
	}
	return fmt.Errorf("unknown option %.40q; the options are %s", name, strings.Join(optionNames(own), ", "))
}

func optionNames(own []ownOption) []string {
	names := []string{"syntax"}
	for _, s := range optionTable.Switches {
		names = append(names, s.Lua)
	}
	slices.Sort(names[1:])
	for _, limit := range optionTable.Limits {
		names = append(names, limit.Lua)
	}
	for _, o := range own {
		names = append(names, o.name)
	}
	return names
}

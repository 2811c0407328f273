package luabind

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	lua "github.com/yuin/gopher-lua"

	"github.com/lpcregexp/lpcregexp/internal/limits"
	"github.com/lpcregexp/lpcregexp/regexp"
)

func switchesOf(opt *regexp.Options) map[string]*bool {
	return map[string]*bool{
		"ignore_case": &opt.IgnoreCase,
		"newline":     &opt.Newline,
		"bytes":       &opt.Bytes,
		"shorthands":  &opt.Shorthands,
		"backrefs":    &opt.BackRefs,
		"whole_word":  &opt.WholeWord,
		"whole_line":  &opt.WholeLine,
	}
}

type limit struct {
	value    *int
	fallback int
}

func limitsOf(opt *regexp.Options) map[string]limit {
	return map[string]limit{
		"max_pattern": {&opt.MaxPattern, limits.Pattern},
		"max_nesting": {&opt.MaxNesting, limits.Nesting},
		"max_groups":  {&opt.MaxGroups, limits.Groups},
		"max_program": {&opt.MaxProgram, limits.Program},
		"max_set":     {&opt.MaxSet, limits.Set},
		"max_steps":   {&opt.MaxSteps, limits.Steps},
		"max_result":  {&opt.MaxResult, limits.Result},
		"max_memory":  {&opt.MaxMemory, limits.Memory},
		"max_dfa":     {&opt.MaxDFA, limits.DFA},
	}
}

// optOptions reads an optional table of options, on top of the host's.
func (b *binding) optOptions(L *lua.LState, arg int) regexp.Options {
	if L.Get(arg) == lua.LNil {
		return b.host.Options
	}
	opt := b.host.Options
	switches, bounds := switchesOf(&opt), limitsOf(&opt)
	L.CheckTable(arg).ForEach(func(key, value lua.LValue) {
		name := key.String()
		expect := func(want lua.LValueType) {
			if value.Type() != want {
				L.ArgError(arg, fmt.Sprintf("option %s must be a %s, not a %s", name, want, value.Type()))
			}
		}
		switch bound, isLimit := bounds[name]; {
		case name == "syntax":
			expect(lua.LTString)
			check(L, arg, opt.Syntax.UnmarshalText([]byte(value.String())))
		case switches[name] != nil:
			expect(lua.LTBool)
			*switches[name] = value == lua.LTrue
		case isLimit:
			expect(lua.LTNumber)
			check(L, arg, b.setLimit(name, bound, clamp(L, arg, float64(value.(lua.LNumber)))))
		default:
			known := slices.Concat([]string{"syntax"}, slices.Sorted(maps.Keys(switches)), slices.Sorted(maps.Keys(bounds)))
			L.ArgError(arg, fmt.Sprintf("unknown option %.40q; the options are %s", name, strings.Join(known, ", ")))
		}
	})
	if opt.BackRefs && !b.host.Options.BackRefs && !b.AllowBackRefs {
		L.ArgError(arg, "the host does not allow option backrefs")
	}
	return opt
}

func (b *binding) setLimit(name string, bound limit, n int) error {
	if n < 1 {
		return fmt.Errorf("option %s must be 1 or more", name)
	}
	if most := limits.Or(*bound.value, bound.fallback); n > most && !b.AllowHigherLimits {
		return fmt.Errorf("the host does not allow option %s above %d", name, most)
	}
	*bound.value = n
	return nil
}

package luabind

import (
	"fmt"
	"math"
	"slices"

	lua "github.com/yuin/gopher-lua"

	"github.com/lpcregexp/lpcregexp/internal/ansi"
	"github.com/lpcregexp/lpcregexp/internal/public"
	"github.com/lpcregexp/lpcregexp/internal/table"
	"github.com/lpcregexp/lpcregexp/internal/work"
	"github.com/lpcregexp/lpcregexp/regexp"
)

// This file makes and changes a table of triggers. feed.go runs their actions.

type triggerTable struct {
	table.Table
	defaults  regexp.Options
	maxResult int                       // the host's
	actions   map[uint64]*lua.LFunction // of the triggers that have one
	hitType   *lua.LTable
	threads   *stateThreads
}

// triggers([options])
func (b *binding) newTriggers(L *lua.LState, hitType *lua.LTable) *triggerTable {
	var hidden lua.LValue
	opt := b.readOptions(L, 1, b.host.Options, false, tableOptions(&hidden))
	config := table.Config{MaxBytes: opt.MaxSet, Bytes: opt.Bytes, Only: b.core(L).Config().Only}
	if hidden != nil {
		anywhere := opt // a colour code may stand in the middle of a word
		anywhere.WholeWord, anywhere.WholeLine = false, false
		var err error
		config.Hidden, err = b.core(L).Compile(hidden.String(), public.ForCore(anywhere))
		if err != nil {
			check(L, 1, fmt.Errorf("option hidden: %w", err))
		}
	}
	t := &triggerTable{
		defaults: opt, maxResult: b.core(L).Settings().MaxResult,
		actions: make(map[uint64]*lua.LFunction), hitType: hitType, threads: threadsOf(L),
	}
	t.Init(config)
	return t
}

func tableOptions(hidden *lua.LValue) []ownOption {
	return []ownOption{{"hidden", lua.LTString, func(v lua.LValue) bool { *hidden = v; return true }}}
}

func (b *binding) newTriggersType(L *lua.LState) *lua.LTable {
	streamType := newStreamType(L)
	methods := map[string]lua.LGFunction{
		"add": b.addTrigger, "remove": removeTriggers, "enable": enableTriggers, "list": listTriggers, "feed": feed,
		"set_pattern": b.setPattern,
		"stream":      func(L *lua.LState) int { return b.newStream(L, streamType) },
	}
	return newType(L, methods, map[string]lua.LGFunction{
		"__len": func(L *lua.LState) int { return push(L, lua.LNumber(checkTriggers(L).Len())) },
		"__tostring": func(L *lua.LState) int {
			return push(L, lua.LString(fmt.Sprintf("table of %d triggers", checkTriggers(L).Len())))
		},
	})
}

func checkTriggers(L *lua.LState) *triggerTable {
	return checkObject[*triggerTable](L, 1, "table of triggers")
}

// t:add(pattern or patterns, action [, options])
func (b *binding) addTrigger(L *lua.LState) int {
	t := checkTriggers(L)
	ctx := contextOf(L)
	patterns := checkPatterns(L, 2)
	function := L.OptFunction(3, nil)
	var rule table.Rule
	opt := public.ForCore(b.readOptions(L, 4, t.defaults, false, ruleOptions(&rule)))
	if rule.After == noTrigger {
		L.ArgError(4, "option after must be the id of a trigger")
	}
	id, err := t.Add(ctx, patterns, opt, rule)
	check(L, 2, err)
	if function != nil {
		t.actions[id] = function
	}
	return push(L, lua.LNumber(id))
}

// t:set_pattern(id, pattern or patterns [, options])
func (b *binding) setPattern(L *lua.LState) int {
	t := checkTriggers(L)
	tr := t.Find(idOf(L.CheckNumber(2)))
	if tr == nil {
		L.ArgError(2, "there is no trigger "+L.Get(2).String())
	}
	patterns := checkPatterns(L, 3)
	_, settings := t.FirstPattern(tr)
	opt := b.readOptions(L, 4, public.Options(settings), false, nil)
	check(L, 3, t.SetPatterns(contextOf(L), tr.ID, patterns, public.ForCore(opt)))
	return 0
}

// checkPatterns reads a pattern, or an array of at least one.
func checkPatterns(L *lua.LState, arg int) []string {
	if L.Get(arg).Type() != lua.LTTable {
		return []string{L.CheckString(arg)}
	}
	patterns := checkStrings(L, arg)
	if len(patterns) == 0 {
		L.ArgError(arg, "a trigger needs at least one pattern")
	}
	return patterns
}

// noTrigger stands for an id that cannot be one, such as 0.
const noTrigger = math.MaxUint64

func ruleOptions(rule *table.Rule) []ownOption {
	flag := func(name string, set func(bool)) ownOption {
		return ownOption{name, lua.LTBool, func(v lua.LValue) bool { set(v == lua.LTrue); return true }}
	}
	number := func(name string, set func(int)) ownOption {
		return ownOption{name, lua.LTNumber, func(v lua.LValue) bool {
			n := v.(lua.LNumber)
			set(truncate(n))
			return float64(n) == math.Trunc(float64(n))
		}}
	}
	return []ownOption{
		number("priority", func(n int) { rule.Priority = n }),
		{"group", lua.LTString, func(v lua.LValue) bool { rule.Group = v.String(); return true }},
		flag("all", func(on bool) { rule.All = on }),
		flag("once", func(on bool) { rule.Once = on }),
		flag("raw", func(on bool) { rule.Raw = on }),
		flag("loose", func(on bool) { rule.Loose = on }),
		flag("enabled", func(on bool) { rule.Disabled = !on }),
		number("lines", func(n int) { rule.Lines = n }),
		number("after", func(n int) {
			rule.After = uint64(n)
			if n <= 0 {
				rule.After = noTrigger
			}
		}),
		number("within", func(n int) { rule.Within = n }),
		flag("once_per_hit", func(on bool) { rule.OncePerHit = on }),
	}
}

// checkSelection reads an id or the name of a group.
func checkSelection(L *lua.LState) (which table.Selection) {
	L.CheckTypes(2, lua.LTNumber, lua.LTString)
	if n, isID := L.Get(2).(lua.LNumber); isID {
		which.ID = idOf(n)
	} else {
		which.Group = L.CheckString(2)
	}
	return which
}

// idOf returns a number as an id, or 0 if it cannot be one.
func idOf(n lua.LNumber) uint64 {
	if 0 < n && n < 1<<53 && n == lua.LNumber(uint64(n)) {
		return uint64(n)
	}
	return 0
}

// t:remove(id or group)
func removeTriggers(L *lua.LState) int {
	t := checkTriggers(L)
	ids := t.Remove(nil, checkSelection(L))
	for _, id := range ids {
		delete(t.actions, id)
	}
	return push(L, lua.LNumber(len(ids)))
}

// t:enable(id or group, on)
func enableTriggers(L *lua.LState) int {
	return push(L, lua.LNumber(checkTriggers(L).Enable(checkSelection(L), L.CheckBool(3))))
}

// t:list()
func listTriggers(L *lua.LState) int {
	t := checkTriggers(L)
	return push(L, arrayOf(L, slices.Collect(t.All), func(tr *table.Trigger) lua.LValue {
		pattern, _ := t.FirstPattern(tr)
		entry := L.CreateTable(0, 5)
		entry.RawSetString("id", lua.LNumber(tr.ID))
		entry.RawSetString("pattern", lua.LString(pattern))
		entry.RawSetString("priority", lua.LNumber(tr.Priority))
		entry.RawSetString("enabled", lua.LBool(tr.On()))
		if tr.Group != "" {
			entry.RawSetString("group", lua.LString(tr.Group))
		}
		return entry
	}))
}

// visible(s)
func visible(L *lua.LState) int {
	var view ansi.View
	meter := work.NewMeter(limitsOf(L))
	view.Read(L.CheckString(1), ansi.HideEscapes, &meter)
	check(L, 1, meter.Err())
	return push(L, lua.LString(view.Text))
}

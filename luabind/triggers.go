package luabind

import (
	"fmt"
	"math"

	lua "github.com/yuin/gopher-lua"

	"github.com/lpcregexp/lpcregexp/internal/core"
	"github.com/lpcregexp/lpcregexp/internal/public"
	"github.com/lpcregexp/lpcregexp/mudlib/trigger"
	"github.com/lpcregexp/lpcregexp/regexp"
)

// This file makes and changes a table of triggers. feed.go runs their actions.

type triggerTable struct {
	*core.Table
	defaults regexp.Options
	actions  map[uint64]*action
	hitType  *lua.LTable
	threads  *actionThreads
}

type action struct {
	function lua.LValue
	once     bool
	firing   bool // it is once, and is being spent
}

// triggers([options])
func (b *binding) newTriggers(L *lua.LState, hitType *lua.LTable) *triggerTable {
	opt := b.optOptions(L, 1, false)
	table := core.NewTable(0, opt.MaxSet, b.core(L).Config().Only)
	return &triggerTable{Table: table, defaults: opt, actions: make(map[uint64]*action), hitType: hitType, threads: actionThreadsOf(L)}
}

func (b *binding) newTriggersType(L *lua.LState) *lua.LTable {
	methods := map[string]lua.LGFunction{"add": b.addTrigger, "remove": removeTriggers, "enable": enableTriggers, "feed": b.feed}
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

// t:add(pattern, action [, options])
func (b *binding) addTrigger(L *lua.LState) int {
	t, pattern, function := checkTriggers(L), L.CheckString(2), L.CheckFunction(3)
	var rule core.Rule
	opt := public.ForCore(b.readOptions(L, 4, t.defaults, false, ruleOptions(&rule)))
	a := &action{function: function, once: rule.Once}
	rule.Once = false // the table would spend it at the match, though its action may never run
	id, err := t.Add(contextOf(L), pattern, opt, rule)
	check(L, 2, err)
	t.actions[id] = a
	return push(L, lua.LNumber(id))
}

func ruleOptions(rule *core.Rule) []ownOption {
	flag := func(name string, field *bool) ownOption {
		return ownOption{name, lua.LTBool, func(v lua.LValue) bool { *field = v == lua.LTrue; return true }}
	}
	return []ownOption{
		{"priority", lua.LTNumber, func(v lua.LValue) bool {
			n := v.(lua.LNumber)
			rule.Priority = truncate(n)
			return float64(n) == math.Trunc(float64(n))
		}},
		{"group", lua.LTString, func(v lua.LValue) bool { rule.Group = v.String(); return true }},
		flag("all", &rule.All), flag("once", &rule.Once), flag("raw", &rule.Raw),
	}
}

// checkSelection reads an id or the name of a group.
func checkSelection(L *lua.LState) (which core.Selection) {
	L.CheckTypes(2, lua.LTNumber, lua.LTString)
	if n, isID := L.Get(2).(lua.LNumber); !isID {
		which.Group = L.CheckString(2)
	} else if 0 < n && n < 1<<53 && n == lua.LNumber(uint64(n)) {
		which.ID = uint64(n)
	}
	return which
}

// t:remove(id or group)
func removeTriggers(L *lua.LState) int {
	return push(L, lua.LNumber(checkTriggers(L).remove(checkSelection(L))))
}

func (t *triggerTable) remove(which core.Selection) int {
	ids := t.Remove(nil, which)
	for _, id := range ids {
		delete(t.actions, id)
	}
	return len(ids)
}

// t:enable(id or group, on)
func enableTriggers(L *lua.LState) int {
	return push(L, lua.LNumber(checkTriggers(L).Enable(checkSelection(L), L.CheckBool(3))))
}

// visible(s)
func visible(L *lua.LState) int { return push(L, lua.LString(trigger.Visible(L.CheckString(1)))) }

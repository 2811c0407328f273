package luabind

import (
	"fmt"

	lua "github.com/yuin/gopher-lua"

	"github.com/lpcregexp/lpcregexp/internal/ansi"
	"github.com/lpcregexp/lpcregexp/internal/table"
)

// A hit is what an action is given to act on its line with.
type hit struct {
	*fedLine
	firing   *table.Firing // it is valid until the line is over
	match    table.Hit     // and so are its spans
	ownEdits []int         // for each group, 1 plus the index in edits of its replacement, or 0 if it has none

	declined  bool
	isDecided bool // its action has returned
}

// paintBytes is what a paint counts towards MaxResult, beside its parameters.
const paintBytes = 8

var hitMethods = map[string]lua.LGFunction{
	"replace":       func(L *lua.LState) int { return checkLiveHit(L).replace(L, 0, 2) },
	"replace_group": replaceGroup,
	"paint":         paintHit,
	"style":         styleOfHit,
	"gag":           func(L *lua.LState) int { checkLiveHit(L).gagged = true; return 0 },
	"stop":          stopLine,
	"decline":       declineHit,
	"span":          spanOfHit,
	"runs":          runsOfHit,
}

var hitFields = map[string]func(*lua.LState, *hit) lua.LValue{
	"id":      func(_ *lua.LState, h *hit) lua.LValue { return lua.LNumber(h.match.ID) },
	"pattern": func(_ *lua.LState, h *hit) lua.LValue { return lua.LNumber(h.match.Number + 1) },
	"prompt":  func(_ *lua.LState, h *hit) lua.LValue { return lua.LBool(h.prompt) },
	"before":  hitsBefore,
	"line":    lineOfHit,
	"raw":     func(_ *lua.LState, h *hit) lua.LValue { return lua.LString(h.text) },
	"stream":  func(_ *lua.LState, h *hit) lua.LValue { return h.stream },
}

func newHitType(L *lua.LState) *lua.LTable {
	methods := setFuncs(L, L.NewTable(), hitMethods)
	return setFuncs(L, L.NewTable(), map[string]lua.LGFunction{"__index": func(L *lua.LState) int {
		if name, ok := L.Get(2).(lua.LString); ok && hitFields[string(name)] != nil {
			return push(L, hitFields[string(name)](L, checkObject[*hit](L, 1, "hit")))
		}
		return push(L, methods.RawGet(L.Get(2)))
	}})
}

// groupsOf returns a hit's groups, as captures gives them.
func groupsOf(L *lua.LState, h *table.Hit) *lua.LTable {
	if h.Member == nil {
		return L.NewTable()
	}
	m := found{&h.Pattern, h.Text, h.Spans}
	return m.table(L, func(group int) lua.LValue {
		value := m.capture(group)
		if position, ok := value.(lua.LNumber); ok {
			return position + lua.LNumber(h.Offset)
		}
		return value
	})
}

// hit.before
func hitsBefore(L *lua.LState, h *hit) lua.LValue {
	head := L.CreateTable(0, 1)
	for last, earlier := head, h.match.Before; earlier != nil; earlier = earlier.Before {
		t := L.CreateTable(0, 3)
		t.RawSetString("id", lua.LNumber(earlier.ID))
		t.RawSetString("groups", groupsOf(L, earlier))
		last.RawSetString("before", t)
		last = t
	}
	return head.RawGetString("before")
}

func checkLiveHit(L *lua.LState) *hit {
	h := checkObject[*hit](L, 1, "hit")
	if h.over {
		L.ArgError(1, "the hit's line has already been fed")
	}
	return h
}

// hit:stop()
func stopLine(L *lua.LState) int {
	h := checkLiveHit(L)
	h.stoppedBy = h.firing
	return 0
}

// hit:decline()
func declineHit(L *lua.LState) int {
	h := checkLiveHit(L)
	if h.isDecided {
		L.ArgError(1, "only the hit's own action can decline it")
	}
	h.declined = true
	return 0
}

// hit.line
func lineOfHit(L *lua.LState, h *hit) lua.LValue {
	if h.match.Trigger.Lines <= 1 {
		return lua.LString(h.match.Text)
	}
	checkLiveHit(L) // only the stream has the earlier lines
	if h.seenBy != h.firing {
		h.seen, h.seenBy = h.firing.Seen(), h.firing
	}
	return lua.LString(h.seen)
}

// hit:span([group])
func spanOfHit(L *lua.LState) int {
	h := checkLiveHit(L)
	span := h.match.Spans[2*h.optGroup(L, 2):]
	if span[0] < 0 {
		return push(L, lua.LNil)
	}
	return push(L, lua.LNumber(h.match.Offset+span[0]+1), lua.LNumber(h.match.Offset+span[1]))
}

// optGroup reads the number or the name of a group. Without one it gives 0, which is the match.
func (h *hit) optGroup(L *lua.LState, arg int) int {
	pattern, group := &h.match.Pattern, -1
	switch value := L.Get(arg).(type) {
	case *lua.LNilType:
		return 0
	case lua.LString:
		if value != "" {
			group = pattern.GroupCalled(string(value), h.match.Spans)
		}
	case lua.LNumber:
		if n := truncate(value); lua.LNumber(n) == value && n <= pattern.Groups() {
			group = n
		}
	default:
		L.ArgError(arg, "the number or the name of a group expected, got "+value.Type().String())
	}
	if group < 0 {
		L.ArgError(arg, fmt.Sprintf("the pattern has no group %.40q", L.Get(arg).String()))
	}
	return group
}

// span returns where a group is in the line. Both are -1 if it took no part, or lies in an earlier line.
func (h *hit) span(group int) (start, end int) {
	return h.match.InLine[2*group], h.match.InLine[2*group+1]
}

// charge counts bytes towards MaxResult, and reports whether there was room for them.
func (h *hit) charge(bytes int) bool {
	if bytes > h.room {
		return false
	}
	h.room -= bytes
	h.lastEditor = h.match.ID
	return true
}

const tooManyChanges = "the line's replacements and paints are too long; Options.MaxResult raises the limit"

// hit:replace_group(group, text)
func replaceGroup(L *lua.LState) int {
	h := checkLiveHit(L)
	L.CheckTypes(2, lua.LTNumber, lua.LTString)
	return h.replace(L, h.optGroup(L, 2), 3)
}

// replace makes an argument the new text of a group. A second call for the group takes the place of the first.
func (h *hit) replace(L *lua.LState, group, arg int) int {
	text := L.CheckString(arg)
	if h.ownEdits == nil {
		h.ownEdits = make([]int, 1+h.match.Pattern.Groups())
	}
	if h.ownEdits[group] == 0 {
		h.edits = append(h.edits, ansi.Edit{})
		h.ownEdits[group] = len(h.edits)
	}
	i := h.ownEdits[group] - 1
	h.room += len(h.edits[i].Text)
	h.edits[i] = ansi.Edit{Start: -1}
	if !h.charge(len(text)) { // the group then stays as it is
		L.ArgError(arg, tooManyChanges)
	}
	start, end := h.span(group)
	h.edits[i] = ansi.Edit{Start: start, End: end, Text: text}
	return 0
}

// hit:paint(sgr [, group])
func paintHit(L *lua.LState) int {
	h := checkLiveHit(L)
	sgr := L.CheckString(2)
	start, end := h.span(h.optGroup(L, 3))
	if !ansi.IsSGR(sgr) {
		L.ArgError(2, fmt.Sprintf(`SGR parameters such as "1;33" expected, got %.40q`, sgr))
	}
	if !h.charge(len(sgr) + paintBytes) {
		L.ArgError(2, tooManyChanges)
	}
	h.paints = append(h.paints, ansi.Paint{Start: start, End: end, SGR: sgr})
	return 0
}

package luabind

import (
	"errors"

	lua "github.com/yuin/gopher-lua"

	"github.com/lpcregexp/lpcregexp/internal/ansi"
	"github.com/lpcregexp/lpcregexp/internal/core"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// maxFeedDepth is how many calls of feed may be running actions in one state.
const maxFeedDepth = 16

// A fedLine is one line going through a table.
type fedLine struct {
	table    *triggerTable
	edits    []ansi.Edit
	room     int // the bytes that they may still add
	failures []lua.LValue

	gagged, stopped, over bool
}

// A hit is what an action is given to act on its line with.
type hit struct {
	*fedLine
	id   uint64
	span [2]int
	edit int // how many edits there are up to its own, or 0
}

// t:feed(line)
func (b *binding) feed(L *lua.LState) int {
	t, line, ctx := checkTriggers(L), L.CheckString(2), contextOf(L)
	if t.threads.depth == maxFeedDepth {
		L.RaiseError("feed is nested more than %d deep", maxFeedDepth)
	}
	var f *fedLine
	failures, err := t.Match(ctx, line, func(hits []core.Hit) {
		f = &fedLine{table: t, room: b.core(L).Settings().MaxResult}
		t.threads.run(ctx, L, func(thread *lua.LState) { f.run(thread, hits) })
		f.over = true
	})
	if check(L, 2, err); work.IsDone(ctx) {
		check(L, 2, ctx.Err())
	}
	var reports []lua.LValue
	for _, failure := range failures {
		reports = append(reports, report(L, failure.ID, failure.Err.Error()))
	}
	result := L.Get(2)
	if f != nil {
		if reports = append(reports, f.failures...); f.gagged {
			result = lua.LNil
		} else if f.edits != nil {
			result = lua.LString(ansi.Rewrite(line, f.edits))
		}
	}
	if reports == nil {
		return push(L, result)
	}
	return push(L, result, arrayOf(L, reports, func(v lua.LValue) lua.LValue { return v }))
}

func report(L *lua.LState, id uint64, message string) lua.LValue {
	t := L.CreateTable(0, 2)
	t.RawSetString("id", lua.LNumber(id))
	t.RawSetString("message", lua.LString(message))
	return t
}

// run calls the action of each trigger for each of its hits.
func (f *fedLine) run(L *lua.LState, hits []core.Hit) {
	ctx := contextOf(L)
	for len(hits) > 0 && !f.stopped && !work.IsDone(ctx) {
		tr, n := hits[0].Trigger, 1
		for n < len(hits) && hits[n].Trigger == tr {
			n++
		}
		if a := f.table.actions[tr.ID]; tr.On() && !a.firing {
			a.firing = a.once
			for i := 0; i < n && tr.On() && !work.IsDone(ctx); i++ {
				f.call(L, a, &hits[i])
			}
			if a.once {
				f.table.remove(core.Selection{ID: tr.ID})
			}
		}
		hits = hits[n:]
	}
}

func (f *fedLine) call(L *lua.LState, a *action, h *core.Hit) {
	m, own := found{h.Pattern(), h.Text, h.Spans}, &hit{fedLine: f, id: h.ID, span: [2]int(h.Spans)}
	h.Place(own.span[:])
	push(L, a.function, m.table(L, m.capture), &lua.LUserData{Value: own, Env: L.Env, Metatable: f.table.hitType})
	if failure := (*lua.ApiError)(nil); errors.As(L.PCall(2, 0, nil), &failure) {
		rewordYield(failure)
		f.failures = append(f.failures, report(L, h.ID, failure.Object.String()))
	}
}

func newHitType(L *lua.LState) *lua.LTable {
	methods := setFuncs(L, L.NewTable(), map[string]lua.LGFunction{
		"replace": replaceHit,
		"gag":     func(L *lua.LState) int { checkLiveHit(L).gagged = true; return 0 },
		"stop":    func(L *lua.LState) int { checkLiveHit(L).stopped = true; return 0 },
	})
	return setFuncs(L, L.NewTable(), map[string]lua.LGFunction{"__index": func(L *lua.LState) int {
		if L.Get(2) == lua.LString("id") {
			return push(L, lua.LNumber(checkObject[*hit](L, 1, "hit").id))
		}
		return push(L, methods.RawGet(L.Get(2)))
	}})
}

func checkLiveHit(L *lua.LState) *hit {
	h := checkObject[*hit](L, 1, "hit")
	if h.over {
		L.ArgError(1, "the hit's line has already been fed")
	}
	return h
}

// hit:replace(text)
func replaceHit(L *lua.LState) int {
	h, text := checkLiveHit(L), L.CheckString(2)
	if h.edit == 0 {
		h.edits = append(h.edits, ansi.Edit{Start: h.span[0], End: h.span[1]})
		h.edit = len(h.edits)
	}
	edit := &h.edits[h.edit-1]
	if len(text)-len(edit.Text) > h.room {
		edit.Start, edit.Text, h.room = -1, "", h.room+len(edit.Text) // so the match stays as it is
		L.ArgError(2, "the line's replacements are too long; Options.MaxResult raises the limit")
	}
	edit.Start, edit.Text, h.room = h.span[0], text, h.room+len(edit.Text)-len(text)
	return 0
}

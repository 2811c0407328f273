package luabind

import (
	"context"
	"errors"

	lua "github.com/yuin/gopher-lua"

	"github.com/lpcregexp/lpcregexp/internal/ansi"
	"github.com/lpcregexp/lpcregexp/internal/fault"
	"github.com/lpcregexp/lpcregexp/internal/table"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// This file runs the actions for one line, for feed and for streams.

// maxFeedDepth is how many calls of feed, write and flush may be running actions in one state.
const maxFeedDepth = 16

// A fedLine is a line on which something has fired, and what its actions have done to it.
type fedLine struct {
	text     string
	style    ansi.Description // where it starts
	prompt   bool
	triggers *triggerTable
	stream   lua.LValue // nil in feed

	edits      []ansi.Edit
	paints     []ansi.Paint
	room       int    // the bytes that edits and paints may still add
	lastEditor uint64 // the latest trigger that has made one
	failures   []failure

	cursor   *ansi.Style // the style at cursorAt, which saves hit:style from reading the line again
	cursorAt int

	seen   string // the text that seenBy saw, which saves hit.line from copying it again
	seenBy *table.Firing

	stoppedBy    *table.Firing // it has the hit whose action has called stop
	gagged, over bool
}

// A failure is an action that has raised an error, or a trigger that has given up.
type failure struct {
	id      uint64
	message string
}

// t:feed(line)
func feed(L *lua.LState) int {
	t := checkTriggers(L)
	line := L.CheckString(2)
	ctx := contextOf(L)
	t.checkDepth(L)
	var f *fedLine
	_, gaveUp, err := t.Match(ctx, line, func(r *table.Result) { f = t.act(ctx, L, &table.Line{Text: line}, lua.LNil, r) })
	check(L, 2, err)
	result := L.Get(2)
	failures := appendFailures(nil, gaveUp)
	if f != nil {
		if f.gagged {
			result = lua.LNil
		} else if f.edits != nil || f.paints != nil {
			text, err := f.render(ctx)
			check(L, 2, err)
			result = lua.LString(text)
		}
		failures = append(failures, f.failures...)
	}
	if work.IsDone(ctx) {
		check(L, 2, ctx.Err())
	}
	return push(L, result) + pushFailures(L, failures)
}

func (t *triggerTable) checkDepth(L *lua.LState) {
	if t.threads.depth == maxFeedDepth {
		L.RaiseError("feed is nested more than %d deep", maxFeedDepth)
	}
}

func appendFailures(dst []failure, gaveUp []table.Failure) []failure {
	for _, g := range gaveUp {
		dst = append(dst, failure{g.ID, g.Err.Error()})
	}
	return dst
}

// pushFailures pushes the failures as a Lua array, if there are any, and returns how many values it pushed.
func pushFailures(L *lua.LState, failures []failure) int {
	if len(failures) == 0 {
		return 0
	}
	return push(L, arrayOf(L, failures, func(f failure) lua.LValue {
		t := L.CreateTable(0, 2)
		t.RawSetString("id", lua.LNumber(f.id))
		t.RawSetString("message", lua.LString(f.message))
		return t
	}))
}

// act calls the action of each trigger for each of its hits.
func (t *triggerTable) act(ctx context.Context, L *lua.LState, line *table.Line, stream lua.LValue, r *table.Result) *fedLine {
	f := &fedLine{text: line.Text, style: line.Style, prompt: line.Prompt, triggers: t, stream: stream, room: t.maxResult}
	t.threads.run(ctx, L, func(thread *lua.LState) {
		r.Offer(func(firing *table.Firing, i int) table.Verdict { return f.decide(thread, firing, i) })
	})
	f.over = true
	f.seen, f.seenBy, f.stoppedBy = "", nil, nil
	for i := range r.Firings {
		if tr := r.Firings[i].Trigger(); tr.Once && t.Find(tr.ID) == nil {
			delete(t.actions, tr.ID)
		}
	}
	return f
}

// decide runs the action for one hit. In Lua, stop lets its own trigger have the rest of its hits.
func (f *fedLine) decide(L *lua.LState, firing *table.Firing, i int) table.Verdict {
	if f.stoppedBy != nil && f.stoppedBy != firing {
		return table.Verdict{Declines: true, Stops: true}
	}
	function := f.triggers.actions[firing.All.ID]
	if function == nil {
		return table.Verdict{}
	}
	h := &hit{fedLine: f, firing: firing, match: firing.Hit(i)}
	push(L, function, groupsOf(L, &h.match), &lua.LUserData{Value: h, Env: L.Env, Metatable: f.triggers.hitType})
	if err := L.PCall(2, 0, nil); err != nil {
		raised := new(lua.ApiError)
		errors.As(err, &raised) // PCall returns no other type of error
		rewordYield(raised)
		f.failures = append(f.failures, failure{h.match.ID, raised.Object.String()})
	}
	h.isDecided = true
	return table.Verdict{Declines: h.declined}
}

// render returns the text to show for the line. If the edits and paints, with the sequences that
// restore the style after them, are past MaxResult, that is a failure and the line stays as it came.
func (f *fedLine) render(ctx context.Context) (text string, err error) {
	meter := work.NewMeter(work.Limited(ctx))
	if f.gagged {
		text = ansi.Gag(f.text, &meter)
	} else {
		line := ansi.Line{Text: f.text, Style: f.style.Style()}
		text = line.Render(f.edits, f.paints, f.triggers.maxResult, &meter)
	}
	if tooLong, ok := meter.Err().(*fault.Fault); ok {
		f.failures = append(f.failures, failure{f.lastEditor, tooLong.Cause})
		return f.text, nil
	}
	return text, meter.Err()
}

package luabind

import (
	lua "github.com/yuin/gopher-lua"

	"github.com/lpcregexp/lpcregexp/internal/ansi"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// This file tells an action the colours of its line.

// hit:style([group])
func styleOfHit(L *lua.LState) int {
	h := checkLiveHit(L)
	start, end := h.span(h.optGroup(L, 2))
	if start < 0 {
		return push(L, lua.LNil)
	}
	meter := work.NewMeter(limitsOf(L))
	h.moveCursor(ansi.SkipSequences(h.text, start, end, &meter), &meter)
	check(L, 1, meter.Err())
	var d ansi.Description
	h.cursor.Describe(&d, nil)
	return push(L, styleTable(L, &d))
}

// hit:runs([group])
func runsOfHit(L *lua.LState) int {
	h := checkLiveHit(L)
	start, end := h.span(h.optGroup(L, 2))
	runs := newArray(L, 0)
	if start < 0 {
		return push(L, runs.LTable)
	}
	meter := work.NewMeter(limitsOf(L))
	h.moveCursor(start, &meter)
	for text, style := range h.cursor.Runs(h.text, h.cursorAt, end, &meter) {
		run := L.CreateTable(0, 2)
		run.RawSetString("text", lua.LString(text))
		run.RawSetString("style", styleTable(L, &style))
		runs.add(run)
		meter.Spend(stepsPerRun)
	}
	check(L, 1, meter.Err())
	return push(L, runs.LTable)
}

// stepsPerRun is about what it takes to make the two tables of a run.
const stepsPerRun = 512

// moveCursor makes the cursor the style at an offset in the line.
func (f *fedLine) moveCursor(offset int, meter *work.Meter) {
	if f.cursor == nil || offset < f.cursorAt {
		first := f.style.Style()
		f.cursor = &first
		f.cursorAt = 0
	}
	f.cursorAt = f.cursor.Advance(f.text, f.cursorAt, offset, meter)
}

func styleTable(L *lua.LState, d *ansi.Description) *lua.LTable {
	t := L.CreateTable(0, 8)
	t.RawSetString("foreground", lua.LString(d.Foreground))
	t.RawSetString("background", lua.LString(d.Background))
	for i, on := range []bool{d.Bold, d.Faint, d.Italic, d.Underline, d.Blink, d.Reverse} {
		t.RawSetString(styleFlags[i], lua.LBool(on))
	}
	return t
}

var styleFlags = []string{"bold", "faint", "italic", "underline", "blink", "reverse"}

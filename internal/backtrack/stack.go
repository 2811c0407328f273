package backtrack

import (
	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/literal"
	"github.com/lpcregexp/lpcregexp/internal/prog"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// Most searches are so short that getting scratch space would take longer than they
// do. A search on the stack has a little of its own, on the goroutine's stack.

const (
	stackFrames = 12
	// StackSlots is the slots that a search on the stack has room for. An Exhaustive program takes two for one.
	StackSlots = 20
)

// A StackSearcher makes glances for one program. It does not change once it is in use.
type StackSearcher struct {
	Prog      *prog.Program
	Prefilter *literal.Prefilter
}

// Search is Matcher.Reset and Find. On a match it
// appends so many spans to dst. It gives up where a Matcher would take more memory
// or stop with an error.
func (g *StackSearcher) Search(limits work.Limits, dst []int, text string, at *char.View, spans int) ([]int, work.Verdict) {
	p, prefilter, start := g.Prog, g.Prefilter, at.Start
	anchored := at.Anchored || p.Anchored
	var meter work.Meter
	var cursor literal.Cursor
	if meter.SetLimits(limits); !anchored {
		if start = prefilter.Seek(text, start, &cursor, &meter); start > len(text) && meter.Err() == nil {
			return dst, work.No
		}
	} else if !at.Anchored && prefilter.ShouldScan(text[start:]) && prefilter.LacksLiteral(text[start:]) {
		return dst, work.No
	}
	var stack [stackFrames]frame
	var slots [StackSlots]int
	var t char.Text
	var m Matcher
	t.Mode, t.S = p.Mode, text
	t.See(at)
	m.prog, m.prefilter, m.text, m.subject, m.meter, m.cursor = p, prefilter, &t, text, &meter, cursor
	m.stack, m.slots = stack[:0], slots[:p.SlotsFor(spans)]
	if p.Exhaustive {
		m.bestSlots = slots[StackSlots/2:]
	}
	m.Anchored, m.Budgeted = anchored, true
	m.fuel, m.paid, m.allowance = firstFuel, firstFuel, freeSteps-budgetedStepsPerByte*int64(start)
	_, verdict := m.find(start)
	switch {
	case meter.Err() != nil || p.Exhaustive && spans > 2 && verdict == work.Yes && !m.GroupsArePOSIX():
		return dst, work.GaveUp
	case verdict != work.Yes || spans == 0:
		return dst, verdict
	}
	return work.AppendInts(dst, slots[:spans]), work.Yes
}

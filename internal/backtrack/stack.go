package backtrack

import (
	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/literal"
	"github.com/lpcregexp/lpcregexp/internal/prog"
	"github.com/lpcregexp/lpcregexp/internal/reuse"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// Most searches are so short that getting scratch space from a pool would take longer
// than they do. This file runs the backtracker with a little scratch space on the
// goroutine's stack instead, and gives up if that is not enough.

const (
	stackFrames = 12
	// StackSlots is the most capture slots that a search on the stack has room for. That
	// is enough for the match and 15 groups.
	StackSlots = 32
)

// A Layout says how to run one kind of search for one program on the stack.
type Layout struct {
	spans  uint8 // that the caller wants
	slots  uint8 // the spans, and then the program's own
	oneTry bool  // a search is a single call of try, with nothing to set up or check afterwards
}

// LayoutFor returns the Layout of a search for so many spans, and reports whether the
// program can run on the stack at all.
func LayoutFor(p *prog.Program, spans int) (_ Layout, fits bool) {
	slots := p.SlotsFor(spans)
	oneTry := p.Anchored && len(p.Entries) == 1 && !p.Exhaustive && (p.SetsEverySlot || slots == 2)
	return Layout{uint8(spans), uint8(slots), oneTry}, slots <= StackSlots && !p.EmptyLoops
}

// A StackSearcher searches for one program. It does not change once it is in use.
type StackSearcher struct {
	Prog      *prog.Program
	Prefilter *literal.Prefilter
	MaxSteps  int32 // it gives up after so many steps of the meter
}

// Search looks for the earliest match, as a Budgeted Matcher does. It returns the spans
// in buf if that has room for them, and may overwrite all of buf in any case. If it gives
// up, no match starts before resume.
func (s *StackSearcher) Search(meter *work.Meter, text string, at *char.View, layout *Layout, buf []int) (spans []int, resume int, _ work.Verdict) {
	start := at.Start
	var cursor literal.Cursor
	if !s.Prog.Anchored && !at.Anchored {
		start = s.Prefilter.Seek(text, start, &cursor, meter)
		if start > len(text) {
			return nil, start, work.No
		}
	}
	var t char.Text
	t.Mode, t.S = s.Prog.Mode, text
	t.See(at)
	var m Matcher
	m.prog = s.Prog
	m.prefilter = s.Prefilter
	m.text = &t
	m.subject = text
	m.meter = meter
	m.cursor = cursor
	m.start = start
	m.fuel = firstFuel
	m.paid = firstFuel
	m.allowance = freeSteps - budgetedStepsPerByte*int64(start)
	m.Budgeted = true
	m.Anchored = at.Anchored || s.Prog.Anchored
	m.GiveUpAt = meter.Steps() + int64(s.MaxSteps)

	// Go clears an array where it is declared, so each is declared only if it is needed.
	switch {
	case int(layout.slots) <= len(buf):
		m.slots = buf
	case layout.slots <= StackSlots/4:
		m.slots = new([StackSlots / 4]int)[:]
	default:
		m.slots = new([StackSlots]int)[:]
	}
	m.slots = m.slots[:layout.slots]
	if s.Prog.Backtracks {
		var frames [stackFrames]frame
		m.stack = frames[:0]
	}

	if layout.oneTry {
		m.slots[0] = start
		end := m.try(&s.Prog.Insts[0], start)
		m.slots[1] = end
		if end < 0 || m.halt != running {
			return nil, m.start, m.verdict()
		}
	} else {
		if s.Prog.Exhaustive {
			var slots [StackSlots]int
			m.bestSlots = slots[:]
		}
		if _, verdict := m.find(start); verdict != work.Yes {
			return nil, m.start, verdict
		} else if s.Prog.Exhaustive && layout.spans > 2 && !m.GroupsArePOSIX() {
			return nil, m.start, work.GaveUp
		}
	}
	if int(layout.slots) > len(buf) && layout.spans > 0 {
		return reuse.CopyInts(buf, m.slots[:layout.spans]), 0, work.Yes
	}
	return buf[:layout.spans], 0, work.Yes
}

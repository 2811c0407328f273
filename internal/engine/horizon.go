package engine

import (
	"github.com/lpcregexp/lpcregexp/internal/dfa"
)

// This file lends a pattern's tables to package stream, which uses them to find the horizon of a
// text that has not ended. The horizon is the earliest offset at which more text could change a match.

// StartTracker gives a new Tracker the pattern's NFA, unless the work is stopped.
func (w *Worker) StartTracker(p *Pattern, t *dfa.Tracker) {
	t.NFA = p.nfa(&w.Meter)
	p.config.Budget.Update()
}

// stepsPerTrackedByte is about what a Tracker takes without a DFA, when it builds a state for each byte.
const stepsPerTrackedByte = 64

// Track has a Tracker read on to the end of the text, and returns the horizon.
func (w *Worker) Track(p *Pattern, t *dfa.Tracker, text dfa.Buffered) int64 {
	plan := p.planAfter(stepsPerTrackedByte*(text.End()-t.Pos), &w.Meter)
	var d *dfa.DFA
	if plan.streamDFAs {
		d = p.trackingDFA(&w.Meter)
	}
	horizon := t.Advance(d, text, &plan.prefilter, &w.scratch().builder, &w.Meter)
	p.config.Budget.Update()
	return horizon
}

// MatchesAtEnd reports whether a text that Track has read would hold a match if it ended there.
func (w *Worker) MatchesAtEnd(t *dfa.Tracker, text dfa.Buffered) bool {
	return w.Meter.Err() == nil && t.MatchesAtEnd(text, &w.scratch().builder, &w.Meter)
}

// maxToCount is how far back BoundHorizon counts characters before it asks the DFA, whose bound may be closer.
const maxToCount = 1 << 10

// BoundHorizon tries to show that the horizon is at or after some offset, by looking back from the
// end of the text as far as floor.
//
// It first counts characters, which needs no states. With the DFA alone, rebar's dictionary-single
// takes 6 times as long. Without the DFA, its date and lexer take twice as long, and \w+\s+\w+= on
// plain words 100 times.
func (w *Worker) BoundHorizon(p *Pattern, text string, floor int) (bound int, ok bool) {
	if reach := p.reach(&w.Meter); reach != nil {
		bound, ok = reach.Bound(text, max(floor, len(text)-maxToCount), &w.Meter)
	}
	if !ok && p.Plan().streamDFAs {
		if d := p.prefixesDFA(&w.Meter); d != nil {
			bound, ok = d.Bound(text, floor, &w.scratch().builder, &w.Meter)
		}
	}
	p.config.Budget.Update()
	return bound, ok
}

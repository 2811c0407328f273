package engine

import (
	"github.com/lpcregexp/lpcregexp/internal/literal"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// Most searches are so short that getting a Worker would take longer than they do.
// This file follows the plan for as long as that needs none. If it comes to Unsure,
// the caller starts again with a Worker.

// Decide has the plan rule the text out, or if Existence is all that is wanted, has
// its DFA decide the text with the states that it already has.
func (p *Pattern) Decide(text string, q *Query) work.Verdict {
	plan, rest := p.plan.Load(), text[q.Start:]
	if plan.prefilter.Rejects(rest, q.Anchored) {
		if plan.warm || p.staysCold(len(rest)) {
			return work.No
		}
	} else if q.Want == Existence && len(text) <= shortLine && q.isPlain() {
		if lines := plan.lines.Load(); lines != nil {
			return lines.Decide(text)
		}
	}
	return work.GaveUp
}

// isPlain reports whether the first search sees all of the text, as it is.
func (q *Query) isPlain() bool { return q.Start == 0 && !q.NotBOL && !q.NotEOL && !q.Anchored }

// Prefilter returns the part of every plan that a few instructions can ask: whether the
// length or the ends of a text rule it out.
func (p *Pattern) Prefilter() *literal.Prefilter { return &p.cold.prefilter }

// SearchOnStack goes on from there, and runs the backtracker if the plan starts with that.
// On a match it appends the spans to dst, unless only their existence is wanted.
func (p *Pattern) SearchOnStack(limits work.Limits, dst []int, text string, q *Query) ([]int, work.Verdict) {
	plan := p.plan.Load()
	if !plan.warm || len(text)-q.Start > int(plan.maxOnStack[q.Want]) {
		if verdict, done := p.checkColdOrLong(plan, text[q.Start:], q); done {
			return dst, verdict
		}
	}
	return plan.onStack.Search(limits, dst, text, &q.View, p.spansFor(q.Want))
}

// checkColdOrLong is for a pattern that is cold, or a text that its plan has no search on the stack for.
func (p *Pattern) checkColdOrLong(plan *Plan, rest string, q *Query) (_ work.Verdict, done bool) {
	switch {
	case !plan.warm && !p.staysCold(len(rest)):
		return work.GaveUp, true
	case plan.prefilter.Rejects(rest, q.Anchored):
		return work.No, true
	}
	return work.GaveUp, len(rest) > int(plan.maxOnStack[q.Want])
}

// Matches reports whether p matches anywhere in line.
func (w *Worker) Matches(p *Pattern, line string) bool {
	q := Query{Want: Existence}
	verdict := p.Decide(line, &q)
	if verdict == work.GaveUp && len(line) <= shortLine {
		_, verdict = p.SearchOnStack(work.NoLimits, nil, line, &q)
	}
	if verdict != work.GaveUp {
		return w.Meter.Spend(64+min(len(line), shortLine)) && verdict == work.Yes
	}
	w.Start(p, line, &q)
	return w.Next()
}

// AppendFirst appends the spans of p's earliest match in line, if there is one.
// Most lines are taken not to match, so a DFA that would decide sooner goes first.
func (w *Worker) AppendFirst(dst []int, p *Pattern, line string) []int {
	if len(line) <= shortLine {
		if p.plan.Load().decide.first()&(BackwardDFA|DFA) != 0 && !w.Matches(p, line) || p.Prefilter().FailsLengthOrAnchors(line, false) {
			return dst
		}
		if spans, verdict := p.SearchOnStack(work.NoLimits, dst, line, &Query{}); verdict != work.GaveUp {
			w.Meter.Spend(64 + len(line))
			return spans
		}
	}
	if w.Start(p, line, &Query{}); w.Next() {
		dst = work.AppendInts(dst, w.Spans)
	}
	return dst
}

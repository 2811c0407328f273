package engine

import (
	"github.com/lpcregexp/lpcregexp/internal/backtrack"
	"github.com/lpcregexp/lpcregexp/internal/reuse"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// A Buffer is room for the spans of a match, for a caller of Search to keep on its stack.
type Buffer [backtrack.StackSlots]int

// A Call is a text, what is wanted of it, and the meter that counts the work. They are one
// value because Go reloads every argument that is in a register after each call that a
// function makes. With separate arguments, that was a third of the cost of Search.
type Call struct {
	Query
	Text  string
	Meter work.Meter
}

// rest returns the part of the text that a match can lie in.
func (c *Call) rest() string {
	if c.Start == 0 { // a test costs less than slicing does
		return c.Text
	}
	return c.Text[c.Start:]
}

// Search finds the earliest match in the call's text. Every search starts here,
// and follows the route that the plan has for the query, from the cheapest step on:
//
//  1. The prefilter checks the length, the ends and the required literal of the text.
//  2. The DFA decides a short line, with the states that it already has.
//  3. The backtracker runs with its scratch space on the goroutine's stack.
//  4. A Worker from the pool runs the route's engines in turn.
//
// A caller that wants all the matches asks for a Candidate, whose route has only the first step.
// That spares it a Worker on most lines.
//
// The spans are in buf if that is long enough, and are allocated if not. Search may overwrite
// all of buf, even if there is no match. If the search is stopped, c.Meter has the error.
func (p *Pattern) Search(c *Call, buf []int) (spans []int, found bool) {
	// These two checks are the same in the cold and the warm plan. They are so quick that a
	// text which fails them does not count as work towards making the pattern warm.
	rest := c.rest()
	if !p.cold.prefilter.MayStart(rest, c.Anchored) {
		return nil, false
	}
	if p.cold.prefilter.HasAnchoredText() && p.cold.prefilter.FailsAnchoredText(rest) {
		return nil, false
	}
	plan := p.warmPlan()
	if plan == nil {
		plan = p.planAfter(quickSteps(1, min(len(rest), shortLine)), &c.Meter)
	}
	route := &plan.routes[c.Want]
	skipped := 0
	if len(rest) <= int(route.maxScan) && !c.Anchored {
		skipped = plan.prefilter.FirstStart(rest)
		if skipped < 0 {
			return nil, false
		}
	}
	if len(c.Text) < route.dfaFirst.bytes() && c.isPlain() {
		verdict := work.GaveUp
		if lines := p.tables.Load().lines.Load(); lines != nil {
			verdict = lines.Decide(c.Text, skipped, &plan.prefilter, &c.Meter)
		}
		if verdict == work.GaveUp {
			verdict = p.decideWithWorker(c)
		}
		if verdict == work.No || verdict == work.Yes && c.Want == Existence {
			return nil, verdict == work.Yes
		}
	}
	from := c.Start
	if min(len(c.Text)-from, anyLength) <= int(route.maxOnStack) {
		var verdict work.Verdict
		if plan.warm {
			spans, from, verdict = plan.onStack.Search(&c.Meter, c.Text, &c.View, &route.layout, buf)
		} else {
			spans, from, verdict = p.searchColdOnStack(c, buf)
		}
		if verdict != work.GaveUp {
			return spans, verdict == work.Yes
		}
	}
	if c.Want == Candidate {
		return append(buf[:0], from+skipped), true
	}
	return p.searchWithWorker(c, buf, from)
}

// searchColdOnStack is the third step of Search for a cold pattern, whose work is counted.
func (p *Pattern) searchColdOnStack(c *Call, buf []int) (spans []int, resume int, verdict work.Verdict) {
	before := c.Meter.Steps()
	spans, resume, verdict = p.cold.onStack.Search(&c.Meter, c.Text, &c.View, &p.cold.routes[c.Want].layout, buf)
	if steps := c.Meter.Steps() - before; steps > 0 {
		p.addWork(steps)
	}
	return spans, resume, verdict
}

// searchWithWorker is the last step of Search. No match starts before from.
func (p *Pattern) searchWithWorker(c *Call, buf []int, from int) (spans []int, found bool) {
	w := BorrowWorker(&c.Meter)
	w.Start(p, c.Text, &c.Query)
	found = w.find(from)
	if found && c.Want != Existence {
		spans = reuse.CopyInts(buf, w.Spans)
	}
	w.GiveBack(&c.Meter)
	return spans, found
}

// decideWithWorker says whether a line matches, and builds the DFA states that it needs.
func (p *Pattern) decideWithWorker(c *Call) work.Verdict {
	want := c.Want
	c.Want = Existence
	_, found := p.searchWithWorker(c, nil, 0)
	c.Want = want
	return work.VerdictOf(found)
}

// SearchLine is Search over a whole line, for a caller that goes through many lines or many
// patterns. It counts the steps of the quick checks too, so that the loop notices a deadline.
func (w *Worker) SearchLine(p *Pattern, line string, want Want, buf []int) (spans []int, found bool) {
	if !w.Meter.Spend(64 + min(len(line), shortLine)) {
		return nil, false
	}
	w.Query = Query{Want: want}
	w.Text = line
	return p.Search(&w.Call, buf)
}

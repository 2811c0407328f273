package engine

import (
	"github.com/lpcregexp/lpcregexp/internal/backtrack"
	"github.com/lpcregexp/lpcregexp/internal/dfa"
	"github.com/lpcregexp/lpcregexp/internal/fault"
	"github.com/lpcregexp/lpcregexp/internal/prog"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// This file runs the engines of a plan, each for one match. When one gives up, the next takes over.

// find looks for the earliest match that starts at or after from.
func (w *Worker) find(from int) bool {
	for w.Meter.Err() == nil {
		var verdict work.Verdict
		switch w.engines.first() {
		case BudgetedBacktracker, Backtracker, Memoized:
			if !w.ready {
				w.startBacktracker(from)
			}
			w.Which, verdict = w.backtracker.Find(from)
			if verdict == work.GaveUp {
				from = w.backtracker.Start()
			} else if verdict == work.Yes && w.pattern.prog.POSIXGroups && len(w.Spans) > 2 && !w.backtracker.GroupsArePOSIX() {
				w.splitGroups()
			}
		case BackwardDFA:
			verdict = w.findFromEnd(from)
		case DFA:
			verdict = w.findWithDFA(from)
		case KMP:
			verdict = w.findWithKMP(from)
		case Pike:
			verdict = w.findWithPike(from)
		case POSIXBackRefs:
			verdict = w.findWithBackRefs(from)
		default:
			w.Meter.Stop(fault.Memory(w.Meter.Memory(w.pattern.config.MaxMemory)))
		}
		if w.othersRan {
			w.pattern.config.Budget.Update()
		}
		if !w.plan.warm {
			w.pattern.addWork(w.Meter.Steps() - w.counted)
			w.counted = w.Meter.Steps()
		}
		if verdict != work.GaveUp {
			return verdict == work.Yes && w.Meter.Err() == nil
		}
		w.nextEngine()
	}
	return false
}

// nextEngine goes on from an engine that has given up. One of a cold plan does so only
// after much work, so the pattern is then warm, and the search follows the new plan.
func (w *Worker) nextEngine() {
	w.ready, w.direct = false, false
	if w.plan.warm {
		w.engines = w.engines.rest()
	} else {
		w.plan = w.pattern.warmUp(&w.Meter)
		w.engines = w.plan.enginesFor(&w.Query)
	}
}

// FirstTaken returns where the latest match began to take text, which \K hides.
func (w *Worker) FirstTaken() int {
	switch {
	case w.pattern.prog.Needs&prog.MovedStart == 0:
		return w.slots[0]
	case w.engines.first() == Pike:
		return w.others.pike.Start()
	}
	return w.backtracker.Start()
}

// resetBacktracker starts it as one of the engines that it can be, before the others.
func (w *Worker) resetBacktracker(engines Engines, from, end int, anchored bool, giveUpAt int64) {
	p, m := w.pattern, &w.backtracker
	m.End = end
	m.Memory = p.config.MaxMemory
	m.Steps = p.config.MaxSteps
	m.Anchored = anchored
	m.Budgeted = engines.first() == BudgetedBacktracker
	m.AlwaysMemoize = engines.first() == Memoized
	m.GiveUpAt = giveUpAt
	if engines&(Pike|Splitter) == 0 {
		m.Memory = w.Meter.Memory(m.Memory)
	} else if !p.prog.Needs.Within(dfa.Supports) {
		m.Memory = max(m.Memory, work.MinMemory)
	}
	m.Reset(w.plan.onStack.Prog, &w.plan.prefilter, &w.text, from, w.slots, &w.Meter)
}

// startBacktracker gives it the text. With a cold plan, it runs until the warm one is earned.
func (w *Worker) startBacktracker(from int) {
	giveUpAt := int64(backtrack.Never)
	if !w.plan.warm {
		giveUpAt = w.Meter.Steps() + w.pattern.stepsUntilWarm()
	}
	w.ready = true
	w.direct = w.plan.warm && (!w.pattern.prog.POSIXGroups || len(w.Spans) == 2)
	w.resetBacktracker(w.engines, from, len(w.text.S), w.Anchored, giveUpAt)
}

// minFromEnd is the shortest text in which going from the end is sure to pay for
// reading the match twice.
const minFromEnd = 256

// findFromEnd is for a pattern whose matches all end where the text does.
func (w *Worker) findFromEnd(from int) work.Verdict {
	p, text := w.pattern, &w.text
	if len(text.S)-from < minFromEnd && w.engines&BudgetedBacktracker != 0 {
		return work.GaveUp
	}
	if !w.ready {
		w.startDFA(from)
	}
	forward := p.forwardDFA(&w.Meter)
	if forward == nil || forward.EndsTwice(text.S) {
		return work.GaveUp
	}
	return w.findStart(forward, dfa.Result{Verdict: work.Yes, Pos: len(text.S), Floor: from})
}

// earliestStart has the prefilter look for all the required literals in the rest of a long text. It returns
// a place past the end if one is missing. The engines that read a byte at a time ask before they
// start. The backtracker asks by itself.
func (w *Worker) earliestStart(from int) int {
	if len(w.text.S)-from <= maxScanToSpareWorker {
		return from
	}
	return w.plan.prefilter.EarliestStart(w.text.S, from, &w.Meter)
}

// freeOvershoot is how far past a match the DFA usually reads.
const freeOvershoot = 16

// overshootPerByte is how many bytes the DFA may read past its matches, for each byte of the text. That
// takes about as long as the backtracker would with its memo, in which it may make each choice at each byte.
func (p *Pattern) overshootPerByte() int { return 2 + int(p.prog.MemoBits)/2 }

func (w *Worker) findWithDFA(from int) work.Verdict {
	p, text := w.pattern, &w.text
	if !w.ready {
		if !p.prog.Anchored {
			from = w.earliestStart(from)
		}
		if from > len(text.S) {
			return work.No
		}
		w.startDFA(from)
	}
	forward := p.forwardDFA(&w.Meter)

	// To know that a match is over, the DFA may read far beyond it, and has no memo
	// to keep it from doing so for each match. That would be quadratic. Nor can its
	// table say that the final line feed of a text does not end a line.
	if forward == nil || w.wasted/p.overshootPerByte() > len(text.S) || text.NotEOL && forward.EndsTwice(text.S) {
		return work.GaveUp
	}
	anyMatch := w.Want == Existence
	end := forward.Forward(text, from, anyMatch, &w.plan.prefilter, &w.scratch().builder, &w.Meter)
	if end.Verdict != work.Yes || anyMatch {
		return end.Verdict
	}
	w.wasted += max(end.Reached-end.Pos-freeOvershoot, 0)
	return w.findStart(forward, end)
}

// startDFA prepares to run the DFAs on the text. If only a yes or no is wanted, it also lets the
// plan decide later lines with the states that this search makes.
func (w *Worker) startDFA(from int) {
	w.ready = true
	w.scratch().builder.StartText(len(w.text.S) - from + 1)
	if w.Want == Existence {
		w.pattern.lines(w.plan, &w.Meter)
	}
}

// findStart finds where the match with a known end starts, and then its groups.
func (w *Worker) findStart(forward *dfa.DFA, end dfa.Result) work.Verdict {
	start := dfa.Result{Verdict: work.Yes, Pos: end.Floor}
	if !w.pattern.prog.Anchored {
		backward := w.pattern.backwardDFA(forward, &w.Meter)
		if backward == nil {
			return work.GaveUp
		}
		start = backward.Backward(&w.text, end.Floor, end.Pos, w.Want == Existence, &w.scratch().builder, &w.Meter)
	}
	w.Which = end.Pattern
	w.slots[0], w.slots[1] = start.Pos, end.Pos
	if start.Verdict == work.Yes && len(w.Spans) > 2 {
		w.findGroups()
	}
	return start.Verdict
}

// findGroups finds the groups of a match whose span is known.
func (w *Worker) findGroups() {
	start := w.slots[0]
	end := w.slots[1]
	engines := w.plan.groups
	if engines&(Backtracker|Memoized) != 0 {
		w.resetBacktracker(engines, start, end, true, backtrack.Never)
		_, verdict := w.backtracker.Find(start)
		if verdict == work.Yes && (engines&Splitter == 0 || w.backtracker.GroupsArePOSIX()) {
			return
		}
		w.slots[0], w.slots[1] = start, end
	}
	if engines&Splitter != 0 {
		w.splitGroups()
	} else if w.resetPike(true) {
		w.others.pike.Groups(w.Spans)
	}
}

// splitGroups is findGroups by the POSIX rules, for any pattern.
func (w *Worker) splitGroups() {
	o := w.scratch()
	if o.outline == nil {
		o.outline = w.pattern.outline(&w.Meter)
	}
	if o.outline != nil {
		o.splitter.Split(o.outline, &w.text, w.Spans, w.pattern.config.MaxMemory, &w.Meter)
	}
}

func (w *Worker) resetPike(anchored bool) bool {
	o := w.scratch()
	if o.nfa == nil {
		o.nfa = w.pattern.nfa(&w.Meter)
	}
	if o.nfa != nil {
		o.pike.Reset(o.nfa, &w.text, anchored, w.pattern.config.MaxMemory, &w.Meter)
	}
	return o.nfa != nil
}

func (w *Worker) findWithPike(from int) (verdict work.Verdict) {
	if !w.ready {
		if !w.Anchored && w.earliestStart(from) > len(w.text.S) {
			return work.No
		}
		w.backtracker.Release(minIdle)
		w.ready = w.resetPike(w.Anchored)
		if !w.ready {
			return work.No
		}
	}
	slots := w.Spans
	if w.pattern.prog.POSIXGroups { // those must wait until the match is known
		slots = slots[:2]
	}
	w.Which, verdict = w.others.pike.Find(from, slots)
	if verdict == work.Yes && len(slots) < len(w.Spans) {
		w.splitGroups()
	}
	return verdict
}

func (w *Worker) findWithKMP(from int) work.Verdict {
	o := w.scratch()
	if o.kmp == nil {
		o.kmp = w.pattern.kmp(&w.Meter)
	}
	if o.kmp == nil {
		return work.No
	}
	for i := range w.slots { // any group is repeated {0} times
		w.slots[i] = -1
	}
	var found bool
	w.slots[0], w.slots[1], found = o.kmp.Find(&w.text, from, &w.Meter)
	w.Which = 0
	return work.VerdictOf(found)
}

func (w *Worker) findWithBackRefs(from int) work.Verdict {
	m := &w.scratch().backRefs
	config := w.pattern.config
	slots := w.Spans
	m.Text = &w.text
	m.Meter = &w.Meter
	m.MaxSteps = config.MaxSteps
	m.MaxMemory = config.MaxMemory
	m.Anchored = w.Anchored
	if w.Want == Existence {
		slots = nil
	}
	var found bool
	w.Which, found = m.Find(w.pattern.extras.trees, from, slots)
	return work.VerdictOf(found)
}

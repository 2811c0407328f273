package engine

import (
	"sync"

	"github.com/lpcregexp/lpcregexp/internal/backtrack"
	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/dfa"
	"github.com/lpcregexp/lpcregexp/internal/index"
	"github.com/lpcregexp/lpcregexp/internal/kmp"
	"github.com/lpcregexp/lpcregexp/internal/nfa"
	"github.com/lpcregexp/lpcregexp/internal/pike"
	"github.com/lpcregexp/lpcregexp/internal/posix"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// A Worker is the state and scratch space of one call. It serves one goroutine.
type Worker struct {
	Call
	Spans []int // of the latest match: its start and end, then each group's
	Which int   // the pattern that it is a match of

	// Buffer is for the caller to build a result in.
	Buffer []byte

	pattern *Pattern
	plan    *Plan
	text    char.Text
	slots   []int // Spans, and then the program's own
	scan

	engines Engines // the first is finding the matches, and the rest are still to be tried
	ready   bool    // the first has been given the text
	direct  bool    // the first is a warm backtracker whose groups are final, so Next calls it without going through find
	counted int64   // the meter's steps, when the work of a cold plan was last added to its pattern
	wasted  int     // bytes that the DFA has read beyond the matches

	backtracker backtrack.Matcher
	others      *others // nil until one of them has run
	othersRan   bool

	batch      batch
	candidates index.Candidates
}

// others is the scratch space of the engines that most searches do without.
type others struct {
	builder  dfa.Builder
	pike     pike.Matcher
	splitter posix.Splitter
	backRefs posix.Matcher

	// What has been made of one pattern, which its Budget may have had no room for.
	pattern *Pattern
	kmp     *kmp.Matcher
	outline *posix.Outline
	nfa     *nfa.NFA
}

func (w *Worker) scratch() *others {
	if w.others == nil {
		w.others = new(others)
	}
	if o := w.others; o.pattern != w.pattern {
		o.pattern = w.pattern
		o.kmp = nil
		o.outline = nil
		o.nfa = nil
		w.othersRan = true
	}
	return w.others
}

var workers = sync.Pool{New: func() any { return new(Worker) }}

// maxKept is the most scratch space that an engine keeps for the next search.
const maxKept = 256 << 10

// NewWorker returns a Worker that obeys the limits. The caller must Release it.
func NewWorker(limits work.Limits) *Worker {
	w := workers.Get().(*Worker)
	w.Meter.SetLimits(limits)
	return w
}

// BorrowWorker returns a Worker for one part of a call that has its own meter. The Worker
// counts on a copy, which lets the caller keep the meter on its stack.
func BorrowWorker(meter *work.Meter) *Worker {
	w := workers.Get().(*Worker)
	w.Meter = *meter
	return w
}

// GiveBack releases a borrowed Worker, and brings the caller's meter up to date.
func (w *Worker) GiveBack(meter *work.Meter) {
	*meter = w.Meter
	w.Release()
}

// Release ends the call, and returns why it was stopped, if it was. What goes back
// to the pool refers to no text and no pattern, and is small.
func (w *Worker) Release() error {
	err := w.Meter.Err()
	w.Meter = work.Meter{}
	w.Text = ""
	w.text.S = ""
	w.pattern = nil
	w.plan = nil
	w.backtracker.Release(maxKept)
	if o := w.others; w.othersRan {
		o.shrink(maxKept)
		o.pike.Release(maxKept)
		o.backRefs.Release(0) // its goals point into the tree
		o.pattern = nil
		o.kmp = nil
		o.outline = nil
		o.nfa = nil
		w.othersRan = false
	}
	if cap(w.Buffer) > maxKept {
		w.Buffer = nil
	}
	workers.Put(w)
	return err
}

// shrink lets go of the scratch space that nothing needs between two matches, if
// it is past so many bytes.
func (o *others) shrink(keep int) {
	o.builder.Release(keep)
	o.splitter.Release(keep)
	o.backRefs.Release(keep)
}

// minIdle is the scratch space that an idle scan may keep, however short its text.
const minIdle = 16 << 10

// HoldsMuch reports whether Idle might free anything.
func (w *Worker) HoldsMuch() bool { return w.othersRan || !w.backtracker.Small() }

// Idle says that the next call of Next may be long in coming. Until then the
// Worker keeps only a small share of its text's size.
func (w *Worker) Idle() {
	keep := max(len(w.text.S)/16, minIdle)
	if w.othersRan {
		w.others.shrink(keep)
	}
	switch {
	case w.engines.first()&(BudgetedBacktracker|Backtracker|Memoized) == 0:
		w.backtracker.Release(keep)
	case w.backtracker.Idle(w.from, keep) > max(len(w.text.S)/2, backtrack.MinMemory) && w.plan.idle != 0:
		// All matches are linear only with that memo, or with the Pike VM, which
		// remembers as much in a few threads.
		w.backtracker.Release(keep)
		w.engines = w.plan.idle
		w.ready = false
		w.direct = false
	}
}

package engine

import (
	"context"
	"sync"

	"github.com/lpcregexp/lpcregexp/internal/backtrack"
	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/dfa"
	"github.com/lpcregexp/lpcregexp/internal/pike"
	"github.com/lpcregexp/lpcregexp/internal/posix"
	"github.com/lpcregexp/lpcregexp/internal/sprint"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// A Search is the state and scratch space of one call. It serves one goroutine.
type Search struct {
	Meter work.Meter
	Text  char.Text
	Scan  Scan
	Slots []int // of the latest match: its start and end, then each group's
	Which int   // the pattern that it is a match of

	// Buffer is for the caller to build a result in.
	Buffer []byte

	pattern *Pattern
	fast    *accelerators
	want    Want
	stage   stage
	wasted  int // bytes that the DFA has read beyond the matches

	usedScratch bool // some engine other than the sprint has run

	runner      sprint.Runner
	builder     dfa.Builder
	backtracker backtrack.Matcher
	grouper     backtrack.Matcher // for the groups of a known match, which leaves the other's memo alone
	pike        pike.Matcher
	splitter    posix.Splitter
	backrefs    posix.Matcher
	parsing     syntax.Scratch
	batch       batch
	candidates  candidates
}

// A Want is how much of a match the caller needs.
type Want uint8

const (
	Existence Want = iota
	Span
	Groups
)

var searches = sync.Pool{New: func() any { return new(Search) }}

// maxKept is the most scratch space that an engine keeps for the next search.
const maxKept = 256 << 10

// NewSearch returns a Search with no limit on time. The caller must Release it.
func NewSearch() *Search { return searches.Get().(*Search) }

// NewBoundedSearch is like NewSearch, for a search that stops with an error
// when ctx is done or a limit is reached.
func NewBoundedSearch(ctx context.Context) *Search {
	s := NewSearch()
	s.Meter.Watch(ctx)
	return s
}

// Release ends the search, and returns why it was stopped, if it was. What goes
// back to the pool refers to no text and no pattern, and is small.
func (s *Search) Release() error {
	err := s.Meter.Err()
	s.Meter, s.Text.S, s.pattern, s.fast = work.Meter{}, "", nil, nil
	if s.usedScratch {
		s.usedScratch = false
		s.backtracker.Release(maxKept)
		s.grouper.Release(maxKept)
		s.builder.Release(maxKept)
		s.pike.Release(maxKept)
		s.splitter.Release(maxKept)
		s.candidates.Release(maxKept)
		s.backrefs.Release(0) // its goals point into the tree
	}
	if cap(s.Buffer) > maxKept {
		s.Buffer = nil
	}
	searches.Put(s)
	return err
}

// minIdle is the scratch space that an idle search may keep, however short its text.
const minIdle = 16 << 10

// Idle says that the next call of Next may be long in coming.
// Until then the search keeps only a small share of its text's size.
func (s *Search) Idle() {
	from := s.Scan.From
	if len(s.Text.S) <= sprint.MaxText && !s.usedScratch {
		return
	}
	keep := max(len(s.Text.S)/16, minIdle)
	s.builder.Release(keep)
	s.grouper.Release(keep)
	s.splitter.Release(keep)
	s.backrefs.Release(keep)
	if s.stage != onBacktracker {
		s.backtracker.Release(keep)
	} else if s.backtracker.Idle(from, keep) > max(len(s.Text.S)/2, backtrack.MinMemory) && s.pattern.prog.Regular() {
		// All matches are linear only with that memo, or with the lock-step
		// engine, which remembers as much in a few threads.
		s.stage = s.choose(from)
	}
}

// Start points the search at a pattern and a whole text. The caller may then
// change the other fields of s.Text.
func (s *Search) Start(p *Pattern, text string, want Want) {
	s.pattern, s.want, s.stage, s.wasted = p, want, undecided, 0
	s.Text = char.Text{} // in two steps, since a literal is built aside and its copy stalls
	s.Text.Mode, s.Text.S = p.mode, text
	slots := p.slotsFor(want)
	if cap(s.Slots) < slots {
		s.Slots = make([]int, max(slots, 16))
	}
	s.Slots = s.Slots[:slots]
}

// slotsFor returns how many slots a match fills.
func (p *Pattern) slotsFor(want Want) int {
	if want == Groups {
		return 2 + 2*p.Groups
	}
	return 2
}

// Glance is the quick way to the spans of the first match in a whole text, with
// no Search. It settles the matter only if a filter or the sprint can.
func (p *Pattern) Glance(text string, want Want) (spans []int, settled bool) {
	fast := p.fast.value.Load()
	if !fast.sprintsOver(text) {
		return nil, p.RulesOut(text)
	}
	if !fast.admits(text) {
		return nil, true
	}
	var runner sprint.Runner
	runner.Start(text)
	found := runner.Find(fast.course, &char.Text{Mode: p.mode, S: text}, 0) >= 0
	if runner.Fuel < 0 || found && want == Groups && !p.prog.Order.Trusts(runner.Ambiguous) {
		return nil, false
	}
	if found {
		spans = make([]int, p.slotsFor(want))
		runner.Spans(spans)
	}
	return spans, true
}

// Matches reports whether p matches anywhere in line.
func (s *Search) Matches(p *Pattern, line string) bool {
	if verdict := p.Decide(line); verdict != dfa.Unsure {
		return s.Meter.Spend(len(line)) && verdict == dfa.Yes
	}
	s.Start(p, line, Existence)
	return s.Find(0)
}

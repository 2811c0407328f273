package engine

import (
	"context"
	"sync"

	"github.com/lpcregexp/lpcregexp/regexp/internal/backref"
	"github.com/lpcregexp/lpcregexp/regexp/internal/backtrack"
	"github.com/lpcregexp/lpcregexp/regexp/internal/char"
	"github.com/lpcregexp/lpcregexp/regexp/internal/dfa"
	"github.com/lpcregexp/lpcregexp/regexp/internal/lockstep"
	"github.com/lpcregexp/lpcregexp/regexp/internal/submatch"
	"github.com/lpcregexp/lpcregexp/regexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/regexp/internal/work"
)

// A Search is the state and scratch space of one call. It serves one goroutine.
type Search struct {
	Meter work.Meter
	Text  char.Text
	Slots []int // of the latest match: its start and end, then each group's
	Which int   // the pattern that it is a match of

	// Buffer is for the caller to build a result in.
	Buffer []byte

	pattern  *Pattern
	fast     *accelerators
	want     Want
	stage    stage
	brief    bool // the text is
	screened bool // the caller has found that the pattern Admits the text
	wasted   int  // bytes that the DFA has read beyond the matches

	usedOthers bool // some scratch space besides the backtracker's has been used

	builder     dfa.Builder
	backtracker backtrack.Matcher
	lockstep    lockstep.Matcher
	splitter    submatch.Splitter
	backrefs    backref.Matcher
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
	s.backtracker.Release(maxKept)
	if s.usedOthers {
		s.usedOthers = false
		s.builder.Release(maxKept)
		s.lockstep.Release(maxKept)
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

// Idle says that the next Find, which will start at from, may be long in coming.
// Until then the search keeps only a small share of its text's size.
func (s *Search) Idle(from int) {
	keep := max(len(s.Text.S)/16, minIdle)
	if s.usedOthers {
		s.builder.Release(keep)
		s.splitter.Release(keep)
		s.backrefs.Release(keep)
	}
	if s.stage != onBacktracker {
		s.backtracker.Release(keep)
	} else if s.backtracker.Idle(from, keep) > max(len(s.Text.S)/2, backtrack.MinMemory) && s.pattern.prog.Regular() {
		// All matches are linear only with that memo, or with the lock-step
		// engine, which remembers as much in a few threads.
		s.stage = s.withoutBacktracker()
	}
}

// Start points the search at a pattern and a whole text. The caller may then
// change the other fields of s.Text.
func (s *Search) Start(p *Pattern, text string, want Want) {
	s.pattern, s.want, s.stage, s.screened, s.wasted = p, want, undecided, false, 0
	s.Text = char.Text{Mode: p.mode, S: text}
	slots := 2
	if want == Groups {
		slots += 2 * p.Groups
	}
	if cap(s.Slots) < slots {
		s.Slots = make([]int, max(slots, 16))
	}
	s.Slots = s.Slots[:slots]
}

// Screened says that RulesOut has already passed the text.
func (s *Search) Screened() {
	s.screened = s.pattern.fast.value.Load() != nil && len(s.Text.S) <= briefText
}

// Matches reports whether p matches anywhere in line.
func (s *Search) Matches(p *Pattern, line string) bool {
	if verdict := p.Decide(line); verdict != dfa.Unsure {
		return s.Meter.Spend(len(line)) && verdict == dfa.Yes
	}
	s.Start(p, line, Existence)
	return s.Find(0)
}

package table

import (
	"slices"
	"sync"
	"unsafe"

	"github.com/lpcregexp/lpcregexp/internal/work"
)

// A Hit is one match of a trigger's pattern.
type Hit struct {
	*Member
	Text   string // what the pattern saw
	Spans  []int  // of the match and its groups, in Text
	InLine []int  // the same as offsets in the newest line, or -1 for what lies before that
	Before *Hit   // the latest hit of the trigger's After
}

// A Firing is the hits of one trigger on one line.
type Firing struct {
	// All is like a Hit, but has the spans of each hit in turn.
	All Hit
	// Skipped is for the user to set, if the trigger's action has not run. A Connection then forgets the hits.
	Skipped bool

	last *Hit // a lasting copy of the last hit, once one is needed
}

// Trigger returns the trigger that has fired.
func (f *Firing) Trigger() *Trigger { return f.All.Trigger }

// spansPerHit returns how many offsets a hit has: a start and an end for the match and for each group.
func (m *Member) spansPerHit() int { return 2 + 2*m.Pattern.Groups() }

// Len returns the number of hits.
func (f *Firing) Len() int {
	if !f.Trigger().All {
		return 1
	}
	return len(f.All.Spans) / f.All.spansPerHit()
}

// Hit returns one of the hits. Its spans are valid as long as the Result is.
func (f *Firing) Hit(i int) Hit {
	h := f.All
	n := f.All.spansPerHit()
	h.Spans = h.Spans[i*n:][:n]
	h.InLine = h.InLine[i*n:][:n]
	return h
}

// lastHit returns the last of the hits, in a form that outlives the Result.
func (f *Firing) lastHit() *Hit {
	if f.last == nil {
		h := f.Hit(f.Len() - 1)
		h.Spans = slices.Clone(h.Spans)
		h.InLine = slices.Clone(h.InLine)
		f.last = &h
	}
	return f.last
}

// A Result is what has fired on one line.
type Result struct {
	Firings []Firing // in order
	// Meter is for the user to count its own work on. If that stops, the line counts as not matched.
	Meter work.Meter

	spans []int // holds those of the firings
}

var results = sync.Pool{New: func() any { return new(Result) }}

// sort puts the firings, which are in the order of their IDs, in the order of firing. Most are already.
func (r *Result) sort() {
	for i := 1; i < len(r.Firings); i++ {
		if r.Firings[i].Trigger().Priority < r.Firings[i-1].Trigger().Priority {
			slices.SortFunc(r.Firings, func(a, b Firing) int { return a.Trigger().compare(b.Trigger()) })
			return
		}
	}
}

// The sizes of the elements of a Result's slices.
const (
	firingBytes = int(unsafe.Sizeof(Firing{}))
	offsetBytes = int(unsafe.Sizeof(int(0)))
)

// reset empties r, and lets go of its slices if they are large.
func (r *Result) reset() {
	clear(r.Firings)
	r.Firings = r.Firings[:0]
	r.spans = r.spans[:0]
	r.Meter = work.Meter{}
	if firingBytes*cap(r.Firings)+offsetBytes*cap(r.spans) > maxKept {
		r.Firings, r.spans = nil, nil
	}
}

// A Failure is a trigger that gave up at a limit.
type Failure struct {
	ID  uint64
	Err error
}

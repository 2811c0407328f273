package table

import (
	"slices"
	"strings"
	"sync"
	"unsafe"

	"github.com/lpcregexp/lpcregexp/internal/work"
)

// A Hit is one match of a trigger's pattern.
type Hit struct {
	*Member        // nil if the hit has only its ID
	ID      uint64 // of the trigger
	Text    string // what the pattern saw. Of several lines, it is only the part that the spans cover
	Offset  int    // where that part starts
	Spans   []int  // of the match and its groups, in Text
	InLine  []int  // the same as offsets in the newest line, or -1 for what lies before that
	Before  *Hit   // the latest hit of the trigger's After

	depth     int  // of a hit that is kept: how many hits Before leads back through
	shortened *Hit // a copy that leads back through only minChain, once one is needed
}

// A Firing is the hits of one trigger on one line.
type Firing struct {
	// All is like a Hit, but has the spans of each hit in turn.
	All Hit

	lines string // all that a trigger with Lines saw, or ""; it is valid only until the next line

	offered    int    // how many of the hits have been offered to an action
	declined   []bool // for each hit; nil if none is
	isDecided  bool
	holdsClaim bool

	kept      *Hit // a lasting copy of one of the hits, once one is needed
	keptIndex int
}

// Seen returns all the text that the trigger saw. It may be called only while the line's hits are offered.
func (f *Firing) Seen() string {
	if f.lines != "" {
		return strings.Clone(f.lines)
	}
	return f.All.Text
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

// Before leads back through at least minChain hits, and through fewer than twice as many.
const minChain = 100

// keep returns one of the hits, in a form that outlives the Result.
func (f *Firing) keep(i int) *Hit {
	if f.kept != nil && f.keptIndex == i && f.kept.Before == f.All.Before.bounded() {
		return f.kept
	}
	h := f.Hit(i)
	h.Spans = slices.Clone(h.Spans)
	h.InLine = slices.Clone(h.InLine)
	h.Before = h.Before.bounded()
	if h.Before != nil {
		h.depth = h.Before.depth + 1
	}
	f.kept, f.keptIndex = &h, i
	return f.kept
}

// bounded returns h, or a copy with a shorter chain if that has grown too long. An action that
// adds a trigger after its own would otherwise keep every hit of a connection.
func (h *Hit) bounded() *Hit {
	if h == nil || h.depth < 2*minChain-2 {
		return h
	}
	if h.shortened == nil {
		h.shortened = h.copyWithDepth(minChain)
	}
	return h.shortened
}

func (h *Hit) copyWithDepth(depth int) *Hit {
	own := *h
	own.depth = depth
	own.Before, own.shortened = nil, nil
	if depth > 0 {
		own.Before = h.Before.copyWithDepth(depth - 1)
	}
	return &own
}

// A Result is what has fired on one line.
type Result struct {
	Firings []Firing // in order
	// Meter is for the user to count its own work on. If that stops before
	// any action has run, the line counts as not matched.
	Meter work.Meter

	spans []int // holds those of the firings

	// These are for Offer.
	matcher     *matcher
	byID        map[uint64]*Firing // nil until it is needed
	allAccepted bool               // every hit so far has been offered and accepted
	stopped     bool
	acted       bool // an action has run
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
	r.byID = nil
	r.stopped, r.acted = false, false
	if firingBytes*cap(r.Firings)+offsetBytes*cap(r.spans) > maxKept {
		r.Firings, r.spans = nil, nil
	}
}

// A Failure is a trigger that gave up at a limit. Its ID is 0 if that was the pattern of the Hidden text.
type Failure struct {
	ID  uint64
	Err error
}

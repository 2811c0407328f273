package trigger

import (
	"errors"
	"fmt"
	"slices"

	"github.com/lpcregexp/lpcregexp/internal/public"
	"github.com/lpcregexp/lpcregexp/internal/table"
)

// A Hit is one match of a trigger.
type Hit struct {
	ID ID
	// Groups is the match and its groups, as the trigger saw them; "" for one that took no part.
	Groups []string
	// Spans is the same as pairs of offsets in the line as given, from the first character
	// seen to just after the last; -1 for a group that took no part. For a trigger that sees
	// several Lines, a span is the part in the newest line, and is -1 if there is no such part.
	Spans []int
	// Pattern says which of the trigger's patterns has matched, from 0.
	Pattern int
	// Before is the latest hit of the trigger's After, or nil if it has none. Its Spans
	// are offsets in its own line. Following Before leads back through at least the latest 100 hits.
	Before *Hit

	names *[]string // nil if no group has one. A slice would make a line's hits a fifth larger
}

// Named returns the text of the first group with that name that took part, or "".
func (h Hit) Named(name string) string {
	if h.names == nil {
		return ""
	}
	for i, own := range *h.names {
		if own == name && name != "" && (h.Spans[2*i] >= 0 || h.Groups[i] != "") {
			return h.Groups[i]
		}
	}
	return ""
}

// Names returns the name of each of the Groups, as [regexp.Regexp.SubexpNames] does: "" for the match, and for a group that has none.
func (h Hit) Names() []string {
	if h.names == nil {
		return make([]string, len(h.Groups))
	}
	return slices.Clone(*h.names)
}

// A copier copies the hits of a line, in three allocations however many they are.
type copier struct {
	hits    []Hit // those that have been accepted
	groups  []string
	spans   []int
	earlier earlierHits
}

func (c *copier) init(r *table.Result) {
	count, total := 0, 0
	for i := range r.Firings {
		count += r.Firings[i].Len()
		total += len(r.Firings[i].All.Spans)
	}
	c.hits = make([]Hit, 0, count)
	c.groups = make([]string, total/2)
	c.spans = make([]int, total)
}

// add appends hit i of a firing to c.hits.
func (c *copier) add(f *table.Firing, i int) {
	var before *Hit
	if f.All.Before != nil {
		before = c.earlier.copyOf(f.All.Before)
	}
	n := 1 + f.All.Pattern.Groups()
	c.hits = c.hits[:len(c.hits)+1]
	c.hits[len(c.hits)-1].set(&f.All, 2*n*i, c.groups[:n:n], c.spans[:2*n:2*n], before)
	c.groups = c.groups[n:]
	c.spans = c.spans[2*n:]
}

// set fills in h from the hit whose spans start at from.Spans[at]. It stores the texts in groups
// and the offsets in spans. Those must have one and two elements for the match and for each group.
func (h *Hit) set(from *table.Hit, at int, groups []string, spans []int, before *Hit) {
	seen := from.Spans[at:]
	inLine := from.InLine[at:]
	for i := range groups {
		if seen[2*i] >= 0 {
			groups[i] = from.Text[seen[2*i]:seen[2*i+1]]
		}
		spans[2*i], spans[2*i+1] = inLine[2*i], inLine[2*i+1]
	}
	h.ID = ID(from.ID)
	h.Groups = groups
	h.Spans = spans
	h.Pattern = from.Number
	h.Before = before
	h.names = from.Names
}

// earlierHits is the copies that have been made for Hit.Before. Without it, a chain of
// n triggers that all fire on one line would take n*n/2 copies.
type earlierHits map[*table.Hit]*Hit

func (copies *earlierHits) copyOf(from *table.Hit) *Hit {
	if from == nil || (*copies)[from] != nil {
		return (*copies)[from]
	}
	h := &Hit{ID: ID(from.ID)}
	if from.Member != nil {
		h.set(from, 0, make([]string, len(from.Spans)/2), make([]int, len(from.Spans)), copies.copyOf(from.Before))
	}
	if *copies == nil {
		*copies = make(earlierHits)
	}
	(*copies)[from] = h
	return h
}

// An Error says which trigger gave up at a limit. Its ID is 0 if [Config.Hidden] did, and the rest of the line was then not hidden.
type Error struct {
	ID  ID
	Err error
}

func (e *Error) Error() string { return fmt.Sprintf("trigger %d: %v", e.ID, e.Err) }

// Unwrap returns the pattern's own error.
func (e *Error) Unwrap() error { return e.Err }

// errorOf joins the failures, and the error that has kept some hits from being offered, if there is one.
func errorOf(failures []table.Failure, stopped error) error {
	if failures == nil {
		return stopped
	}
	errs := make([]error, len(failures))
	for i, f := range failures {
		errs[i] = &Error{ID(f.ID), public.Error(f.Err)}
	}
	return errors.Join(append(errs, stopped)...)
}

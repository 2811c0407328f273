// Package trigger is a table of triggers or aliases that changes while a game runs.
// Each has its own syntax, and sees a line as the player does, without its colours.
// The cost of a line hardly depends on how many there are.
//
// docs/triggers.md has recipes.
package trigger

import (
	"context"
	"errors"
	"fmt"

	"github.com/lpcregexp/lpcregexp/internal/core"
	"github.com/lpcregexp/lpcregexp/internal/public"
	"github.com/lpcregexp/lpcregexp/regexp"
)

// A Trigger is a pattern, and when it fires.
type Trigger struct {
	Pattern  string
	Options  regexp.Options // its own syntax, switches and limits
	Priority int            // lower comes first; then the order of adding
	Group    string         // a name by which several are switched or removed; "" is no group
	All      bool           // a hit for each match in the line, not only the first
	Once     bool           // the first line that it matches removes it
	Raw      bool           // it sees the escape sequences too
}

// An ID names a trigger in its table. It is never 0, and never used twice.
type ID uint64

// A Hit is one match of a trigger.
type Hit struct {
	ID ID
	// Groups is the match and its groups, as the trigger saw them; "" for one that took no part.
	Groups []string
	// Spans is the same as pairs of offsets in the line as given, from the first
	// character seen to just after the last; -1 for a group that took no part.
	Spans []int

	names []string
}

// Named returns the text of the first group with that name that took part, or "".
func (h Hit) Named(name string) string {
	for i, own := range h.names {
		if own == name && name != "" && h.Spans[2*i] >= 0 {
			return h.Groups[i]
		}
	}
	return ""
}

// An Error says which trigger gave up at a limit.
type Error struct {
	ID  ID
	Err error
}

func (e *Error) Error() string { return fmt.Sprintf("trigger %d: %v", e.ID, e.Err) }

// Unwrap returns the pattern's own error.
func (e *Error) Unwrap() error { return e.Err }

// Config limits a table. Zero means the default, and past a limit [Table.Add] fails
// with [regexp.ESPACE].
type Config struct {
	// MaxTriggers is by default 100,000.
	MaxTriggers int
	// MaxBytes is for the compiled triggers and their index; by default 128 MiB. What
	// they keep to speed up later lines may come to a quarter as much again.
	MaxBytes int
}

// A Table holds triggers. It is safe for concurrent use. Make one with [New].
type Table struct {
	inner core.Table
}

func (t *Table) core() *core.Table { return &t.inner }

// New returns an empty Table.
func New(config Config) *Table {
	return core.Cast[Table](core.NewTable(config.MaxTriggers, config.MaxBytes, 0))
}

// Add compiles a trigger and enables it. A bad one changes nothing.
func (t *Table) Add(ctx context.Context, trigger Trigger) (ID, error) {
	rule := core.Rule{Priority: trigger.Priority, Group: trigger.Group, All: trigger.All, Once: trigger.Once, Raw: trigger.Raw}
	id, err := t.core().Add(ctx, trigger.Pattern, public.ForCore(trigger.Options), rule)
	return ID(id), public.Error(err)
}

// Remove takes a trigger out, and reports whether it was there.
func (t *Table) Remove(id ID) bool {
	return len(t.core().Remove(make([]uint64, 0, 1), core.Selection{ID: uint64(id)})) > 0
}

// Enable switches a trigger on or off, and reports whether it is there.
func (t *Table) Enable(id ID, on bool) bool {
	return t.core().Enable(core.Selection{ID: uint64(id)}, on) > 0
}

// RemoveGroup takes out each member of a group, and returns how many they were.
func (t *Table) RemoveGroup(name string) int {
	return len(t.core().Remove(nil, core.Selection{Group: name}))
}

// EnableGroup switches each member that a group has now, and returns how many they are.
func (t *Table) EnableGroup(name string, on bool) int {
	return t.core().Enable(core.Selection{Group: name}, on)
}

// Len returns the number of triggers, enabled or not.
func (t *Table) Len() int { return t.core().Len() }

// Match returns the hits in a line, in the order of their triggers and then from left
// to right. If nothing fires it allocates nothing.
//
// A trigger that gives up at a limit has no hits. Match then returns those of the
// others, and an [*Error] for each such trigger, joined. If ctx is done it returns no
// hits, and spends no trigger that fires Once.
func (t *Table) Match(ctx context.Context, line string) (hits []Hit, err error) {
	failures, err := t.core().Match(ctx, line, func(found []core.Hit) { hits = keep(found) })
	if failures == nil {
		return hits, err
	}
	errs := make([]error, len(failures))
	for i, f := range failures {
		errs[i] = &Error{ID(f.ID), public.Error(f.Err)}
	}
	return hits, errors.Join(errs...)
}

// keep copies the hits, in three allocations however many they are.
func keep(found []core.Hit) []Hit {
	total := 0
	for i := range found {
		total += len(found[i].Spans)
	}
	hits, groups, spans := make([]Hit, len(found)), make([]string, total/2), make([]int, total)
	for i := range found {
		h := &found[i]
		n := copy(spans, h.Spans) / 2
		for k := range n {
			if start := h.Spans[2*k]; start >= 0 {
				groups[k] = h.Text[start:h.Spans[2*k+1]]
			}
		}
		h.Place(spans[:2*n])
		hits[i] = Hit{ID(h.ID), groups[:n:n], spans[: 2*n : 2*n], h.Pattern().Names()}
		groups, spans = groups[n:], spans[2*n:]
	}
	return hits
}

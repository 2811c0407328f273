package regexp

import (
	"context"

	"github.com/lpcregexp/lpcregexp/internal/core"
	"github.com/lpcregexp/lpcregexp/internal/engine"
)

// A Set is a list of patterns that are matched together, such as a table of
// triggers or commands. A line is tried only against the patterns whose literal
// text it holds, and those that have none. It is safe for concurrent use.
type Set struct {
	inner core.Set
}

func (set *Set) core() *core.Set { return &set.inner }

// CompileSet compiles the patterns, all with the same options. If one is bad,
// the error is a [*SetError].
func CompileSet(patterns []string, opt Options) (*Set, error) {
	return CompileSetContext(context.Background(), patterns, opt)
}

// CompileSetContext is like [CompileSet], but stops with ctx's error when ctx
// is done. The Set does not keep ctx.
func CompileSetContext(ctx context.Context, patterns []string, opt Options) (*Set, error) {
	set, err := core.CompileSet(core.Limited(ctx), patterns, opt.core(), 0)
	return core.Cast[Set](set), ours(err)
}

// Len returns the number of patterns.
func (set *Set) Len() int { return set.core().Len() }

// Size is [Regexp.Size] for a set.
func (set *Set) Size() int { return set.core().Size() }

// OnResize is [Regexp.OnResize] for a set.
func (set *Set) OnResize(f func()) { set.core().OnResize(f) }

// Matches returns the 0-based indices of all the patterns that match s, in
// ascending order.
func (set *Set) Matches(s string) []int {
	indices, _ := set.core().Matches(core.NoLimits, s)
	return indices
}

// MatchesContext is like [Set.Matches], but stops with an error when ctx is
// done or a limit is reached.
func (set *Set) MatchesContext(ctx context.Context, s string) ([]int, error) {
	indices, err := set.core().Matches(core.Limited(ctx), s)
	return indices, ours(err)
}

// First returns the index of the first pattern in the list that matches s, and
// the spans of its match and groups; or -1 and nil.
func (set *Set) First(s string) (index int, spans []int) {
	index, spans, _ = set.core().First(core.NoLimits, s)
	return index, spans
}

// FirstContext is like [Set.First], but stops with an error when ctx is
// done or a limit is reached.
func (set *Set) FirstContext(ctx context.Context, s string) (index int, spans []int, err error) {
	index, spans, err = set.core().First(core.Limited(ctx), s)
	return index, spans, ours(err)
}

// Scan returns a Scanner that divides s among the patterns in one pass, as a
// tokenizer does. The earliest match wins, and then the first pattern. It
// reports no groups. If any pattern is not valid UTF-8, a character is a byte
// for all of them.
func (set *Set) Scan(s string, at Search) *Scanner {
	return &Scanner{set: set, call: engine.Call{Query: *at.query(), Text: s}}
}

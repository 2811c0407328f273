package regexp

import (
	"context"
	"slices"

	"github.com/lpcregexp/lpcregexp/internal/engine"
)

// A Set is a list of patterns that are matched together, such as a table of
// triggers or commands. A line is tried only against the patterns whose literal
// text it holds, and those that have none. It is safe for concurrent use.
type Set struct {
	set      engine.Set
	config   engine.Config
	patterns []string
}

// CompileSet compiles the patterns, all with the same options. If one is bad,
// the error is a [*SetError].
func CompileSet(patterns []string, opt Options) (*Set, error) {
	return CompileSetContext(context.Background(), patterns, opt)
}

// CompileSetContext is like [CompileSet], but stops with ctx's error when ctx
// is done. The Set does not keep ctx.
func CompileSetContext(ctx context.Context, patterns []string, opt Options) (*Set, error) {
	set := &Set{patterns: slices.Clone(patterns)}
	if err := opt.configure(&set.config, true); err != nil {
		return nil, err
	}
	search := engine.NewBoundedSearch(ctx)
	failed := search.CompileSet(&set.set, set.patterns, &set.config)
	if err := set.errorAt(failed, search.Release()); err != nil {
		return nil, err
	}
	return set, nil
}

// errorAt turns what stopped the work on a pattern into the caller's error.
func (set *Set) errorAt(index int, err error) error {
	if err == nil || index >= set.Len() {
		return err
	}
	if bad, ok := publicError(err, set.patterns[index]).(*Error); ok {
		return &SetError{index, bad}
	}
	return err
}

// Len returns the number of patterns.
func (set *Set) Len() int { return len(set.patterns) }

// Size is [Regexp.Size] for a set.
func (set *Set) Size() int { return set.set.Size() + set.config.Budget.Used() }

// OnResize is [Regexp.OnResize] for a set.
func (set *Set) OnResize(f func()) { set.config.Budget.Notify = f }

// Matches returns the 0-based indices of all the patterns that match s, in
// ascending order.
func (set *Set) Matches(s string) []int {
	indices, _ := set.matches(engine.NewSearch(), s)
	return indices
}

// MatchesContext is the bounded form of [Set.Matches].
func (set *Set) MatchesContext(ctx context.Context, s string) ([]int, error) {
	return set.matches(engine.NewBoundedSearch(ctx), s)
}

func (set *Set) matches(search *engine.Search, s string) (indices []int, err error) {
	for _, i := range search.Candidates(&set.set, s) {
		if search.Matches(&set.set.Members[i], s) {
			indices = append(indices, int(i))
		} else if search.Meter.Err() != nil {
			return nil, set.errorAt(int(i), search.Release())
		}
	}
	return indices, search.Release()
}

// First returns the index of the first pattern in the list that matches s, and
// the spans of its match and groups; or -1 and nil.
func (set *Set) First(s string) (index int, spans []int) {
	index, spans, _ = set.first(engine.NewSearch(), s)
	return index, spans
}

// FirstContext is the bounded form of [Set.First].
func (set *Set) FirstContext(ctx context.Context, s string) (index int, spans []int, err error) {
	return set.first(engine.NewBoundedSearch(ctx), s)
}

func (set *Set) first(search *engine.Search, s string) (index int, spans []int, err error) {
	for _, i := range search.Candidates(&set.set, s) {
		search.Start(&set.set.Members[i], s, engine.Groups)
		if search.Find(0) {
			spans = cloneSpans(search.Slots)
			return int(i), spans, search.Release()
		} else if search.Meter.Err() != nil {
			return -1, nil, set.errorAt(int(i), search.Release())
		}
	}
	return -1, nil, search.Release()
}

// Scan returns a Scanner that divides s among the patterns in one pass, as a
// tokenizer does. The earliest match wins, and then the first pattern. It
// reports no groups. If any pattern is not valid UTF-8, a character is a byte
// for all of them.
func (set *Set) Scan(s string, at Search) *Scanner {
	scanner := &Scanner{set: set, text: s, at: at}
	scanner.at.NoGroups = true
	return scanner
}

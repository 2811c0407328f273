package core

import (
	"slices"

	"github.com/lpcregexp/lpcregexp/internal/engine"
	"github.com/lpcregexp/lpcregexp/internal/reuse"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// A Set is a list of patterns that are matched together. It is safe for concurrent use.
type Set struct {
	set      engine.Set
	config   engine.Config
	patterns []string
}

// CompileSet is Compile for a set. If a pattern is bad, the error is a *SetError.
func CompileSet(limits Limits, patterns []string, opt *Options, only engine.Engines) (*Set, error) {
	set := &Set{patterns: slices.Clone(patterns)}
	if err := Configure(&set.config, opt, only, true); err != nil {
		return nil, err
	}
	compiler := engine.NewCompiler(work.NewMeter(limits))
	failed := compiler.CompileSet(&set.set, set.patterns, &set.config)
	if err := set.errorAt(failed, compiler.Release()); err != nil {
		return nil, err
	}
	return set, nil
}

// errorAt turns what stopped the work on a pattern into the caller's error.
func (set *Set) errorAt(index int, err error) error {
	if err == nil || index >= set.Len() {
		return err
	}
	if bad, ok := WithPattern(err, set.patterns[index]).(*Error); ok {
		return &SetError{index, bad}
	}
	return err
}

// Len returns the number of patterns.
func (set *Set) Len() int { return len(set.patterns) }

// Member returns what the engines know of one pattern.
func (set *Set) Member(index int) *engine.Pattern { return &set.set.Members[index] }

// Size returns about how many bytes the set takes now.
func (set *Set) Size() int { return set.set.Size() + set.config.Budget.Size() }

// OnResize has f called whenever Size changes.
func (set *Set) OnResize(f func()) { set.config.Budget.Notify = f }

// Matches returns the indices of all the patterns that match s, in ascending order.
func (set *Set) Matches(limits Limits, s string) ([]int, error) {
	w := engine.NewWorker(limits)
	indices := make([]int, 0, 32)
	for _, i := range w.Candidates(&set.set, s) {
		if _, found := w.SearchLine(set.Member(int(i)), s, engine.Existence, nil); found {
			indices = append(indices, int(i))
		} else if w.Meter.Err() != nil {
			return nil, set.errorAt(int(i), w.Release())
		}
	}
	if err := w.Release(); err != nil || len(indices) == 0 {
		return nil, err
	}
	return reuse.CopyInts(nil, indices), nil
}

// First returns the index of the first pattern that matches s, and its spans; or -1 and nil.
func (set *Set) First(limits Limits, s string) (index int, spans []int, err error) {
	w := engine.NewWorker(limits)
	for _, i := range w.Candidates(&set.set, s) {
		spans, err = set.find(w, int(i), s)
		if spans != nil || err != nil {
			w.Release()
			if err != nil {
				return -1, nil, err
			}
			return int(i), spans, nil
		}
	}
	return -1, nil, w.Release()
}

// Find returns the spans of one pattern's earliest match in s, or nil.
func (set *Set) Find(limits Limits, index int, s string) ([]int, error) {
	w := engine.NewWorker(limits)
	defer w.Release()
	return set.find(w, index, s)
}

func (set *Set) find(w *engine.Worker, index int, s string) ([]int, error) {
	spans, _ := w.SearchLine(set.Member(index), s, engine.UnlikelyGroups, nil)
	if err := w.Meter.Err(); err != nil {
		return nil, set.errorAt(index, err)
	}
	return spans, nil
}

// Scan returns a Scanner that divides s among the patterns in one pass. It reports no groups.
func (set *Set) Scan(limits Limits, s string, q Query) Scanner {
	sc := Scanner{w: engine.NewWorker(limits)}
	q.Want = engine.Span
	if set.Len() == 0 {
		sc.Close()
	} else if union := sc.w.Union(&set.set); union == nil {
		sc.Close()
	} else {
		StartWorker(sc.w, union, s, &q)
	}
	return sc
}

// Package tests checks the product from outside: against the conformance
// suites, against other implementations, and as a whole.
package tests

import (
	"context"
	"flag"
	"slices"
	"testing"

	"github.com/lpcregexp/lpcregexp/internal/core"
	"github.com/lpcregexp/lpcregexp/internal/public"
	"github.com/lpcregexp/lpcregexp/internal/testenv"
	"github.com/lpcregexp/lpcregexp/internal/testenv/engines"
	"github.com/lpcregexp/lpcregexp/regexp"
)

var (
	seed  = flag.Uint64("seed", 1, "seed of the randomized tests")
	scale = flag.Int("scale", 1, "run the randomized tests this many times as long")
)

// rounds scales the length of a randomized test.
func rounds(n int) int {
	switch {
	case testenv.Race:
		n = n/25 + 1
	case testing.Short():
		n /= 4
	}
	return n * *scale
}

// some returns all the items, or when time is short, every so-manyth.
func some[T any](items []T, every int, short bool) []T {
	if !short {
		return items
	}
	var sample []T
	for chunk := range slices.Chunk(items, every) {
		sample = append(sample, chunk[0])
	}
	return sample
}

// scanAll returns each match's spans, followed by its pattern's index.
func scanAll(t testing.TB, sc *regexp.Scanner) (all [][]int) {
	t.Helper()
	for sc.Next(context.Background()) {
		all = append(all, append(slices.Clone(sc.Spans()), sc.Index()))
	}
	if sc.Err() != nil {
		t.Fatal(sc.Err())
	}
	return all
}

func equalSpans(a, b [][]int) bool { return slices.EqualFunc(a, b, slices.Equal) }

// compileSet compiles a set in which, given longest, the pattern with the longest match wins.
func compileSet(ctx context.Context, e engines.Engine, patterns []string, opt regexp.Options, longest bool) (*regexp.Set, error) {
	options := e.Options(opt)
	options.LongestPattern = longest
	set, err := core.CompileSet(core.Limited(ctx), patterns, options, e.Only)
	return core.Cast[regexp.Set](set), public.Error(err)
}

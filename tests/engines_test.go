// Package tests checks the product from outside: against the conformance
// suites, against other implementations, and as a whole.
package tests

import (
	"context"
	"flag"
	"slices"
	"testing"

	"github.com/lpcregexp/lpcregexp/internal/private"
	"github.com/lpcregexp/lpcregexp/internal/testenv"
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

// An engine is the limits that leave a pattern one way to run. That they do is
// tested in internal/engine.
type engine struct {
	name              string
	maxDFA, maxMemory int
	flags             private.Flags
}

var (
	backtracker = engine{"backtracker", 1, 0, private.NoSprint}
	engines     = []engine{
		backtracker,
		{"pike", 1, 1, 0},
		{"accelerated", 0, 0, private.NoSprint},
		{"accelerated with pike groups", 0, 1, 0},
		{"overflowing", 9 << 10, 1 << 10, private.NoSprint}, // each engine gives up part of the way
		{"remembering", 1, 0, private.NoSprint | private.EagerMemo},
		{"sprinting", 0, 0, 0},
	}
)

func (e engine) options(opt regexp.Options) regexp.Options {
	opt.MaxDFA, opt.MaxMemory = e.maxDFA, e.maxMemory
	private.Add(&opt, e.flags)
	return opt
}

// compile returns a pattern that has its accelerators, if the engine has any.
func (e engine) compile(pattern string, opt regexp.Options) (*regexp.Regexp, error) {
	private.Add(&opt, private.NoWarmUp)
	re, err := regexp.CompileWith(pattern, e.options(opt))
	if err == nil {
		re.MatchString("")
	}
	return re, err
}

func (e engine) mustCompile(t testing.TB, pattern string, opt regexp.Options) *regexp.Regexp {
	t.Helper()
	re, err := e.compile(pattern, opt)
	if err != nil {
		t.Fatalf("%s: %v", e.name, err)
	}
	return re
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

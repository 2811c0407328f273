package main

import (
	"context"
	stdregexp "regexp"
	"runtime"
	"slices"
	"strings"

	"github.com/lpcregexp/lpcregexp/regexp"
	"github.com/lpcregexp/lpcregexp/regexp/std"
)

// This file times what a Go program meets when it changes its import.

func (b *bench) std() {
	warm := &table{title: "The same through regexp/std.", columns: realColumns}
	cold := &table{
		title:   "Through regexp/std, compiling every pattern and matching once: our share of Go's cost.",
		columns: []string{"Patterns", "Time", "Heap"},
	}
	for _, c := range b.collections {
		for _, arbitrary := range []bool{false, true} {
			b.realRow(warm, c, arbitrary, func(pattern string) finder { return std.MustCompile(pattern).FindStringSubmatchIndex })
		}
		patterns := slices.DeleteFunc(slices.Clone(c.patterns), func(p realPattern) bool {
			_, err := stdregexp.Compile(p.Pattern)
			return err != nil || len(p.Lines) == 0
		})
		ours, theirs := compileAll(patterns, std.MustCompile), compileAll(patterns, stdregexp.MustCompile)
		ns := b.measure(len(patterns), func() { ours() }, func() { theirs() })
		cold.add(c.name, ns[0]/ns[1], heapOf(ours)/heapOf(theirs))
	}
	b.print(warm)
	b.print(cold)
	b.failingRule()
}

func compileAll[T interface{ FindStringSubmatchIndex(string) []int }](patterns []realPattern, compile func(string) T) func() []T {
	return func() []T {
		all := make([]T, len(patterns))
		for i, p := range patterns {
			all[i] = compile(p.Pattern)
			all[i].FindStringSubmatchIndex(p.Lines[0])
		}
		return all
	}
}

// heapOf returns the bytes that the result of build holds on to.
func heapOf[T any](build func() T) float64 {
	before, result := liveHeap(), build()
	defer runtime.KeepAlive(result)
	return liveHeap() - before
}

func (b *bench) failingRule() {
	t := &table{title: "A lexer's rule that fails at its first byte.", columns: []string{"Rule", "ns with Anchored", "× Go regexp with ^"}}
	text, ctx := strings.Repeat("name = other; ", 70), context.Background()
	for _, rule := range []string{`[0-9]+(\.[0-9]*)?`, `"([^"\\]|\\.)*"`, `function\b`} {
		ours, theirs := regexp.MustCompileWith(rule, regexp.Options{Syntax: regexp.Go}), stdregexp.MustCompile("^(?:"+rule+")")
		ns := b.measure(len(text), func() {
			for at := range len(text) {
				ours.FindContext(ctx, text, regexp.Search{Start: at, Anchored: true})
			}
		}, func() {
			for at := range len(text) {
				theirs.FindStringSubmatchIndex(text[at:])
			}
		})
		t.add(code(rule), ns[0], ns[1]/ns[0])
	}
	b.print(t)
}

package main

import (
	"fmt"
	"math"
	stdregexp "regexp"
	"runtime"
	"slices"
	"time"

	"github.com/lpcregexp/lpcregexp/regexp"
)

// A loop over Go's regexp is so slow that it gets only some of the lines.
const linesForLoop = 300

func (b *bench) sets() {
	t := &table{
		title: "Sets of triggers over the chat: nanoseconds a line, milliseconds to compile, and MiB once warm.",
		columns: []string{"Patterns", "Hits", "lpcregexp", "Go regexp loop", "Hyperscan", "× Go regexp",
			"Compile", "Hyperscan compile", "MiB"},
	}
	lines := b.texts[chat]
	for _, size := range []int{len(b.triggers) / 100, len(b.triggers) / 10, len(b.triggers)} {
		patterns := b.triggers[:size]
		compile := b.measure(1e6, func() { must(regexp.CompileSet(patterns, regexp.Options{})) })[0]
		before := liveHeap()
		set := must(regexp.CompileSet(patterns, regexp.Options{}))
		count := warmCounter(set, lines)
		mib := (liveHeap() - before) / (1 << 20)

		var hyperscan func()
		hyperscanCompile := math.NaN()
		if hyperscanSet != nil {
			start := time.Now()
			run := hyperscanSet(patterns, lines)
			hyperscan, hyperscanCompile = func() { run() }, float64(time.Since(start))/1e6
			agree(run() == count(), "Hyperscan's set")
		}
		ns := b.measure(len(lines), func() { count() }, hyperscan)
		inLoop := b.loopOverGo(patterns, lines, set)
		t.add(fmt.Sprint(size), float64(count()), ns[0], inLoop, ns[1], inLoop/ns[0], compile, hyperscanCompile, mib)
		runtime.KeepAlive(set)
	}
	b.print(t)
}

// warmCounter returns a function that counts a set's hits in the lines.
func warmCounter(set *regexp.Set, lines []string) func() int {
	count := func() (hits int) {
		for _, line := range lines {
			hits += len(set.Matches(line))
		}
		return hits
	}
	for range 5 {
		count()
	}
	return count
}

var setColumns = []string{"Patterns", "Hits", "lpcregexp", "Hyperscan", "× Hyperscan"}

// clientPackage times triggers and aliases like those of a MUD client's package.
func (b *bench) clientPackage() {
	t := &table{title: "Perl triggers over the game's text, less those that Hyperscan refuses: nanoseconds a line.", columns: setColumns}
	all := forHyperscan(b.perlTriggers)
	for _, patterns := range [][]string{all[:len(all)/10], all[:len(all)/3], all} {
		b.setRow(t, "", patterns, b.texts[game])
	}
	b.print(t)
}

func forHyperscan(patterns []string) []string {
	return slices.DeleteFunc(slices.Clone(patterns), func(pattern string) bool { return hyperscanTakes != nil && !hyperscanTakes(pattern) })
}

func (b *bench) setRow(t *table, label string, patterns, lines []string) {
	count := warmCounter(must(regexp.CompileSet(patterns, realOptions)), lines)
	var hyperscan func()
	if hyperscanSet != nil {
		run := hyperscanSet(patterns, lines)
		agree(run() == count(), "Hyperscan's set")
		hyperscan = func() { run() }
	}
	ns := b.measure(len(lines), func() { count() }, hyperscan)
	t.add(fmt.Sprint(label, len(patterns)), float64(count()), ns[0], ns[1], ns[1]/ns[0])
}

// loopOverGo checks the set against a loop over Go's regexp, and times that.
func (b *bench) loopOverGo(patterns, lines []string, set *regexp.Set) float64 {
	var compiled []*stdregexp.Regexp
	for _, pattern := range patterns {
		compiled = append(compiled, stdregexp.MustCompile(pattern))
	}
	var sample []string
	for some := range slices.Chunk(lines, max(len(lines)/linesForLoop, 1)) {
		sample = append(sample, some[0])
	}
	matches := func(line string) (indices []int) {
		for i, re := range compiled {
			if re.MatchString(line) {
				indices = append(indices, i)
			}
		}
		return indices
	}
	for _, line := range sample {
		agree(slices.Equal(set.Matches(line), matches(line)), line)
	}
	return b.measure(len(sample), func() {
		for _, line := range sample {
			matches(line)
		}
	})[0]
}

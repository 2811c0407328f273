package main

import (
	"fmt"
	stdregexp "regexp"
	"runtime"
	"slices"
	"strings"

	"github.com/lpcregexp/lpcregexp/regexp/std"
)

// This file measures what long texts cost in time and in memory, beside Go's regexp.

// longTexts times patterns that need a backtracking frame, or a new DFA state, at nearly every byte.
func (b *bench) longTexts() {
	t := &table{
		title:   "Long texts, finding all matches with their groups: microseconds.",
		columns: []string{"Pattern", "Bytes", "lpcregexp", "Go regexp", "× Go regexp"},
	}
	for _, c := range []struct{ pattern, text string }{
		{`(a)*`, strings.Repeat("a", 3000)},
		{`^(([a-z])+ ?)+$`, strings.Repeat("word ", 4000)},
		{`^(([a-z])+ ?)+$`, strings.Repeat("word ", 40_000)},
		{`(a|b)*a(a|b){15}c`, coinFlips(200_000)},
	} {
		ours, theirs := std.MustCompile(c.pattern), stdregexp.MustCompile(c.pattern)
		agree(slices.EqualFunc(ours.FindAllStringSubmatchIndex(c.text, -1), theirs.FindAllStringSubmatchIndex(c.text, -1), slices.Equal), c.pattern)
		us := b.measure(1000, func() { ours.FindAllStringSubmatchIndex(c.text, -1) }, func() { theirs.FindAllStringSubmatchIndex(c.text, -1) })
		t.add(code(c.pattern), float64(len(c.text)), us[0], us[1], us[1]/us[0])
	}
	b.print(t)
}

// memory weighs what patterns keep whose DFAs have too many states to be of use.
func (b *bench) memory() {
	t := &table{
		title:   "Patterns like `[a-z]+.{0,20}e.{0,25}\\(`, each finding all its matches in 60 kB of chat: MiB that they hold afterwards.",
		columns: []string{"Patterns", "After one text", "After five texts"},
	}
	text := strings.ReplaceAll(strings.Join(b.texts[chat], "\n"), "?", "(")
	size := min(len(text)/5, 60_000)
	for _, n := range []int{20, 200} {
		before, held := liveHeap(), []float64{}
		patterns := make([]*std.Regexp, n)
		for i := range patterns {
			patterns[i] = std.MustCompile(fmt.Sprintf(`[a-z]+.{0,%d}%c.{0,%d}\(`, 20+i%5, "etaoinsh"[i/5%8], 25+i/40))
		}
		for k := range 5 {
			for _, re := range patterns {
				re.FindAllStringIndex(text[k*size:(k+1)*size], -1)
			}
			held = append(held, (liveHeap()-before)/(1<<20))
		}
		runtime.KeepAlive(patterns)
		t.add(fmt.Sprint(n), held[0], held[4])
	}
	b.print(t)
}

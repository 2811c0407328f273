package main

import (
	"math/rand/v2"
	stdregexp "regexp"
	"strings"

	"github.com/lpcregexp/lpcregexp/regexp"
)

// coinFlips returns a random text of a and b.
func coinFlips(n int) string {
	r, text := rand.New(rand.NewPCG(1, 1)), make([]byte, n)
	for i := range text {
		text[i] = "ab"[r.IntN(2)]
	}
	return string(text)
}

// growth times the known hard cases on a text, and on one ten times as long.
func (b *bench) growth() {
	const short = 100_000
	repeat := func(unit, end string) func(int) string {
		return func(n int) string { return strings.Repeat(unit, n/len(unit)) + end }
	}
	t := &table{
		title:   "Hard cases, compiling and then finding all matches with their groups: milliseconds for 1 MB, and the ratio to 100 kB.",
		columns: []string{"Pattern", "LPC", "Ratio", "ERE", "Ratio", "Go regexp's ratio, 10 kB to 1 kB"},
	}
	for _, c := range []struct {
		name, pattern string
		text          func(int) string
	}{
		{"", "^(a+)+$", repeat("a", "!")},
		{"", "^(a|aa)*(a*)$", repeat("a", "")},
		{"", "(.*),(.*),(.*);", repeat("a,", "")},
		{"", "(.*),(.*),(.*)", repeat("a,", "")},
		{"`(a\\|b)*a` and 20 `[ab]`", "(a|b)*a" + strings.Repeat("[ab]", 20), coinFlips},
		{"30 `a` and `b`, on runs of 29", strings.Repeat("a", 30) + "b", repeat(strings.Repeat("a", 29)+"b", "")},
		{"", ".*[^A-Z]|[A-Z]", repeat("A", "")},
	} {
		small, large := c.text(short), c.text(10*short)
		var row []float64
		for _, syntax := range []regexp.Syntax{regexp.LPC, regexp.ERE} {
			on := func(text string) func() {
				return func() {
					must(regexp.CompileWith(c.pattern, regexp.Options{Syntax: syntax})).FindAllStringSubmatchIndex(text, -1)
				}
			}
			ms := b.measure(1e6, on(small), on(large))
			row = append(row, ms[1], ms[1]/ms[0])
		}
		inGo := func(text string) func() {
			return func() { stdregexp.MustCompile(c.pattern).FindAllStringSubmatchIndex(text, -1) }
		}
		ns := b.measure(1, inGo(c.text(short/100)), inGo(c.text(short/10)))
		if c.name == "" {
			c.name = code(c.pattern)
		}
		t.add(c.name, append(row, ns[1]/ns[0])...)
	}
	b.print(t)
}

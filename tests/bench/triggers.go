package main

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/lpcregexp/lpcregexp/mudlib/trigger"
	"github.com/lpcregexp/lpcregexp/regexp"
)

// This file times many real patterns at once, as a set and as a table of triggers.

func (c *collection) sources() (patterns []string) {
	for _, p := range c.patterns {
		patterns = append(patterns, p.Pattern)
	}
	return patterns
}

// setLines returns the arbitrary lines, and one line that matches for every fourth pattern. It
// leaves out texts of several lines, since Hyperscan is set up to let a dot match a line feed.
func (c *collection) setLines() []string {
	lines := slices.Clone(c.lines)
	for four := range slices.Chunk(c.patterns, 4) {
		lines = append(lines, four[0].Lines[:min(len(four[0].Lines), 1)]...)
	}
	return slices.DeleteFunc(lines, func(line string) bool { return strings.Contains(line, "\n") })
}

// tableRows returns patterns for the rows of a game's tables and lists. As in a large package of
// triggers, they have no literal but a space or a sign, and few lines match any.
func tableRows(n int) (patterns []string) {
	r := rand.New(rand.NewPCG(2, 2))
	pick := func(choices ...string) string { return choices[r.IntN(len(choices))] }
	for range n {
		pattern := pick(`^`, `^`, `^`, `^\s+`, `^ *`, `^\[`, `^\*`, `^\|`, `^#`, ``)
		for range 1 + r.IntN(3) {
			pattern += pick(`(\w+)`, `(\w+)`, `(\d+)`, `(\d+)`, `(.+)`, `([A-Z]\w+)`, `(\S+)`) + pick(` `, ` +`, `\s+`, `\s+`, `:\s*`, `/`, `,`, `-`)
		}
		patterns = append(patterns, pattern+pick(`(\d+)`, `(\d+)$`, `\((.+)\)$`, `\[(\w+)\]`, `(\d+)%`, `(\w+)$`, `<(.*)>$`))
	}
	return patterns
}

// largeSet returns a set of the size and kind of the largest packages: the real triggers, the
// generated ones, and one table row for every twenty of those.
func (b *bench) largeSet() []string {
	patterns := slices.Concat(b.collections[0].sources(), b.perlTriggers, b.triggers[:len(b.triggers)*29/100])
	return append(patterns, tableRows(len(patterns)/20)...)
}

func (b *bench) realSets() {
	t := &table{title: "Real patterns as a set, less those that Hyperscan refuses: nanoseconds a line.", columns: setColumns}
	for _, c := range b.collections {
		b.setRow(t, c.name+", ", forHyperscan(c.sources()), c.setLines())
	}
	b.setRow(t, "a large package, ", forHyperscan(b.largeSet()), b.collections[0].setLines())
	b.print(t)
}

// coloured puts four colour codes in each line.
func coloured(lines []string) []string {
	lines = slices.Clone(lines)
	for i, line := range lines {
		words := strings.SplitAfterN(line, " ", 4)
		words = append(words, "", "", "")
		lines[i] = "\x1b[1;32m" + words[0] + "\x1b[0m" + words[1] + words[2] + "\x1b[38;5;208m" + words[3] + "\x1b[0m"
	}
	return lines
}

// churnRounds is how often a trigger is added and removed, at the default length of a timing.
const churnRounds = 100_000

func (b *bench) triggerTable() {
	t := &table{
		title: "A table of triggers. Plain and in colour: Match's time over that of Set.Matches and the groups of its hits. " +
			"A stream's time is over Match's on the same lines, each written by itself with its CR LF. A round adds a trigger, matches a line and removes it.",
		columns: []string{"Triggers", "Match, ns", "Plain", "In colour", "Stream", "Stream in colour", "Round, ns", "Round over Match", "Heap gained, KiB"},
	}
	real := b.collections[0]
	b.tableRow(t, "real", real.sources(), realOptions, real.lines)
	b.tableRow(t, "generated", b.triggers, regexp.Options{}, b.texts[chat])
	b.tableRow(t, "generated", b.triggers[:min(len(b.triggers), 100)], regexp.Options{}, b.texts[chat])
	b.print(t)
}

func (b *bench) tableRow(t *table, name string, patterns []string, opt regexp.Options, lines []string) {
	ctx, triggers, set := context.Background(), trigger.New(trigger.Config{}), must(regexp.CompileSet(patterns, opt))
	var each []*regexp.Regexp
	for _, pattern := range patterns {
		must(triggers.Add(ctx, trigger.Trigger{Pattern: pattern, Options: opt}))
		each = append(each, must(regexp.CompileWith(pattern, opt)))
	}
	inColour := coloured(lines)
	for range 5 {
		for i, line := range lines {
			agree(len(must(triggers.Match(ctx, inColour[i]))) == len(set.Matches(line)), line)
		}
	}
	match := func(line string) []trigger.Hit { return must(triggers.Match(ctx, line)) }
	ns := b.measure(len(lines), eachLine(lines, match), eachLine(inColour, match), eachLine(lines, func(line string) (groups [][]string) {
		hits := set.Matches(line)
		groups = make([][]string, len(hits))
		for k, i := range hits {
			groups[k] = each[i].FindStringSubmatch(line)
		}
		return groups
	}))
	streamed := func(lines []string) float64 {
		stream, ended, buf := triggers.NewStream(), make([]string, len(lines)), []byte(nil)
		for i, line := range lines {
			ended[i] = line + "\r\n"
		}
		ns := b.measure(len(lines), eachLine(ended, match), eachLine(ended, func(text string) []trigger.Hit {
			buf = append(buf[:0], text...)
			stream.Write(buf)
			line, ok, _ := stream.Next(ctx)
			_, more, _ := stream.Next(ctx)
			agree(ok && !more, text)
			return line.Hits
		}))
		return ns[1] / ns[0]
	}
	plainStream, colourStream := streamed(lines), streamed(inColour)
	rounds := min(churnRounds, int(b.sample.Nanoseconds()/200)+1)
	churn := func() {
		for i := range rounds {
			id := must(triggers.Add(ctx, trigger.Trigger{Pattern: patterns[i%len(patterns)], Options: opt}))
			match(lines[i%len(lines)])
			triggers.Remove(id)
		}
	}
	churn() // which warms the patterns that stay, too
	before := liveHeap()
	round := b.measure(rounds, churn)[0]
	gained := liveHeap() - before
	t.add(fmt.Sprint(name, ", ", triggers.Len()), ns[0], ns[0]/ns[2], ns[1]/ns[2], plainStream, colourStream, round, round/ns[0], gained/1024)
}

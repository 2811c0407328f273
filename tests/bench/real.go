package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"log"
	"math"
	"os"
	"path/filepath"
	stdregexp "regexp"
	"slices"

	"github.com/lpcregexp/lpcregexp/regexp"
)

// This file times patterns that other people wrote for their own use.

// A collection is such patterns, in the Perl syntax with ASCII classes, and arbitrary lines.
type collection struct {
	name     string
	patterns []realPattern
	lines    []string
}

type realPattern struct {
	Pattern string
	Lines   []string // that it matches
}

var realOptions = regexp.Options{Syntax: regexp.Perl, ASCII: true}

func loadCollection(dir, name string) (c collection, err error) {
	c.name = name
	c.lines, err = readLines(filepath.Join(dir, name+".txt"))
	if err == nil {
		c.patterns, err = readRecords[realPattern](filepath.Join(dir, name+".jsonl"))
	}
	return c, err
}

// readRecords reads a file that has one JSON object a line.
func readRecords[T any](path string) ([]T, error) {
	lines, err := readLines(path)
	records := make([]T, len(lines))
	for i, line := range lines {
		if err := json.Unmarshal([]byte(line), &records[i]); err != nil {
			return nil, fmt.Errorf("%s:%d: %w", path, i+1, err)
		}
	}
	return records, err
}

// spread returns up to n of the lines, evenly spaced from an offset that depends on k.
func spread(lines []string, n, k int) (some []string) {
	step := max(len(lines)/n, 1)
	for i := k % step; i < len(lines) && len(some) < n; i += step {
		some = append(some, lines[i])
	}
	return some
}

// A ratio is how many times as fast as a peer we are with one pattern.
type ratio struct {
	pattern string
	times   float64
}

// A summary describes many ratios.
type summary struct {
	mean, median, worst float64 // the mean is geometric
	behind              float64 // the percentage that are too low
}

// summarize sorts the ratios, and counts those below a floor as behind.
func summarize(ratios []ratio, floor float64) (s summary) {
	if len(ratios) == 0 {
		return summary{math.NaN(), math.NaN(), math.NaN(), math.NaN()}
	}
	slices.SortFunc(ratios, func(a, b ratio) int { return cmp.Compare(a.times, b.times) })
	logs := 0.0
	for _, r := range ratios {
		logs += math.Log(r.times)
		if r.times < floor {
			s.behind += 100 / float64(len(ratios))
		}
	}
	s.mean, s.median, s.worst = math.Exp(logs/float64(len(ratios))), ratios[len(ratios)/2].times, ratios[0].times
	return s
}

// warmUpCalls is more searches than any pattern needs to earn its tables.
const warmUpCalls = 2000

// A finder is a compiled pattern's FindStringSubmatchIndex.
type finder func(string) []int

var realColumns = []string{"Work", "Patterns", "× Go regexp", "Median", "Worst", "Behind Go, %", "× PCRE2 JIT"}

func (b *bench) real() {
	t := &table{
		title:   "Real patterns, each by itself and warm, with FindStringSubmatchIndex: times as fast as the peer.",
		columns: realColumns,
	}
	var rows []spreadRow
	for _, c := range b.collections {
		for _, arbitrary := range []bool{false, true} {
			ratios := b.realRow(t, c, arbitrary, func(pattern string) finder {
				return must(regexp.CompileWith(pattern, realOptions)).FindStringSubmatchIndex
			})
			rows = append(rows, spreadRow{t.names[len(rows)], ratios})
		}
	}
	b.print(t)
	if b.chart != "" {
		check(os.WriteFile(b.chart, drawChart(rows), 0o666))
	}
}

func (b *bench) realRow(t *table, c collection, arbitrary bool, compile func(pattern string) finder) (toGo []ratio) {
	var toJIT []ratio
	for k, p := range c.patterns {
		theirs, err := stdregexp.Compile(p.Pattern)
		lines := p.Lines
		if arbitrary {
			lines = spread(c.lines, 40, k)
		}
		if err != nil || len(lines) == 0 { // Go has no lookaround
			continue
		}
		ours := compile(p.Pattern)
		for _, line := range lines {
			agree(slices.Equal(ours(line), theirs.FindStringSubmatchIndex(line)), p.Pattern)
		}
		for range 1 + warmUpCalls/len(lines) {
			eachLine(lines, ours)()
		}
		var jit func()
		if many := slices.Repeat(lines, 40/len(lines)+1)[:40]; pcreGroups != nil { // so that cgo's cost is small
			run := pcreGroups(p.Pattern, many)
			jit, lines = func() { run() }, many
		}
		ns := b.measureBriefly(len(lines), eachLine(lines, ours), eachLine(lines, theirs.FindStringSubmatchIndex), jit)
		toGo = append(toGo, ratio{p.Pattern, ns[1] / ns[0]})
		if jit != nil {
			toJIT = append(toJIT, ratio{p.Pattern, ns[2] / ns[0]})
		}
	}
	name := c.name + map[bool]string{false: ", on lines that match", true: ", on arbitrary lines"}[arbitrary]
	s := summarize(toGo, 1)
	t.add(name, float64(len(toGo)), s.mean, s.median, s.worst, s.behind, summarize(toJIT, 1).mean)
	for _, r := range toGo[:min(len(toGo), b.worst)] {
		log.Printf("%s: %.2f %.200s", name, r.times, r.pattern)
	}
	return toGo
}

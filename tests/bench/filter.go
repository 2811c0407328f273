package main

import (
	"log"
	"math"
	stdregexp "regexp"
	"runtime"
	"slices"
	"sync"
	"testing"

	"github.com/lpcregexp/lpcregexp/mudlib"
	"github.com/lpcregexp/lpcregexp/regexp"
)

// expected returns a workload's lines, and those that Go's regexp says match.
func (b *bench) expected(w workload) (lines, matching []string) {
	lines = b.texts[w.Corpus]
	matching = loop(lines, stdregexp.MustCompile(w.Pattern).MatchString)()
	agree(w.Matches == nil || *w.Matches == len(matching), w.Name)
	return lines, matching
}

// ours returns a warm filter, having checked its answer.
func (b *bench) ours(library *mudlib.Library, w workload) func() {
	lines, want := b.expected(w)
	for range 2 {
		agree(slices.Equal(must(library.Regexp(lines, w.Pattern, 0)).Lines, want), w.Name)
	}
	return func() { must(library.Regexp(lines, w.Pattern, 0)) }
}

// ourColumns is how many of the filter table's come before the peers'.
const ourColumns = 3

func (b *bench) filter() {
	library := func(syntax regexp.Syntax) *mudlib.Library {
		return mudlib.New(mudlib.Config{Options: regexp.Options{Syntax: syntax}})
	}
	lpc, ere, perl := library(regexp.LPC), library(regexp.ERE), library(regexp.Perl)
	peers := slices.Concat(goPeers, cPeers)
	t := &table{title: "Filtering: nanoseconds a line, and how many times as fast lpcregexp is.", columns: []string{"Workload", "lpcregexp", "as ERE", "as Perl"}}
	for _, p := range peers {
		t.columns = append(t.columns, p.name)
	}
	t.columns = append(t.columns, "× Go regexp", "× best Go peer")
	if cPeers != nil {
		t.columns = append(t.columns, "× best C peer")
	}
	t.columns = append(t.columns, "Allocations a call")
	for _, w := range b.workloads {
		lines, want := b.expected(w)
		funcs := []func(){b.ours(lpc, w), b.ours(ere, w), b.ours(perl, w)}
		for _, p := range peers {
			run := p.prepare(w.Pattern, lines)
			funcs = append(funcs, func() { run() })
			if !slices.Equal(run(), want) {
				log.Printf("%s: %s gives a wrong answer, and is not timed", w.Name, p.name)
				funcs[len(funcs)-1] = nil
			}
		}
		ns := b.measure(len(lines), funcs...)
		inGo, inC := ns[ourColumns:][:len(goPeers)], ns[ourColumns+len(goPeers):]
		row := slices.Concat(ns, []float64{inGo[0] / ns[0], best(inGo) / ns[0]})
		if cPeers != nil {
			row = append(row, best(inC)/ns[0])
		}
		t.add(w.Name, append(row, testing.AllocsPerRun(5, funcs[0]))...)
	}
	t.addSummary()
	b.print(t)
}

// best returns the least time that was measured.
func best(ns []float64) float64 {
	return slices.MinFunc(ns, func(a, b float64) int {
		if a < b || math.IsNaN(b) {
			return -1
		}
		return 1
	})
}

// parallel shows that goroutines do not queue on a pattern that they share. Two
// that share nothing show what the machine allows.
func (b *bench) parallel() {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(2))
	library := mudlib.New(mudlib.Config{})
	t := &table{title: "Two goroutines: times the throughput of one.", columns: []string{"Workload", "One pattern", "A pattern each"}}
	for _, w := range b.workloads {
		shared, own := b.ours(library, w), b.ours(mudlib.New(mudlib.Config{}), w)
		calls := 1 + int(2*float64(b.sample)/b.timeOnce(shared)) // long enough for starting a thread not to count
		together := func(filters ...func()) func() {
			return func() {
				var wg sync.WaitGroup
				for _, filter := range filters {
					wg.Go(func() {
						for range calls {
							filter()
						}
					})
				}
				wg.Wait()
			}
		}
		ns := b.measure(1, together(shared), together(shared, shared), together(shared, own))
		t.add(w.Name, 2*ns[0]/ns[1], 2*ns[0]/ns[2])
	}
	t.addSummary()
	b.print(t)
}

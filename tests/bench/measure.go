package main

import (
	"fmt"
	"math"
	"runtime"
	"slices"
	"strings"
	"time"
)

// measure returns the nanoseconds that each function takes for one of so many units
// of work. They take turns, so that a change in the machine's load hits them
// all. A nil function gets NaN.
func (b *bench) measure(units int, funcs ...func()) []float64 {
	return b.medians(b.timeOnce, units, funcs)
}

// measureBriefly is measure for one of thousands of rows.
func (b *bench) measureBriefly(units int, funcs ...func()) []float64 {
	return b.medians(func(f func()) float64 { return timeFor(b.sample/200, f) }, units, funcs)
}

func (b *bench) medians(timeOnce func(func()) float64, units int, funcs []func()) []float64 {
	samples := make([][]float64, len(funcs))
	for range b.rounds {
		for i, f := range funcs {
			ns := math.NaN()
			if f != nil {
				ns = timeOnce(f) / float64(units)
			}
			samples[i] = append(samples[i], ns)
		}
	}
	medians := make([]float64, len(funcs))
	for i, s := range samples {
		slices.Sort(s)
		medians[i] = s[len(s)/2]
	}
	return medians
}

func (b *bench) timeOnce(f func()) float64 {
	runtime.GC() // nothing pays for another's garbage
	return timeFor(b.sample, f)
}

// timeFor returns the nanoseconds of one call, from calls that take so long together.
func timeFor(least time.Duration, f func()) float64 {
	start := time.Now()
	for calls := 0; ; {
		for range calls/2 + 1 {
			f()
			calls++
		}
		if elapsed := time.Since(start); elapsed >= least {
			return float64(elapsed) / float64(calls)
		}
	}
}

func liveHeap() float64 {
	runtime.GC()
	runtime.GC()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc)
}

// A table is named rows of figures.
type table struct {
	title   string
	columns []string
	names   []string
	rows    [][]float64
}

func (t *table) add(name string, figures ...float64) {
	t.names, t.rows = append(t.names, name), append(t.rows, figures)
}

// addSummary adds the geometric mean of each column, and its median.
func (t *table) addSummary() {
	means, medians := make([]float64, len(t.rows[0])), make([]float64, len(t.rows[0]))
	for i := range medians {
		var ratios []ratio
		for _, row := range t.rows {
			if !math.IsNaN(row[i]) {
				ratios = append(ratios, ratio{times: row[i]})
			}
		}
		s := summarize(ratios, 0)
		means[i], medians[i] = s.mean, s.median
	}
	t.add("geometric mean", means...)
	t.add("median", medians...)
}

func (b *bench) print(t *table) {
	fmt.Fprintf(b.out, "\n%s\n\n| %s |\n|---%s|\n", t.title, strings.Join(t.columns, " | "), strings.Repeat("|--:", len(t.columns)-1))
	for i, row := range t.rows {
		cells := []string{t.names[i]}
		for _, figure := range row {
			cells = append(cells, format(figure))
		}
		fmt.Fprintf(b.out, "| %s |\n", strings.Join(cells, " | "))
	}
}

func format(figure float64) string {
	switch {
	case math.IsNaN(figure):
		return "-"
	case figure >= 100 || figure == math.Trunc(figure):
		return fmt.Sprintf("%.0f", figure)
	case figure >= 2:
		return fmt.Sprintf("%.1f", figure)
	}
	return fmt.Sprintf("%.2f", figure)
}

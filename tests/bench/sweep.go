package main

import (
	"fmt"
	"log"
	"reflect"
	stdregexp "regexp"
	"strings"

	"github.com/lpcregexp/lpcregexp/regexp/std"
)

// This file runs the patterns of real Go programs through regexp/std and through Go's own
// package, in each way that such a program might use them.

// A goRegexp is a compiled pattern of either package.
type goRegexp interface {
	MatchString(string) bool
	FindStringSubmatch(string) []string
	FindAllString(string, int) []string
	ReplaceAllString(string, string) string
	Split(string, int) []string
}

// A result has room for what any of those methods returns.
type result struct {
	found bool
	text  string
	texts []string
}

type method struct {
	name string
	call func(re goRegexp, text string, r *result)
}

var methods = []method{
	{"MatchString", func(re goRegexp, text string, r *result) { r.found = re.MatchString(text) }},
	{"FindStringSubmatch", func(re goRegexp, text string, r *result) { r.texts = re.FindStringSubmatch(text) }},
	{"FindAllString", func(re goRegexp, text string, r *result) { r.texts = re.FindAllString(text, -1) }},
	{"ReplaceAllString", func(re goRegexp, text string, r *result) { r.text = re.ReplaceAllString(text, "<$0>") }},
	{"Split", func(re goRegexp, text string, r *result) { r.texts = re.Split(text, -1) }},
}

// A pattern is behind if it takes more than so many times Go's time.
const behindAt = 1.25

func (b *bench) sweep() {
	const pageBytes, numPages = 6000, 4
	lines := spread(strings.Split(b.source, "\n"), 40, 0)
	var pages []string
	for i := range numPages {
		page := b.source[i*len(b.source)/numPages:]
		pages = append(pages, strings.Clone(page[:min(len(page), pageBytes)]))
	}
	t := &table{
		title:   "Go programs' patterns through regexp/std: times as fast as Go's regexp, and the share that take over 1.25 times its time.",
		columns: []string{"Work", "Mean", "Median", "Worst", "Behind, %"},
	}
	for _, once := range []bool{true, false} {
		for _, m := range methods {
			b.sweepRow(t, m, once, "a line", lines)
		}
		for _, m := range methods {
			b.sweepRow(t, m, once, "6 KB", pages)
		}
	}
	b.print(t)
}

func (b *bench) sweepRow(t *table, m method, once bool, size string, texts []string) {
	name := fmt.Sprintf("%s, %s on %s", map[bool]string{true: "used once", false: "warm"}[once], m.name, size)
	if !strings.Contains(name, b.match) {
		return
	}
	var ratios []ratio
	for _, pattern := range b.programs {
		ours := caller(m, once, func() goRegexp { return std.MustCompile(pattern) })
		theirs := caller(m, once, func() goRegexp { return stdregexp.MustCompile(pattern) })
		for _, text := range texts {
			agree(reflect.DeepEqual(ours(text), theirs(text)), pattern)
		}
		timeFor(b.sample/10, eachLine(texts, ours))
		ns := b.medians(func(f func()) float64 { return timeFor(b.sample/40, f) }, len(texts), []func(){eachLine(texts, ours), eachLine(texts, theirs)})
		ratios = append(ratios, ratio{pattern, ns[1] / ns[0]})
	}
	s := summarize(ratios, 1/behindAt)
	t.add(name, s.mean, s.median, s.worst, s.behind)
	for _, r := range ratios[:min(len(ratios), b.worst)] {
		log.Printf("%s: %.2f %.200s", name, r.times, r.pattern)
	}
}

// caller returns a function that calls the method, on a new pattern each time or on the same one.
func caller(m method, once bool, compile func() goRegexp) func(text string) *result {
	re, r := compile(), new(result)
	return func(text string) *result {
		if once {
			re = compile()
		}
		m.call(re, text, r)
		return r
	}
}

package main

import (
	stdregexp "regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/lpcregexp/lpcregexp/mudlib"
	"github.com/lpcregexp/lpcregexp/regexp"
)

// calls times the methods that Go's regexp has too.
func (b *bench) calls() {
	t := &table{
		title: "Times as fast as Go's regexp: one MatchString call a line; and all the matches in the whole text as one string, " +
			"with ^ and $ at each line and at its ends only.",
		columns: []string{"Workload", "MatchString", "All, by line", "All, plain"},
	}
	for _, w := range b.workloads {
		lines, want := b.expected(w)
		ours, theirs := loop(lines, regexp.MustCompile(w.Pattern).MatchString), loop(lines, stdregexp.MustCompile(w.Pattern).MatchString)
		agree(slices.Equal(ours(), want), w.Name)
		ns := b.measure(1, func() { ours() }, func() { theirs() })

		text := strings.Join(lines, "\n")
		byLine := "(?m)" + strings.ReplaceAll(w.Pattern, "[^", "[^\n")
		t.add(w.Name, ns[1]/ns[0], b.allMatches(w, text, true, byLine), b.allMatches(w, text, false, "(?s)"+w.Pattern))
	}
	t.addSummary()
	b.print(t)
}

func (b *bench) allMatches(w workload, text string, newline bool, inGo string) (ratio float64) {
	ours, theirs := must(regexp.CompileWith(w.Pattern, regexp.Options{Newline: newline})), stdregexp.MustCompile(inGo)
	agree(slices.EqualFunc(ours.FindAllStringIndex(text, -1), theirs.FindAllStringIndex(text, -1), slices.Equal), w.Name)
	ns := b.measure(1, func() { ours.FindAllStringIndex(text, -1) }, func() { theirs.FindAllStringIndex(text, -1) })
	return ns[1] / ns[0]
}

// cold times patterns that are made at run time and used once.
func (b *bench) cold() {
	t := &table{
		title:   "A new pattern on each call, over 20 lines, with the cache missing and evicting: nanoseconds a call.",
		columns: []string{"Pattern", "lpcregexp", "Go regexp", "× Go regexp"},
	}
	lines := b.texts[chat][:20]
	for _, shape := range []string{"^word", "word", "word$", "^(word) (.*)$", "[A-Z][a-z]+ word", "(north|south|east|word)"} {
		before, after, _ := strings.Cut(shape, "word")
		serial := int64(1 << 20)
		fresh := func() string { serial++; return before + "w" + strconv.FormatInt(serial, 36) + after }
		library := mudlib.New(mudlib.Config{})
		for i := range 50000 { // more than the cache holds
			pattern := fresh()
			got := must(library.Regexp(lines, pattern, 0)).Lines
			agree(i%100 != 0 || slices.Equal(got, loop(lines, stdregexp.MustCompile(pattern).MatchString)()), pattern)
		}
		ns := b.measure(1,
			func() { must(library.Regexp(lines, fresh(), 0)) },
			func() { loop(lines, stdregexp.MustCompile(fresh()).MatchString)() })
		t.add(code(shape), ns[0], ns[1], ns[1]/ns[0])
	}
	t.addSummary()
	b.print(t)
}

// code spells a pattern for a cell of a Markdown table.
func code(pattern string) string { return "`" + strings.ReplaceAll(pattern, "|", `\|`) + "`" }

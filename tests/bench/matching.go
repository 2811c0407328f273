package main

import (
	stdregexp "regexp"
	"slices"
	"strings"

	"github.com/lpcregexp/lpcregexp/mudlib"
	"github.com/lpcregexp/lpcregexp/regexp"
)

// This file times the work on lines that do match.

// eachLine returns a function that calls f on every line.
func eachLine[T any](lines []string, f func(string) T) func() {
	return func() {
		for _, line := range lines {
			f(line)
		}
	}
}

func (b *bench) groups() {
	t := &table{
		title:   "Groups on each line: nanoseconds a line. Only Perl's syntax has lazy repetition.",
		columns: []string{"Pattern", "Lines that match, %", "lpcregexp", "as ERE", "Go regexp", "PCRE2 JIT", "AppendSpans", "× Go regexp", "ERE × Go regexp", "AppendSpans × JIT"},
	}
	for _, c := range []struct{ text, pattern string }{
		{prose, "^([^ ]+) (.*)$"},
		{prose, "([a-z]+) ([a-z]+)"},
		{prose, "^(.*) (in|on) (.*)$"},
		{chat, `^(\w+) (.+?)[.!]$`},
		{chat, "^ *([^ ]+) *(.*)$"},
		{chat, "^(.*) ([A-Za-z]+)([.?!]*)$"},
		{prose, "(the|a|an|of) ([a-z]+)"},
		{chat, "^([A-Za-z']+)(,? ([^ ]+))?"},
		{prose, "([A-Z][a-z]+) ([a-z]+) (the|a) ([a-z]+)"},
	} {
		lines, theirs := b.texts[c.text], stdregexp.MustCompile(c.pattern)
		timed := func(syntax regexp.Syntax, oracle *stdregexp.Regexp) func() {
			find := must(regexp.CompileWith(c.pattern, regexp.Options{Syntax: syntax, ASCII: true})).FindStringSubmatchIndex
			for _, line := range lines {
				agree(slices.Equal(find(line), oracle.FindStringSubmatchIndex(line)), c.pattern)
			}
			return eachLine(lines, find)
		}
		var ere, pcre func()
		if !strings.Contains(c.pattern, "+?") {
			ere = timed(regexp.ERE, stdregexp.MustCompilePOSIX(c.pattern))
		}
		matching := len(loop(lines, theirs.MatchString)())
		if pcreGroups != nil {
			run := pcreGroups(c.pattern, lines)
			agree(run() == matching, c.pattern)
			pcre = func() { run() }
		}
		re, spans := must(regexp.CompileWith(c.pattern, realOptions)), make([]int, 0, 32)
		appendSpans := eachLine(lines, func(line string) []int { return re.AppendSpans(spans, line) })
		ns := b.measure(len(lines), timed(regexp.Perl, theirs), ere, eachLine(lines, theirs.FindStringSubmatchIndex), pcre, appendSpans)
		t.add(code(c.pattern), float64(100*matching/len(lines)), ns[0], ns[1], ns[2], ns[3], ns[4], ns[2]/ns[0], ns[2]/ns[1], ns[3]/ns[4])
	}
	t.addSummary()
	b.print(t)
}

// posixGroups times patterns that have several ways to match, of which POSIX wants one.
func (b *bench) posixGroups() {
	t := &table{
		title:   "ERE groups with several ways to match, on each line of the prose: nanoseconds a line.",
		columns: []string{"Pattern", "lpcregexp", "Go regexp", "× Go regexp"},
	}
	lines := b.texts[prose]
	for _, pattern := range []string{
		"^(.*) (the|a|of) (.*)$", "(a|an|and) ?([a-z]*)", "^([A-Za-z]+|[A-Za-z]+ [a-z]+)(.*)$", "([a-z]+(ing|ed)?)([a-z]*) (.*)", "(([a-z]+) )+(.*)",
	} {
		ours, theirs := must(regexp.CompileWith(pattern, regexp.Options{Syntax: regexp.ERE})), stdregexp.MustCompilePOSIX(pattern)
		for _, line := range lines { // Go's groups are not POSIX's
			agree(slices.Equal(ours.FindStringIndex(line), theirs.FindStringIndex(line)), pattern)
		}
		ns := b.measure(len(lines), eachLine(lines, ours.FindStringSubmatchIndex), eachLine(lines, theirs.FindStringSubmatchIndex))
		t.add(code(pattern), ns[0], ns[1], ns[1]/ns[0])
	}
	t.addSummary()
	b.print(t)
}

// rewrite times the efuns that go through every match of a line. Go's regexp
// has its pattern compiled already.
func (b *bench) rewrite() {
	t := &table{
		title:   "Every match of each line of the prose: nanoseconds a line, and how many times as fast as Go's regexp.",
		columns: []string{"Pattern", "RegReplace", "× Go", "RegExplode", "× Go", "RegAssoc", "× Go"},
	}
	lines := b.texts[prose]
	for _, c := range []struct{ pattern, template, inGo string }{
		{"[A-Za-z]+", "<&>", "<$0>"},
		{" +", " ", " "},
		{"wizard", "mage", "mage"},
		{"[aeiou]", "*", "*"},
		{"([a-z]+) ([a-z]+)", `\2 \1`, "$2 $1"},
		{"[.,;!?]", "", ""},
		{"the|and|of", "[&]", "[$0]"},
	} {
		theirs, either := stdregexp.MustCompile(c.pattern), stdregexp.MustCompile("("+c.pattern+")|([0-9]+)")
		patterns := []string{c.pattern, "[0-9]+"}
		replace := func(line string) string { return must(mudlib.RegReplace(line, c.pattern, c.template, mudlib.Global)) }
		replaceInGo := func(line string) string { return theirs.ReplaceAllString(line, c.inGo) }
		explode := func(line string) []string { return must(mudlib.RegExplode(line, c.pattern, 0)) }
		explodeInGo := func(line string) []string { return cutAt(line, theirs.FindAllStringIndex(line, -1)) }
		assoc := func(line string) []string {
			parts, _, err := mudlib.RegAssoc(line, patterns)
			return must(parts, err)
		}
		assocInGo := func(line string) []string { return cutAt(line, either.FindAllStringSubmatchIndex(line, -1)) }
		for _, line := range lines {
			agree(replace(line) == replaceInGo(line) && slices.Equal(explode(line), explodeInGo(line)) && slices.Equal(assoc(line), assocInGo(line)), c.pattern)
		}
		ns := b.measure(len(lines), eachLine(lines, replace), eachLine(lines, replaceInGo), eachLine(lines, explode),
			eachLine(lines, explodeInGo), eachLine(lines, assoc), eachLine(lines, assocInGo))
		t.add(code(c.pattern), ns[0], ns[1]/ns[0], ns[2], ns[3]/ns[2], ns[4], ns[5]/ns[4])
	}
	t.addSummary()
	b.print(t)
}

// cutAt returns the text around the matches and the matches in turn.
func cutAt(line string, matches [][]int) []string {
	parts, rest := make([]string, 0, 2*len(matches)+1), 0
	for _, m := range matches {
		parts, rest = append(parts, line[rest:m[0]], line[m[0]:m[1]]), m[1]
	}
	return append(parts, line[rest:])
}

// keep times filters that have little to rule out.
func (b *bench) keep() {
	t := &table{
		title:   "Filters that keep most lines: nanoseconds a line.",
		columns: []string{"Pattern", "Lines kept, %", "lpcregexp", "Go regexp", "PCRE2 JIT", "× Go regexp", "× PCRE2 JIT"},
	}
	library := mudlib.New(mudlib.Config{})
	for _, w := range []workload{
		{Corpus: words, Pattern: "^[a-z]+$"},
		{Corpus: chat, Pattern: "^[^#]*$"},
		{Corpus: prose, Pattern: "a"},
		{Corpus: chinese, Pattern: "[一-龥][一-龥][一-龥]"},
		{Corpus: chat, Pattern: "^[A-Z].*[.?!]$"},
		{Corpus: prose, Pattern: "[a-z]+ [a-z]+"},
		{Corpus: prose, Pattern: ".*the.*"},
		{Corpus: chat, Pattern: "^[A-Za-z0-9 ,.'?!-]*$"},
	} {
		w.Name = code(w.Pattern)
		lines, want := b.expected(w)
		inGo, pcre := goPeers[0].prepare(w.Pattern, lines), (func())(nil)
		if cPeers != nil {
			run := cPeers[0].prepare(w.Pattern, lines)
			agree(slices.Equal(run(), want), w.Name)
			pcre = func() { run() }
		}
		ns := b.measure(len(lines), b.ours(library, w), func() { inGo() }, pcre)
		t.add(w.Name, float64(100*len(want)/len(lines)), ns[0], ns[1], ns[2], ns[1]/ns[0], ns[2]/ns[0])
	}
	t.addSummary()
	b.print(t)
}

// short times the arrays that a game mostly has.
func (b *bench) short() {
	const size = 8
	t := &table{
		title:   "Arrays of eight lines: nanoseconds a call. Ours finds the pattern in the cache; Go's is compiled already.",
		columns: []string{"Workload", "lpcregexp", "Go regexp", "× Go regexp"},
	}
	for _, w := range b.workloads {
		arrays, theirs := slices.Collect(slices.Chunk(b.texts[w.Corpus], size)), stdregexp.MustCompile(w.Pattern).MatchString
		for _, lines := range arrays {
			agree(slices.Equal(must(mudlib.Regexp(lines, w.Pattern, 0)).Lines, loop(lines, theirs)()), w.Name)
		}
		ns := b.measure(len(arrays), func() {
			for _, lines := range arrays {
				mudlib.Regexp(lines, w.Pattern, 0)
			}
		}, func() {
			for _, lines := range arrays {
				loop(lines, theirs)()
			}
		})
		t.add(w.Name, ns[0], ns[1], ns[1]/ns[0])
	}
	t.addSummary()
	b.print(t)
}

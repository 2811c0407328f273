package tests

import (
	"context"
	"slices"
	"strings"
	"testing"

	"github.com/lpcregexp/lpcregexp/internal/testenv/engines"
	"github.com/lpcregexp/lpcregexp/regexp"
)

// checkAgreement checks that every engine scans and filters as the backtracker
// does when it starts afresh for each match.
func checkAgreement(t testing.TB, pattern string, opt regexp.Options, at regexp.Search, lines []string) {
	t.Helper()
	ctx := context.Background()
	record := engines.Backtracker.MustCompile(t, pattern, opt)
	var wantLines []int
	for i, line := range lines {
		if record.MatchString(line) {
			wantLines = append(wantLines, i)
		}
	}
	at.Adjacent = true
	subject := lines[0]
	want := scanAfresh(t, []*regexp.Regexp{record}, subject, at, false)
	for _, e := range engines.All {
		re := e.MustCompile(t, pattern, opt)
		if got := scanAll(t, re.Scan(subject, at)); !equalSpans(got, want) {
			t.Fatalf("%s: %q %+v on %q %+v:\n got %v\nwant %v", e.Name, pattern, opt, subject, at, got, want)
		}
		for range 2 { // the second time, the DFA has its states
			if got, err := re.FilterContext(ctx, nil, lines, false); err != nil || !slices.Equal(got, wantLines) {
				t.Fatalf("%s: %q %+v on %q:\n got %v, %v\nwant %v", e.Name, pattern, opt, lines, got, err, wantLines)
			}
		}
	}
}

// scanAfresh is an adjacent scan made of single searches, which share nothing.
func scanAfresh(t testing.TB, patterns []*regexp.Regexp, s string, at regexp.Search, longest bool) (all [][]int) {
	for at.Start <= len(s) {
		var best []int
		for i, re := range patterns {
			spans, err := re.FindContext(context.Background(), s, at)
			if err != nil {
				t.Fatal(err)
			}
			if spans != nil && (best == nil || spans[0] < best[0] || longest && spans[0] == best[0] && spans[1] > best[1]) {
				best = append(spans, i)
			}
		}
		if best == nil {
			break
		}
		all, at.Start = append(all, best), best[1]
		if best[0] == best[1] && at.Anchored {
			break
		} else if best[0] == best[1] {
			at.Start++ // a start inside a character means the next one
		}
	}
	return all
}

func (g *generator) options() regexp.Options {
	opt := regexp.Options{
		Syntax:     []regexp.Syntax{regexp.LPC, regexp.MudOS, regexp.ERE, regexp.Perl, regexp.Perl, regexp.Go}[g.IntN(6)],
		IgnoreCase: g.oneIn(4), Newline: g.oneIn(4), Bytes: g.oneIn(5), Shorthands: g.oneIn(2),
		WholeWord: g.oneIn(10), WholeLine: g.oneIn(10), ASCII: g.oneIn(5),
	}
	g.posix, g.perl = opt.Syntax == regexp.ERE, opt.Syntax == regexp.Perl
	g.nested = g.perl && g.oneIn(2)
	return opt
}

func (g *generator) search() regexp.Search {
	return regexp.Search{NotBOL: g.oneIn(5), NotEOL: g.oneIn(5), Rest: g.oneIn(3), Anchored: g.oneIn(6)}
}

func eachVocabulary(t *testing.T, n int, check func(t *testing.T, g *generator)) {
	run := func(name string, g *generator) {
		t.Run(name, func(t *testing.T) {
			for range rounds(n) {
				check(t, g)
			}
		})
	}
	for _, v := range vocabularies {
		run(v.name, newGenerator(v.atoms, v.letters))
	}
	run("edges", newGenerator(edgeAtoms, wideLetters))
}

func TestEveryEngineAgreesWithTheBacktracker(t *testing.T) {
	t.Parallel()
	eachVocabulary(t, 500, func(t *testing.T, g *generator) {
		opt, at, lines := g.options(), g.search(), []string{g.subject(60)}
		for range 24 {
			lines = append(lines, g.subject(10))
		}
		if g.oneIn(3) {
			at.Start = g.IntN(len(lines[0]) + 1)
		}
		checkAgreement(t, g.pattern().String(), opt, at, lines)
	})
}

// A loop over single searches cannot stand in for these scans, since it does not know
// where a match with \K began, and would move \G.
func TestEveryEngineAgreesOnWhereSearchesAndMatchesStart(t *testing.T) {
	t.Parallel()
	g := newGenerator([]string{"a", "a", "b", ".", `(?:\K)`, `(?:\G)`, `\R`, "[^a]", "^"}, []string{"a", "a", "b", "\r", "\n"})
	for range rounds(800) {
		g.perl, g.nested = true, g.oneIn(2)
		patterns, at, text := []string{g.pattern().String(), g.pattern().String()}, g.search(), g.subject(30)
		at.Adjacent = g.oneIn(2)
		var want [][]int
		for i, e := range engines.All {
			set, err := compileSet(context.Background(), e, patterns, inPerl, len(text)%2 == 0)
			if err != nil { // \K within lookaround
				break
			}
			got := append(scanAll(t, e.MustCompile(t, patterns[0], inPerl).Scan(text, at)), scanAll(t, set.Scan(text, at))...)
			if i == 0 {
				want = got
			} else if !equalSpans(got, want) {
				t.Fatalf("%s: %q on %q %+v:\n got %v\nwant %v", e.Name, patterns, text, at, got, want)
			}
		}
	}
}

// Past some thousands of bytes, texts are read in chunks and have shortcuts
// of their own.
func TestEveryEngineAgreesOnLongTexts(t *testing.T) {
	t.Parallel()
	eachVocabulary(t, 20, func(t *testing.T, g *generator) {
		opt := g.options()
		pattern := g.pattern().String()
		text := g.subject(9) + strings.Repeat(g.pick(g.letters), 8170+g.IntN(30)) + g.subject(30)
		want := engines.Backtracker.MustCompile(t, pattern, opt).FindAllStringSubmatchIndex(text, 3)
		for _, e := range engines.All {
			re := e.MustCompile(t, pattern, opt)
			for range 2 {
				if got := re.FindAllStringSubmatchIndex(text, 3); !equalSpans(got, want) {
					t.Fatalf("%s: %q %+v on %.40q:\n got %v\nwant %v", e.Name, pattern, opt, text, got, want)
				}
			}
		}
	})
}

func TestASetAgreesWithItsPatterns(t *testing.T) {
	t.Parallel()
	eachVocabulary(t, 120, func(t *testing.T, g *generator) {
		opt, at := g.options(), g.search()
		var patterns []string
		for range 1 + g.IntN(6) {
			flag := ""
			if g.perl {
				flag = g.pick([]string{"", "", "(?i)", "(?-i)", "(?i:k)"})
			}
			patterns = append(patterns, flag+g.pattern().String())
		}
		checkSet(t, patterns, opt, g.oneIn(4), at, []string{g.subject(5), g.subject(40)})
	})
}

// Patterns that start with text, or with one assertion and then text, are compiled as a trie.
func TestASetOfManyWordsAgreesWithItsPatterns(t *testing.T) {
	t.Parallel()
	eachVocabulary(t, 25, func(t *testing.T, g *generator) {
		opt, at := g.options(), g.search()
		opt.WholeWord = g.oneIn(3)
		lead := g.pick([]string{"", "", "^"})
		var patterns []string
		for range 8 + g.IntN(24) {
			pattern := lead + opt.Syntax.Quote(strings.ToValidUTF8(g.pick(g.letters)+g.subject(3), "a"))
			if g.oneIn(4) {
				pattern += g.pattern().String()
			}
			patterns = append(patterns, pattern)
		}
		checkSet(t, patterns, opt, false, at, []string{g.subject(5), g.subject(40)})
	})
}

func checkSet(t testing.TB, patterns []string, opt regexp.Options, longest bool, at regexp.Search, subjects []string) {
	t.Helper()
	at.Adjacent, at.NoGroups = true, true
	sameMatch := func(a, b []int) bool { return slices.Equal(a[:2], b[:2]) && (a[2] == b[2] || longest) }
	var members []*regexp.Regexp
	for _, pattern := range patterns {
		members = append(members, engines.Backtracker.MustCompile(t, pattern, opt))
	}
	for _, e := range engines.All {
		set, err := compileSet(context.Background(), e, patterns, opt, longest)
		if err != nil {
			t.Fatal(err)
		}
		for _, s := range subjects {
			var want, wantSpans []int
			for i, re := range members {
				if re.MatchString(s) {
					want = append(want, i)
				}
			}
			wantFirst := -1
			if want != nil {
				wantFirst, wantSpans = want[0], members[want[0]].FindStringSubmatchIndex(s)
			}
			first, spans := set.First(s)
			if got := set.Matches(s); !slices.Equal(got, want) || first != wantFirst || !slices.Equal(spans, wantSpans) {
				t.Fatalf("%s: %q %+v on %q:\n got %v, first %d %v\nwant %v, %v", e.Name, patterns, opt, s, got, first, spans, want, wantSpans)
			}
			if got, want := scanAll(t, set.Scan(s, at)), scanAfresh(t, members, s, at, longest); !slices.EqualFunc(got, want, sameMatch) {
				t.Fatalf("%s: scanning for %q %+v in %q %+v:\n got %v\nwant %v", e.Name, patterns, opt, s, at, got, want)
			}
		}
	}
}

// Each ASCII character stands for one of two or three bytes, and the answers must be the same.
func TestLuaOnUTF8AgreesWithLuaOnASCII(t *testing.T) {
	t.Parallel()
	widen := strings.NewReplacer("<", "«", ">", "」", "q", "ë").Replace
	atoms := []string{"q", "%<", ">", ".", "%a", "[^q]", "[%a>]", "%b<>", "%b<>", "%bqq", "%f[q]", "%f[^<]", "()", "(.-)", "(%b<>)"}
	g := newGenerator(atoms, []string{"<", "<", ">", ">", "q", "b"})
	for range rounds(400) {
		pattern, text := "", g.subject(g.IntN(400))
		for range 1 + g.IntN(4) {
			pattern += g.pick(g.atoms) + g.pick([]string{"", "", "", "*", "+", "-", "?"})
		}
		want := engines.Backtracker.MustCompile(t, pattern, regexp.Options{Syntax: regexp.Lua}).FindAllStringSubmatchIndex(text, -1)
		for _, spans := range want {
			for i, offset := range spans {
				spans[i] = len(widen(text[:offset]))
			}
		}
		for _, e := range engines.All {
			re := e.MustCompile(t, widen(pattern), regexp.Options{Syntax: regexp.LuaUTF8})
			if got := re.FindAllStringSubmatchIndex(widen(text), -1); !equalSpans(got, want) {
				t.Fatalf("%s: %q on %q:\n got %v\nwant %v", e.Name, pattern, text, got, want)
			}
		}
	}
}

func TestEveryEngineAgreesOnLuasPatterns(t *testing.T) {
	t.Parallel()
	g := newGenerator([]string{"a", "%(", "%)", ".", "%a", "[^a]", "%b()", "%b()", "%baa", "%f[a]", "%f[^%(]", "()", "(.-)", "(%b())"}, []string{"(", "(", ")", ")", "a", "b"})
	for range rounds(800) {
		pattern := g.pick([]string{"", "", "^"})
		for range 1 + g.IntN(4) {
			pattern += g.pick(g.atoms) + g.pick([]string{"", "", "", "*", "+", "-", "?"})
		}
		checkAgreement(t, pattern+g.pick([]string{"", "", "$"}), regexp.Options{Syntax: regexp.Lua}, g.search(), []string{g.subject(60), g.subject(9)})
	}
}

// In a line of some hundreds of bytes, the DFAs that decide lines skip from one candidate to the next.
func TestEveryEngineDecidesLongLinesAlike(t *testing.T) {
	t.Parallel()
	eachVocabulary(t, 100, func(t *testing.T, g *generator) {
		opt := g.options()
		pattern := g.pick([]string{"", "Q"}) + "(" + g.pattern().String() + ")" + g.pick([]string{"", "Q"})
		record := engines.Backtracker.MustCompile(t, pattern, opt)
		warm := engines.Warm.MustCompile(t, pattern, opt)
		for range 6 {
			line := ""
			for len(line) < 300 {
				line += strings.Repeat(g.pick([]string{"-", "z"}), g.IntN(120)) + g.subject(2) + g.pick([]string{"", "Q"}) + g.subject(2)
			}
			if got, want := warm.MatchString(line), record.MatchString(line); got != want {
				t.Fatalf("%q %+v on %q: got %v", pattern, opt, line, got)
			}
		}
	})
}

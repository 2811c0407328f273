package main

import (
	"context"
	"fmt"
	stdregexp "regexp"
	"slices"
	"strings"

	"github.com/coregx/coregex"

	"github.com/lpcregexp/lpcregexp/mudlib"
	"github.com/lpcregexp/lpcregexp/regexp"
	"github.com/lpcregexp/lpcregexp/regexp/std"
)

// This file times kinds of work on which an engine is apt to fall far behind, with several
// patterns of each kind. Users meet the worst row, and not the median.

// A race is one job, done by us and by a peer. Each function returns a count, and the two must agree.
type race struct {
	job, peer    string
	ours, theirs func() int
}

var kinds = []struct {
	name  string
	races func(*bench) []race
}{
	{"a set as a tokenizer", (*bench).tokenizers},
	{"a long list of words", (*bench).wordLists},
	{"many matches", (*bench).manyMatches},
	{"groups of every match", (*bench).groupsOfEachMatch},
	{"beyond ASCII", (*bench).beyondASCII},
	{"a prefilter that is wrong", (*bench).nearMisses},
	{"a rare first byte", (*bench).rareFirstBytes},
	{"much backtracking", (*bench).muchBacktracking},
	{"nested loops", (*bench).nestedLoops},
	{"all matches, anchored", (*bench).anchoredScans},
	{"Longest", (*bench).longest},
	{"used once, anchored at the end", (*bench).endsUsedOnce},
	{"a dot to the end", (*bench).dotsToTheEnd},
	{"several prefixes", (*bench).severalPrefixes},
}

func (b *bench) kinds() {
	t := &table{title: "Kinds of work that are apt to be slow.", columns: []string{"Kind, job and peer", "Count", "Microseconds", "× the peer"}}
	for _, kind := range kinds {
		if !strings.Contains(kind.name, b.match) {
			continue
		}
		for _, r := range kind.races(b) {
			count := r.ours()
			agree(r.theirs() == count, r.job)
			us := b.measure(1000, func() { r.ours() }, func() { r.theirs() })
			t.add(kind.name+": "+r.job+"; "+r.peer, float64(count), us[0], us[1]/us[0])
		}
	}
	b.print(t)
}

// sum returns a function that adds up what f gives for each text.
func sum(texts []string, f func(string) int) func() int {
	return func() (total int) {
		for _, text := range texts {
			total += f(text)
		}
		return total
	}
}

func count(found bool) int {
	if found {
		return 1
	}
	return 0
}

func countMatches(scanner *regexp.Scanner) (n int) {
	for scanner.Next(context.Background()) {
		n++
	}
	return n
}

// firstLines returns up to n lines of a text.
func (b *bench) firstLines(name string, n int) []string {
	return b.texts[name][:min(n, len(b.texts[name]))]
}

// plainWords returns up to n words of at least so many ASCII letters, from all over the list.
func (b *bench) plainWords(n, least int) (chosen []string) {
	all := slices.DeleteFunc(slices.Clone(b.texts[words]), func(word string) bool {
		return len(word) < least || strings.Trim(strings.ToLower(word), "abcdefghijklmnopqrstuvwxyz") != ""
	})
	n = min(n, len(all))
	for i := range n {
		chosen = append(chosen, all[i*len(all)/n])
	}
	return chosen
}

func (b *bench) tokenizers() (races []race) {
	lines := b.firstLines(chat, 2000)
	for _, n := range []int{300, 4000} {
		list := b.plainWords(n, 3)
		for _, opt := range []regexp.Options{{}, {IgnoreCase: true}, {WholeWord: true}, {IgnoreCase: true, WholeWord: true}} {
			set := must(regexp.CompileSet(list, opt))
			re := must(regexp.CompileWith(strings.Join(list, "|"), opt))
			races = append(races, race{
				fmt.Sprintf("%d words, IgnoreCase %v, WholeWord %v", n, opt.IgnoreCase, opt.WholeWord), "the words as one pattern",
				sum(lines, func(line string) int { return countMatches(set.Scan(line, regexp.Search{})) }),
				sum(lines, func(line string) int { return countMatches(re.Scan(line, regexp.Search{})) }),
			})
		}
		assoc := func(patterns ...string) func() int {
			return sum(lines, func(line string) int {
				parts, _, err := mudlib.RegAssoc(line, patterns)
				check(err)
				return len(parts)
			})
		}
		races = append(races, race{fmt.Sprintf("`reg_assoc` with %d words", n), "the words as one pattern", assoc(list...), assoc(strings.Join(list, "|"))})
	}
	return races
}

// findAll is a race with Go to find all the matches in some texts.
func findAll(job, pattern string, texts ...string) race {
	ours, theirs := std.MustCompile(pattern), stdregexp.MustCompile(pattern)
	return race{job, "Go",
		sum(texts, func(text string) int { return len(ours.FindAllString(text, -1)) }),
		sum(texts, func(text string) int { return len(theirs.FindAllString(text, -1)) }),
	}
}

func (b *bench) wordLists() []race {
	text := strings.Join(b.firstLines(chat, 300), "\n")
	long, short := strings.Join(b.plainWords(4000, 8), "|"), strings.Join(b.plainWords(1000, 4), "|")
	return []race{
		findAll("long words, on chat", long, text),
		findAll("long words, on a line of 100 bytes", long, text[:100]),
		findAll("whole words in any case, on chat", `(?i)\b(?:`+short+`)\b`, text),
	}
}

// againstTheJIT returns a race to count the matches with a Scanner. Without the JIT, the peer is Go.
func againstTheJIT(s search, texts []string) race {
	groups := strings.HasSuffix(s.Model, "captures")
	re := must(regexp.CompileWith(s.Pattern, s.options()))
	r := race{job: code(s.Pattern)}
	r.ours = sum(texts, func(text string) int { return countMatches(re.Scan(text, regexp.Search{NoGroups: !groups})) })
	switch {
	case pcreCount != nil:
		r.peer, r.theirs = "the JIT", pcreCount(s, texts)
	case s.Unicode: // Go's \w and \b know only ASCII
		r.peer, r.theirs = "ourselves", r.ours
	default:
		r.peer, r.theirs = "Go", s.inGo(texts, groups)
	}
	return r
}

func (b *bench) manyMatches() (races []race) {
	text := []string{strings.Join(b.texts[prose], "\n")}
	for _, pattern := range []string{`and`, `e`, `the|and|you`, `[a-z]+ing`, `[A-Za-z]+`} {
		races = append(races, againstTheJIT(search{Pattern: pattern}, text))
	}
	return races
}

func (b *bench) groupsOfEachMatch() (races []race) {
	for _, pattern := range []string{`\b(?:(\w{7})|(\w{4}))\b`, `(\w+) (\w+)`, `\b([A-Z])([a-z]*)\b`} {
		races = append(races, againstTheJIT(search{Pattern: pattern, Model: "captures"}, b.firstLines(chat, 10000)))
	}
	return races
}

func (b *bench) beyondASCII() (races []race) {
	lines := b.texts[chinese]
	if i := slices.IndexFunc(b.searches, func(s search) bool { return s.Text == "russian.txt" }); i >= 0 {
		lines = strings.Split(b.searches[i].text, "\n")
	}
	for _, pattern := range []string{`^(\w+) (\w+)`, `\b(\w+)\b`, `(\p{Lu})(\p{Ll}+)`} {
		races = append(races, againstTheJIT(search{Pattern: pattern, Model: "captures", Unicode: true}, lines[:min(len(lines), 10000)]))
	}
	return races
}

// matchString is a race with Go to say which of some texts match.
func matchString(pattern string, texts ...string) race {
	ours, theirs := std.MustCompile(pattern), stdregexp.MustCompile(pattern)
	return race{code(pattern), "Go",
		sum(texts, func(text string) int { return count(ours.MatchString(text)) }),
		sum(texts, func(text string) int { return count(theirs.MatchString(text)) }),
	}
}

// findGroups is a race with Go to find the groups of the first match in each text.
func findGroups(pattern string, texts ...string) race {
	ours, theirs := std.MustCompile(pattern), stdregexp.MustCompile(pattern)
	return race{"the groups of " + code(pattern), "Go",
		sum(texts, func(text string) int { return len(ours.FindStringSubmatch(text)) }),
		sum(texts, func(text string) int { return len(theirs.FindStringSubmatch(text)) }),
	}
}

func (b *bench) nearMisses() []race {
	return []race{
		matchString(`You see Quill here`, strings.Repeat("You see Quill hear", 6000)),
		findGroups(`You see Quill here`, strings.Repeat("You see Quill hear", 6000)),
		matchString(`Exits: (north|south)\.`, strings.Repeat("Exits: north, up\n", 6000)),
		findGroups(`/api/v2/users/(\d+)`, strings.Repeat("GET /api/v2/items/17\n", 6000)),
	}
}

// code6KB is 6 KB of text like source code, with a few of each of the bytes [, @ and #.
func (b *bench) code6KB() string {
	plain := strings.NewReplacer("[", "(", "@", " ", "#", " ").Replace(b.source[:6000])
	var text strings.Builder
	for piece := range slices.Chunk([]byte(plain), 1200) {
		text.Write(piece)
		text.WriteString(" []byte @ # ")
	}
	return text.String()
}

func (b *bench) rareFirstBytes() []race {
	text := b.code6KB()
	return []race{matchString(`\[[a-z_]\w*\]`, text), matchString(`@\w+`, text), findGroups(`#([a-z]+)\s`, text)}
}

func (b *bench) muchBacktracking() []race {
	return []race{
		findAll(code(`.*.*=.*`), `.*.*=.*`, "x="+strings.Repeat("x", 100)),
		findAll(code(`(?:k+){60}|`), `(?:k+){60}|`, strings.Repeat("k", 59)),
		findAll(code(`\w*\w*\w*;`), `\w*\w*\w*;`, strings.Repeat("word", 20)+" ;"),
	}
}

func (b *bench) nestedLoops() []race {
	lines := strings.Fields(b.source[:min(len(b.source), 20000)])
	lines = append(lines, strings.Split(b.source[:min(len(b.source), 20000)], "\n")...)
	return []race{
		findGroups(`^(?:(?:[a-z]|%\w+)+\w*)+$`, lines...),
		findGroups(`^(\w+\s?)+$`, lines...),
		findGroups(`^(([a-z]+)\.?)+\(`, lines...),
	}
}

func (b *bench) anchoredScans() []race {
	const split = `(?i)^(|open)$`
	ours, theirs, lines := std.MustCompile(split), stdregexp.MustCompile(split), b.firstLines(words, 1000)
	return []race{
		{"`Split` by " + code(split), "Go",
			sum(lines, func(line string) int { return len(ours.Split(line, -1)) }),
			sum(lines, func(line string) int { return len(theirs.Split(line, -1)) }),
		},
		findAll(code(`^[a-z]{3,12}$`)+" on 5,000 letters", `^[a-z]{3,12}$`, strings.Repeat("a", 5000)),
		findAll(code(`^\w+`)+" on lines", `^\w+`, b.firstLines(chat, 1000)...),
	}
}

func (b *bench) longest() (races []race) {
	for _, pattern := range []string{`[0-9]+`, `[ \t]+|,`, `(?i)^(get|post) (\S+)`} {
		const text = "get /index.html, 200 ok"
		races = append(races, race{"compile " + code(pattern) + ", and match once", "Go", func() int {
			re := std.MustCompile(pattern)
			re.Longest()
			return len(re.FindString(text))
		}, func() int {
			re := stdregexp.MustCompile(pattern)
			re.Longest()
			return len(re.FindString(text))
		}})
	}
	return races
}

func (b *bench) endsUsedOnce() (races []race) {
	text := b.source[:6000]
	for _, pattern := range []string{`(?i)\.lpc$`, `\.(c|h|lpc)$`, `[0-9]{3}$`} {
		races = append(races, race{code(pattern) + " on 6 KB", "Go",
			func() int { return count(std.MustCompile(pattern).MatchString(text)) },
			func() int { return count(stdregexp.MustCompile(pattern).MatchString(text)) },
		})
	}
	return races
}

func (b *bench) dotsToTheEnd() (races []race) {
	for _, pattern := range []string{`^(?s:.+)$`, `^id=.*$`, `^(?s:id=.*)$`} {
		for _, length := range []int{100, 100_000} {
			r := matchString(pattern, "id="+strings.Repeat("x", length))
			r.job += fmt.Sprintf(" on %d bytes", length)
			races = append(races, r)
		}
	}
	return races
}

// severalPrefixes checks our answers against Go's, because coregex keeps some lines that the first pattern does not match.
func (b *bench) severalPrefixes() (races []race) {
	lines := b.texts[chat]
	for _, pattern := range []string{`^(Well|Oh|Hey)[,!]`, `^(Why|Who|Where) `, `^[0-9(]`} {
		theirs := loop(lines, coregex.MustCompile(pattern).MatchString)
		want := len(loop(lines, stdregexp.MustCompile(pattern).MatchString)())
		races = append(races, race{"`regexp()` with " + code(pattern), "coregex",
			func() int { return len(must(mudlib.Regexp(lines, pattern, 0)).Lines) },
			func() int {
				theirs()
				return want
			},
		})
	}
	return races
}

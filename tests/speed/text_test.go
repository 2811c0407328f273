package speed

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/lpcregexp/lpcregexp/regexp"
)

var perl = regexp.Options{Syntax: regexp.Perl, ASCII: true}

// A row is one benchmark of a group.
type row struct{ name, pattern string }

// vocabulary is a made-up language, commonest word first, with a few English words
// for the patterns to look for.
var vocabulary = sync.OnceValue(func() []string {
	r, words := rand.New(rand.NewPCG(1, 1)), strings.Fields("the a you to of and in says is it")
	for len(words) < 4000 {
		word := ""
		for range 1 + r.IntN(3) {
			word += pick(r, "t t n s s h r d l m c c w f g p b") + pick(r, "e e a o o i u") + strings.Trim(pick(r, "- - n r s d ng"), "-")
		}
		words = append(words, word)
	}
	return slices.Insert(words, 60, strings.Fields("Gandalf sword shield gold 250 3d6 goblin troll <ooc> 0x1f")...)
})

func pick(r *rand.Rand, choices string) string {
	list := strings.Fields(choices)
	return list[r.IntN(len(list))]
}

// chat is 2,000 sentences of that language, of about 40 bytes each.
var chat = sync.OnceValue(func() (lines []string) {
	r, words := rand.New(rand.NewPCG(2, 2)), vocabulary()
	zipf := rand.NewZipf(r, 1.1, 3, uint64(len(words)-1))
	for range 2000 {
		sentence := make([]string, 3+r.IntN(10))
		for i := range sentence {
			sentence[i] = words[zipf.Uint64()]
		}
		line := strings.Join(sentence, " ")
		lines = append(lines, strings.ToUpper(line[:1])+line[1:]+pick(r, ". . ? !"))
	}
	return lines
})

// longText is the chat as one text.
var longText = sync.OnceValue(func() string { return strings.Join(chat(), "\n") })

// triggerPatterns returns n patterns that are shaped like a MUD client's triggers. Each
// takes its words from a line of the chat.
func triggerPatterns(n int) (patterns []string) {
	r := rand.New(rand.NewPCG(3, 3))
	shapes := []string{`^%s %s (\w+) %s`, `^%s %s %s (.+)\.$`, `^(\w+) %[2]s %[3]s .*%[1]s`, `%s %s.*\b%s!$`, `^%s (?:%s|you) %s`}
	for range n {
		words := strings.Fields(strings.TrimRight(chat()[r.IntN(len(chat()))], ".?!"))
		patterns = append(patterns, fmt.Sprintf(shapes[r.IntN(len(shapes))], words[0], words[1], words[2]))
	}
	return patterns
}

// eachLine times one call of f, on each of the lines in turn. It first goes through
// enough text for the patterns to have built their tables.
func eachLine(b *testing.B, lines []string, f func(line string)) {
	for i := range 4000 {
		f(lines[i%len(lines)])
	}
	b.ReportAllocs()
	b.ResetTimer()
	for i, k := 0, 0; i < b.N; i++ {
		f(lines[k])
		k++
		if k == len(lines) {
			k = 0
		}
	}
}

// repeat times one call of f, after a few that are not timed.
func repeat(b *testing.B, f func()) {
	for range 5 {
		f()
	}
	b.ReportAllocs()
	b.ResetTimer()
	for range b.N {
		f()
	}
}

// eachRow runs a benchmark for each row, with its pattern compiled in the Perl syntax.
func eachRow(b *testing.B, rows []row, run func(b *testing.B, re *regexp.Regexp)) {
	for _, r := range rows {
		b.Run(r.name, func(b *testing.B) { run(b, compile(b, r.pattern)) })
	}
}

// compile uses CompileWith, which every release has.
func compile(b *testing.B, pattern string) *regexp.Regexp {
	re, err := regexp.CompileWith(pattern, perl)
	check(b, err)
	return re
}

func check(b *testing.B, err error) {
	if err != nil {
		b.Fatal(err)
	}
}

// inColour returns the lines with their first words in bold green.
func inColour(lines []string) (coloured []string) {
	for _, line := range lines {
		coloured = append(coloured, "\x1b[1;32m"+strings.Replace(line, " ", "\x1b[0m ", 1))
	}
	return coloured
}

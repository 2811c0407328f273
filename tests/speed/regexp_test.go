package speed

import (
	"context"
	"strings"
	"testing"

	"github.com/lpcregexp/lpcregexp/regexp"
)

func BenchmarkMatch(b *testing.B) {
	eachRow(b, []row{
		{"literal", `Gandalf`},
		{"prefix", `^The sword`},
		{"suffix", `ng!$`},
		{"words", `goblin|troll|wizard|dragon`},
		{"few-states", `^[A-Za-z ]+\.$`},
		{"many-states", `[aeiou][^aeiou ]+ [^aeiou ][aeiou] [a-m]`},
		{"lookahead", `\b(?!the)\w+ says`},
	}, func(b *testing.B, re *regexp.Regexp) {
		eachLine(b, chat(), func(line string) { re.MatchString(line) })
	})
}

func BenchmarkGroups(b *testing.B) {
	eachRow(b, []row{
		{"first-byte", `^(.)`},
		{"two-words", `^(\w+) (\w+)`},
		{"speech", `(.*) says (.*)`},
		{"dice", `(\d+)d(\d+)`},
		{"group-in-loop", `^(?:(\w+) )+`},
		{"ten-groups", `^(.)(.)(.)(.)(.)(.)(.)(.)(.)(.*)`},
	}, func(b *testing.B, re *regexp.Regexp) {
		eachLine(b, chat(), func(line string) { re.FindStringSubmatch(line) })
	})
}

var scanRows = []row{
	{"literal", `Gandalf`},
	{"any-case", `(?i)gandalf`},
	{"every-word", `\w+`},
	{"long-words", `\b\w{9,}\b`},
	{"rare-start", `<[^>]*> (?:goblin|the|says)`},
	{"hex", `0x[0-9a-f]+`},
}

func BenchmarkScan(b *testing.B) {
	eachRow(b, scanRows, func(b *testing.B, re *regexp.Regexp) {
		repeat(b, func() {
			for scanner := re.Scan(longText(), regexp.Search{}); scanner.Next(context.Background()); {
			}
		})
	})
}

func BenchmarkFindAll(b *testing.B) {
	eachRow(b, scanRows, func(b *testing.B, re *regexp.Regexp) {
		eachLine(b, chat(), func(line string) { re.FindAllString(line, -1) })
	})
}

// BenchmarkHard has the patterns that make a plain backtracker take exponential or quadratic time.
func BenchmarkHard(b *testing.B) {
	text := strings.Repeat("a", 20_000) + "!"
	eachRow(b, []row{
		{"nested-loops", `^(a+)+$`},
		{"group-in-loop", `(a)*`},
		{"missing-end", `(a|b)*a(a|b){15}c`},
	}, func(b *testing.B, re *regexp.Regexp) {
		repeat(b, func() { re.FindStringSubmatchIndex(text) })
	})
}

// BenchmarkCompile compiles a pattern and uses it once.
func BenchmarkCompile(b *testing.B) {
	rows := []row{{"word", `Gandalf`}, {"trigger", `^(\w+) says "([^"]*)"\.$`}, {"words", `\b(?:goblin|troll|wizard|dragon)s?\b`}}
	for _, text := range []struct{ name, text string }{{"line", chat()[0]}, {"6KB", longText()[:6000]}} {
		for _, r := range rows {
			b.Run(r.name+"-"+text.name, func(b *testing.B) {
				repeat(b, func() { compile(b, r.pattern).FindStringSubmatch(text.text) })
			})
		}
	}
}

func BenchmarkSet(b *testing.B) {
	patterns := triggerPatterns(2000)
	compileSet := func() *regexp.Set {
		set, err := regexp.CompileSet(patterns, perl)
		check(b, err)
		return set
	}
	set := compileSet()
	b.Run("compile", func(b *testing.B) { repeat(b, func() { compileSet() }) })
	b.Run("matches", func(b *testing.B) { eachLine(b, chat(), func(line string) { set.Matches(line) }) })
	b.Run("first", func(b *testing.B) { eachLine(b, chat(), func(line string) { set.First(line) }) })
}

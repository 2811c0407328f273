package speed

import (
	"testing"

	"github.com/lpcregexp/lpcregexp/mudlib"
)

func BenchmarkFilter(b *testing.B) {
	filter := func(name string, lines []string, pattern string) {
		b.Run(name, func(b *testing.B) {
			repeat(b, func() {
				_, err := mudlib.Regexp(lines, pattern, 0)
				check(b, err)
			})
		})
	}
	filter("literal", chat(), "Gandalf")
	filter("common-prefix", chat(), "^The sword")
	filter("suffix", vocabulary(), "ing$")
	filter("words", chat(), "goblin|troll|wizard|dragon")
	filter("few-states", chat(), `^[A-Za-z ]+\.$`)
	filter("many-states", chat(), "[aeiou][^aeiou ]+ [^aeiou ][aeiou] [a-m]")
	filter("eight-lines", chat()[:8], "says")
}

func BenchmarkReplace(b *testing.B) {
	for _, r := range []struct{ name, pattern, template string }{
		{"rare", "Gandalf", "<&>"},
		{"spaces", " +", "_"},
		{"groups", "([a-z]+) ([a-z]+)", `\2 \1`},
	} {
		b.Run(r.name, func(b *testing.B) {
			eachLine(b, chat(), func(line string) {
				_, err := mudlib.RegReplace(line, r.pattern, r.template, mudlib.Global)
				check(b, err)
			})
		})
	}
}

func BenchmarkSplit(b *testing.B) {
	b.Run("explode", func(b *testing.B) {
		eachLine(b, chat(), func(line string) {
			_, err := mudlib.RegExplode(line, " +", 0)
			check(b, err)
		})
	})
	b.Run("assoc", func(b *testing.B) {
		tokens := []string{"[0-9]+", "[A-Za-z]+", "[.?!]"}
		eachLine(b, chat(), func(line string) {
			_, _, err := mudlib.RegAssoc(line, tokens)
			check(b, err)
		})
	})
}

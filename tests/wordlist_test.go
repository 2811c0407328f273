package tests

import (
	"strings"
	"testing"

	"github.com/lpcregexp/lpcregexp/regexp"
)

// A list of more than 40 words has a prefilter that hashes the text.
func TestALongListOfWordsAgreesWithTheBacktracker(t *testing.T) {
	t.Parallel()
	letters := strings.Split("bjkqsvxzJQ7-éЖ世", "")
	inText := strings.NewReplacer("k", "\u212a", "s", "ſ", "é", "É", "j", "J", "Q", "q")
	g := newGenerator(nil, letters)
	for range rounds(12) {
		var words, branches []string
		least := 3 + g.IntN(7)
		for range 45 + g.IntN(200) {
			word := g.subject(3)
			for len(word) < least {
				word += g.pick(letters)
			}
			words = append(words, word)
			branches = append(branches, strings.Replace(word, "7", g.pick([]string{"7", "[5-8]", "(?:7|77)", "x?7"}), 1))
		}
		pattern := g.pick([]string{"", "", `\b`, ".", `\d*`}) + "(" + strings.Join(branches, "|") + ")" + g.pick([]string{"", "", `\b`, "s?"})
		opt := regexp.Options{Syntax: regexp.Perl, IgnoreCase: g.oneIn(2), Bytes: g.oneIn(5)}
		lines := []string{""}
		for range 20 {
			line := g.subject(4) + g.pick(words) + g.subject(g.IntN(12))
			if g.oneIn(3) {
				line = inText.Replace(line)
			}
			lines = append(lines, line)
		}
		lines[0] = strings.Join(lines, " ")
		checkAgreement(t, pattern, opt, regexp.Search{}, lines)
		checkStream(t, pattern, opt, lines[0][:100], g.Rand)
	}
}

package tests

import (
	"reflect"
	stdregexp "regexp"
	"strings"
	"testing"

	"github.com/lpcregexp/lpcregexp/regexp"
	"github.com/lpcregexp/lpcregexp/regexp/std"
)

// A list with too many words for a finder's buckets has a prefilter that hashes the text. Most of these lists do.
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

// Its branches are reordered to share their classes, which must not change which of them wins.
func TestAListOfWordsWithClassesAgreesWithGo(t *testing.T) {
	t.Parallel()
	letters := strings.Split("abk1K\u212aеЕж ", "")
	pieces := []string{"a", "b", "k", "ж", "(?-i:k)", "[a1]", "[a1]", "[a1]", "[b1]", "[kе]", "[kе]", "[еж]", "[^ab]", `\b`, "(a)", "b?"}
	g := newGenerator(nil, letters)
	for range rounds(100) {
		var branches []string
		palette := []string{g.pick(pieces), g.pick(pieces), g.pick(pieces), g.pick(pieces), "[a1]"}
		for range 8 + g.IntN(150) {
			branch := ""
			for range 2 + g.IntN(4) {
				branch += g.pick(palette)
			}
			branches = append(branches, branch)
		}
		pattern := g.pick([]string{"", "(?i)"}) + strings.Join(branches, "|")
		ours, theirs := std.MustCompile(pattern), stdregexp.MustCompile(pattern)
		perl, _ := regexp.CompileWith(pattern, regexp.Options{Syntax: regexp.Perl, ASCII: true})
		for range 10 {
			text := g.subject(200)
			want := theirs.FindAllStringSubmatchIndex(text, -1)
			if !reflect.DeepEqual(ours.FindAllStringSubmatchIndex(text, -1), want) || !reflect.DeepEqual(perl.FindAllStringSubmatchIndex(text, -1), want) {
				t.Fatalf("%s differs on %q", pattern, text)
			}
		}
	}
}

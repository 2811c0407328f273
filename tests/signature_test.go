package tests

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/lpcregexp/lpcregexp/regexp"
)

// A set rules patterns out by the first byte, the last byte, the length and the bytes of a line.
// These short patterns and lines are made of the pieces that are easiest to get wrong there:
// letters whose other case is beyond ASCII, invalid UTF-8, line feeds, and what takes no text.
func TestASetRulesOutNoPatternThatMatches(t *testing.T) {
	common := strings.Split("a b A k s K \u017f \u212a é É 剑 \xff \xc3 1 ab abab kas . .* a* [ab] [^a] [Aa] [0-9] [é-ü] (a) \n \t ~ ` @ a? b+", " ")
	inLines := strings.Split("a|a|b|ab|A|k|K|\u212a|s|\u017f|S|é|É|剑|\xff|\xc3| |1|\n|\r\n|(|)|\t|~|`|@|\ufffd|kas", "|")
	for syntax, own := range map[regexp.Syntax]string{
		regexp.Perl: `\R \b \B \K \G (?=a) (?!a) (?<=a) (?<!b) (?i) (?i:k) (a|b) (a|) (^a|b$) \d \w+ \z \Z \A (?m) (?s) (?>a|ab) (a)\1 a{0} (ab){2} \xff | $ ^ \pL`,
		regexp.Lua:  `%b() %bab %f[%w] %a %d+ () a- (a)%1 %s`,
		regexp.ERE:  `(a|b) (a|) | [[:alpha:]] a{2} $ ^`,
		regexp.Go:   `\b (?i) (?m) \z | $ \pL \x{fffd} [^\n] (?i:s)`,
	} {
		r, pieces := rand.New(rand.NewPCG(*seed, uint64(syntax))), append(strings.Fields(own), common...)
		join := func(from []string, n int) (text string) {
			for range n {
				text += from[r.IntN(len(from))]
			}
			return text
		}
		for range 60 * *scale {
			opt := regexp.Options{Syntax: syntax, BackRefs: syntax != regexp.Go, IgnoreCase: r.IntN(4) == 0, Bytes: r.IntN(5) == 0, Newline: r.IntN(6) == 0}
			var patterns []string
			var each []*regexp.Regexp
			for range 30 {
				pattern := "^"[:r.IntN(2)] + join(pieces, 1+r.IntN(4)) + "$"[:r.IntN(2)]
				if re, err := regexp.CompileWith(pattern, opt); err == nil {
					patterns, each = append(patterns, pattern), append(each, re)
				}
			}
			set, err := regexp.CompileSet(patterns, opt)
			if err != nil {
				t.Fatal(err)
			}
			for range 40 {
				line := join(inLines, r.IntN(5))
				matches := set.Matches(line)
				for i, re := range each {
					if want := re.MatchString(line); slices.Contains(matches, i) != want {
						t.Fatalf("%q on %q, with %+v: the set does not say %v", patterns[i], line, opt, want)
					}
				}
			}
		}
	}
}

package literal

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/lpcregexp/lpcregexp/internal/required"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/internal/testenv"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

func summaryOf(t *testing.T, pattern string) *required.Summary {
	summary := new(required.Summary)
	summary.Read([]syntax.Tree{testenv.Tree(t, syntax.Perl, pattern)}, new(work.Meter))
	return summary
}

func prefilterOf(t *testing.T, pattern string) *Prefilter {
	p, summary := new(Prefilter), summaryOf(t, pattern)
	p.Init(summary, new(work.Meter))
	p.AddFinders(summary, new(work.Meter))
	return p
}

func rejects(p *Prefilter, text string) bool {
	return !p.MayStart(text, false) || p.HasAnchoredText() && p.FailsAnchoredText(text) || p.HasLiteral() && p.FirstStart(text) < 0
}

func TestWhatIsRuledOut(t *testing.T) {
	for _, c := range []struct{ pattern, out, in string }{
		{`a\d{3}`, "a12", "a123"},
		{`(?i)\x{17f}k`, "s", "sk"},
		{`^You see \w`, "You sea x", "You see x"},
		{`^/api/v1/users/me/\d`, "/api/v1/items/me/4", "/api/v1/users/me/4"},
		{`^[ab]c`, "cc", "bc"},
		{`\w+ is dead\.$`, "it was dead.", "it is dead.\n"},
		{`x$`, "xy", "yx"},
		{`^(|open)$`, "shut", "\n"},
		{`(?i)\.lpc$`, "the room.lpb", "the room.LpC"},
		{`(?i)\w+ask\.$`, "a task!", "a TA\u017f\u212a."},
		{`^(a+)+$`, "aa!", "aa"},
		{`((\dab){2})+$`, "1ab2ab!", "1ab2ab"},
		{`\w+ (gold|coins)`, "some silver", "3 coins"},
		{`(?:ab){2,}`, "aba", "abab"},
	} {
		if p := prefilterOf(t, c.pattern); !rejects(p, c.out) || rejects(p, c.in) {
			t.Errorf("%s, with %v: wrong on %q or %q", c.pattern, p, c.out, c.in)
		}
	}
}

// A length that is too low gives no wrong answer, only slower searches, so no other test sees it.
func TestASummaryHasTheLengthOfTheShortestMatch(t *testing.T) {
	for pattern, want := range map[string]int{`abc`: 3, `[ab]c`: 2, `a+b`: 2, `\d{6,}x`: 7, `(?:ab|cde)f?`: 2, `(?:ab){3}`: 6} {
		if got := cover(cellsOf(summaryOf(t, pattern), new(work.Meter))).least; got != want {
			t.Errorf("%s: got %d, want %d", pattern, got, want)
		}
	}
}

func TestSeekPassesNoStart(t *testing.T) {
	for _, c := range []struct {
		pattern, match string
	}{{`QZ`, "QZ"}, {`..QZ`, "é剑QZ"}, {`\d+QZ`, "123QZ"}, {`[a-c]{2,4}x*QZXJ`, "abcaxxQZXJ"}, {`(?:ab|c)(?:QZ|JX)`, "abJX"}, {`(?i)шерлок`, "ШЕРЛ\u1c82К"}} {
		p := prefilterOf(t, c.pattern)
		for _, lead := range []int{0, 1, 40, work.Interval - 1, work.Interval, 16*work.Interval - 2, 16 * work.Interval} {
			text := strings.Repeat("-", lead) + c.match
			if got := p.Seek(text, 0, new(Cursor), new(work.Meter)); got > lead || got < lead-8 {
				t.Errorf("%s after %d bytes: got %d", c.pattern, lead, got)
			}
		}
	}
}

func TestSeekGoesStraightToTheEndForAShortMatchThatEndsThere(t *testing.T) {
	p := new(Prefilter)
	p.Init(summaryOf(t, `\d.{2}$`), new(work.Meter))
	text := "--------" + strings.Repeat("1", 1000) + "𝄞𝄞\n"
	if got := p.Seek(text, 0, new(Cursor), new(work.Meter)); got < 1000 || got > 1007 {
		t.Errorf("got %d", got)
	}
}

// Each Q that is not part of a match costs a skip, until they are so dense that the Finder scans instead.
func TestSkippingByARareBytePassesNoCandidate(t *testing.T) {
	f := prefilterOf(t, `aQbc|deQf`).finders.rarest[0]
	for _, gap := range []int{0, 1, 3, 15, 17, 255, 257, 1000} {
		for count := range 8 {
			for _, match := range []string{"aQbc", "deQf", ""} {
				lead := strings.Repeat(strings.Repeat("-", gap)+"Q", count)
				want := len(lead)
				if match == "" {
					want = -1
				}
				if text := lead + match + strings.Repeat("-", 300); !f.hasRare || f.Index(text) != want || f.indexPlain(text) != want {
					t.Errorf("%q after %d gaps of %d: got %d and %d", match, count, gap, f.Index(text), f.indexPlain(text))
				}
			}
		}
	}
}

func TestAHashedFinderFindsAWordAtEveryDistanceFromTheEnds(t *testing.T) {
	for _, stem := range []string{"q", "qzx", "quizzical"} {
		var words []string
		for i := range 100 {
			words = append(words, fmt.Sprintf("%02d%s", i, stem))
		}
		s := summaryOf(t, strings.Join(words, "|"))
		f := newHashedFinder(s.Reader(new(work.Meter)), s.Parts)
		for before := range 14 {
			for after := range 14 {
				text := strings.Repeat("-", before) + words[before+after] + strings.Repeat("-", after)
				if got := f.Index(text); got < 0 || got > before {
					t.Errorf("%q: got %d", text, got)
				}
			}
		}
		if got := f.Index(strings.Repeat("-", 30)); got >= 0 {
			t.Errorf("%s: found a word at %d in a text that has none", stem, got)
		}
	}
}

func TestOnlyAListThatCrowdsTheBucketsIsHashed(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for alphabet, wantHashed := range map[string]bool{"etaoinshrdlu": true, "MX0123456789": false} {
		words := make([]string, 100)
		for i := range words {
			for range 6 {
				words[i] += string(alphabet[r.IntN(len(alphabet))])
			}
		}
		isHashed := prefilterOf(t, strings.Join(words, "|")).finders.rarest[0].hashed != nil
		if isHashed != wantHashed {
			t.Errorf("words of %s: hashed is %v", alphabet, isHashed)
		}
	}
}

func TestALiteralIsFoundAmongItsNearMisses(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 2000 {
		literal := "You see Quill here"[r.IntN(17):]
		var text []byte
		for length := r.IntN(4 * minToAim); len(text) < length; {
			miss := []byte(literal)
			if r.IntN(200) > 0 {
				miss[len(miss)-1-r.IntN(1+r.IntN(len(miss)))] = "ex"[r.IntN(2)]
			}
			text = append(text, miss...)
		}
		if got, want := indexAmongNearMisses(string(text), literal), strings.Index(string(text), literal); got != want {
			t.Fatalf("%q in %q: got %d, want %d", literal, text, got, want)
		}
	}
}

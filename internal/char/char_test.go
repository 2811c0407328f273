package char

import (
	"math/rand/v2"
	"strings"
	"testing"
	"unicode"
)

func TestFirstAndLastDivideATextAlike(t *testing.T) {
	const text = "aé\xff剑\xe5\x89𝄞\xc2\xc0\x80\xa9"
	want := []rune{'a', 'é', Invalid + 0xff, '剑', Invalid + 0xe5, Invalid + 0x89, '𝄞', Invalid + 0xc2, Invalid + 0xc0, Invalid + 0x80, Invalid + 0xa9}
	var m Mode
	pos := 0
	for _, c := range want {
		first, width := m.First(text[pos:])
		last, lastWidth := m.Last(text[:pos+width])
		if first != c || last != c || lastWidth != width || m.Align(text, pos+1) != pos+width || string(m.Append(nil, c)) != text[pos:pos+width] {
			t.Errorf("at %d: got %x and %x, want %x", pos, first, last, c)
		}
		pos += width
	}
}

func TestAKeyIsTheLeastCase(t *testing.T) {
	for c := range rune(0x1f000) {
		if got := (Mode{Fold: true}).Key(c); got != leastCase(c) {
			t.Fatalf("%U: got %U", c, got)
		}
	}
}

func TestPrefixAndSuffixFold(t *testing.T) {
	for _, c := range []struct {
		mode       Mode
		text, want string
		ok         bool
	}{
		{Mode{Fold: true}, "\u212aſÉж", "kSéж", true}, {Mode{Fold: true}, "[", "{", false}, {Mode{Fold: true}, "`", "@", false},
		{Mode{}, "жЖ", "жж", false}, {Mode{Fold: true, Bytes: true}, "É", "é", false}, {Mode{Fold: true}, "a", "ab", false},
	} {
		width, ok := c.mode.Prefix(c.text, c.want)
		if _, alsoOK := c.mode.Suffix(c.text, c.want); ok != c.ok || alsoOK != c.ok || ok && width != len(c.text) {
			t.Errorf("%+v: got %d, %v, %v", c, width, ok, alsoOK)
		}
	}
}

// The number of ranges is on both sides of that at which a set gets a guide.
func TestASetHasJustItsMembers(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for _, ranges := range []int{1, minPagedRanges - 1, minPagedRanges + 9, 400} {
		set, want := new(Set), make([]bool, 0x11000)
		for range ranges {
			lo := r.IntN(0x10800 >> r.IntN(7))
			for c, hi := lo, lo+r.IntN(9); c <= hi; c++ {
				want[c] = true
				set.Add(rune(c), rune(c))
			}
		}
		others := set.Finish(Mode{}, false).Complement()
		for c := range rune(len(want)) {
			_, spanned := set.SpanWide(string(c), 9)
			if set.Has(c) != want[c] || others.Has(c) == want[c] || c >= 0x80 && c < 0xd800 && (spanned == 1) != want[c] {
				t.Fatalf("%d ranges: wrong about %U", ranges, c)
			}
		}
	}
}

func TestClasses(t *testing.T) {
	for _, c := range []struct {
		class   *Class
		mode    Mode
		in, out string
	}{
		{Word, Mode{}, "a_1é剑\u0301", "- €²"}, {Word, Mode{ASCII: true}, "a_1", "é"}, {Classes["upper"], Mode{Fold: true}, "aÉé", "1"},
		{Classes["print"], Mode{}, " \u200d", "\t\u2028"}, {Property("Lu"), Mode{Fold: true, ASCII: true}, "É", "é"},
	} {
		if set := c.class.Set(c.mode, false); strings.TrimFunc(c.in, set.Has) != "" || strings.ContainsFunc(c.out, set.Has) {
			t.Errorf("%+v is wrong about %q or %q", c.mode, c.in, c.out)
		}
	}
	for name := range unicode.Categories {
		if !strings.Contains(longCategoryNames, name+"=") {
			t.Errorf("%s has no long name", name)
		}
	}
}

func TestWhereAssertionsHold(t *testing.T) {
	for a, want := range map[Assertion]string{
		TextStart: "x......", TextEnd: "......x", LineStart: "x..x..x", LineEnd: "..x..xx", PerlLineStart: "x..x...", PerlEnd: ".....xx",
		WordEdge: "xx.x.x.", NotWordEdge: "..x.x.x", WordStart: "x..x...", WordEnd: ".x...x.", NoNewlineAfter: "xx.xx.x", MatchStart: "xxxxxxx",
	} {
		text, got := Text{S: "a-\nbc\n"}, []byte(".......")
		for pos := range got {
			if text.Holds(a, pos) {
				got[pos] = 'x'
			}
		}
		if string(got) != want {
			t.Errorf("%v: got %s, want %s", a, got, want)
		}
	}
	if cut := (Text{S: "ab", Begin: 1}); !cut.Holds(WordEdge, 1) {
		t.Error("a word's edge sees past a cut")
	}
}

func TestSkipShortRunsPassesNoRunThatIsLongEnough(t *testing.T) {
	var members ByteSet
	members.Add('a')
	for n := 1; n <= 8; n++ {
		for lead := range 30 {
			short := strings.Repeat(strings.Repeat("a", n-1)+"-", 30)[:lead] + "-"
			if got := members.Table().SkipShortRuns(short+strings.Repeat("a", n)+"--------", n, true); got != len(short) {
				t.Errorf("a run of %d after %q: got %d", n, short, got)
			}
			if got := members.Table().SkipShortRuns(short+"aé"+strings.Repeat("-", 20), n, true); got > len(short) {
				t.Errorf("a run of %d skips the é after %q: got %d", n, short, got)
			}
		}
	}
}

func TestScansOfBytesAtEachLength(t *testing.T) {
	table := (&ByteSet{0, 1 << ('a' - 64)}).Table()
	for length := range 20 {
		for at := range length + 1 {
			text := (strings.Repeat("a", at) + "b" + strings.Repeat("a", length))[:length]
			if table.Span(text) != at || LastIndexByte(text, 'b') != strings.IndexByte(text, 'b') || IsASCII(strings.ReplaceAll(text, "b", "\x80")) != (at == length) ||
				length >= 8 && IndexIn(Load(text), 'b') != min(at, 8) {
				t.Errorf("wrong on %q", text)
			}
		}
	}
}

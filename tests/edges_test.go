package tests

import (
	"context"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	stdregexp "regexp"
	"slices"
	"strings"
	"testing"

	"github.com/lpcregexp/lpcregexp/internal/testenv"
	"github.com/lpcregexp/lpcregexp/internal/testenv/engines"
	"github.com/lpcregexp/lpcregexp/mudlib"
	"github.com/lpcregexp/lpcregexp/regexp"
)

// Each of these is on both sides of a size at which a method changes, or one takes over from another.

var inPerl = regexp.Options{Syntax: regexp.Perl}

func TestBacktrackingIsCounted(t *testing.T) {
	re := engines.Warm.MustCompile(t, `(?:\w|.){34}[bc]$`, inPerl)
	if spans, err := re.FindContext(testenv.NewCounter(20), strings.Repeat("a", 55)+"b-", regexp.Search{}); spans != nil || err != nil {
		t.Errorf("got %v, %v", spans, err)
	}
}

func TestEachNumberOfGroups(t *testing.T) {
	for n := 1; n < 40; n++ {
		for _, opt := range []regexp.Options{{}, {Syntax: regexp.ERE}} {
			re := engines.Warm.MustCompile(t, "(a|ab)"+strings.Repeat("(.)", n), opt)
			if got := re.FindStringSubmatchIndex("a" + strings.Repeat("c", n)); len(got) != 2*n+4 || got[2*n+2] != n || got[2*n+3] != n+1 {
				t.Errorf("%v, %d groups: got %v", opt.Syntax, n, got)
			}
		}
	}
}

func allSpans(re *regexp.Regexp, text string, at regexp.Search) (all []int, err error) {
	sc := re.Scan(text, at)
	for sc.Next(context.Background()) {
		all = append(all, sc.Spans()...)
	}
	return all, sc.Err()
}

func TestTheMemoOfAScanGivesWhatFreshSearchesDo(t *testing.T) {
	for _, pattern := range []string{
		`(?>(?:a?|b??)*)(.)d|(?=(b*?a*?)*c)`, `a*(?<!aaa)c|a*d|a`, `a*(?<=^a*)c|a*d|.`, `a*(?<!^aa)c|a*d|a`, `(?:a|b)*?\Gb|a*d|.`,
		`[ab]*c(?<!a.*)|a`, `[ab]*c(?<=\G...)|a`,
	} {
		for _, text := range []string{"abbc", strings.Repeat("a", 300) + "c", strings.Repeat("b", 90) + strings.Repeat("a", 90) + "c" + strings.Repeat("ab", 50) + "xd"} {
			for _, rest := range []bool{false, true} {
				var want []int
				fresh := engines.Backtracker.MustCompile(t, pattern, inPerl)
				for at := 0; at <= len(text); {
					spans, _ := fresh.FindContext(context.Background(), text, regexp.Search{Start: at, Rest: rest})
					if spans == nil {
						break
					}
					want, at = append(want, spans...), max(spans[1], spans[0]+1)
				}
				for _, e := range engines.All {
					if got, err := allSpans(e.MustCompile(t, pattern, inPerl), text, regexp.Search{Rest: rest, Adjacent: true}); !slices.Equal(got, want) {
						t.Errorf("%s, %s, with Rest %v, on %.9s: %v\n got %v\nwant %v", e.Name, pattern, rest, text, err, got, want)
					}
				}
			}
		}
	}
}

func TestLoopsOfEachLength(t *testing.T) {
	for _, n := range []int{7, 8, 9, 511, 512, 513, 32<<10 - 1, 32 << 10, 32<<10 + 1, 32<<10 + 513} {
		for _, unit := range []string{"a", "é", "剑"} {
			text := "<" + strings.Repeat(unit, n) + ">" + strings.Repeat(unit, n)
			for _, loop := range []string{`[^>]*`, `.*`, `.*?`, `\w+`, `\w+?`, fmt.Sprintf(`.{1,%d}`, n), fmt.Sprintf(`[^x]{%d}`, n), fmt.Sprintf(`.{0,%d}?`, n), fmt.Sprintf(`.{1,%d}?`, n-1)} {
				want := []int{0, n*len(unit) + 2}
				if strings.Contains(loop, fmt.Sprint(n-1)) {
					want = nil
				}
				if got := engines.Backtracker.MustCompile(t, "^<"+loop+">", inPerl).FindStringIndex(text); !slices.Equal(got, want) {
					t.Errorf("%s on %d of %s: got %v", loop, n, unit, got)
				}
			}
		}
	}
}

func TestALeadingLoopFindsEachRunThatIsLongEnough(t *testing.T) {
	r, pieces := rand.New(rand.NewPCG(1, 1)), []string{"a", "a", "ab", "abc", "abcde", " ", "-", "é", "\xff", "1"}
	for _, form := range []string{`[a-e]{%d,}`, `[a-e]{%d}1`, `([a-eé]{%d,12})-`, `\b[a-e]{%d,}\b`, `[^ -]{%d,}?1`} {
		for least := 3; least <= 10; least++ {
			pattern := fmt.Sprintf(form, least)
			ours, theirs := regexp.MustCompileWith(pattern, regexp.Options{Syntax: regexp.Go}), stdregexp.MustCompile(pattern)
			for range 40 {
				text := ""
				for range r.IntN(300) {
					text += pieces[r.IntN(len(pieces))]
				}
				if got, want := ours.FindAllStringIndex(text, -1), theirs.FindAllStringIndex(text, -1); !slices.EqualFunc(got, want, slices.Equal) {
					t.Fatalf("%s on %q: got %v, want %v", pattern, text, got, want)
				}
			}
		}
	}
}

func TestASetFindsWordsAnyWayApart(t *testing.T) {
	set, _ := regexp.CompileSet([]string{`(?i)alphabet.*omega`, `(?i)ſtraße$`}, inPerl)
	for _, filler := range []string{"-", "é"} {
		for n := 8150; n < 8310; n++ {
			if got := set.Matches("ALPHABET" + strings.Repeat(filler, n/len(filler)) + "Omega STRAẞE"); len(got) != 2 {
				t.Fatalf("%d of %s apart: got %v", n, filler, got)
			}
		}
	}
}

func TestASetOfManyShortTexts(t *testing.T) {
	for _, form := range []string{"x%d", "%d"} {
		var patterns []string
		for n := 10; n < 50; n++ {
			patterns = append(patterns, fmt.Sprintf(form, n))
			if set, _ := regexp.CompileSet(patterns, regexp.Options{}); !slices.Equal(set.Matches(fmt.Sprintf("a x%d", n)), []int{n - 10}) {
				t.Errorf("%s is missed", patterns[n-10])
			}
		}
	}
}

func TestSscanfKnowsLuasEscape(t *testing.T) {
	library := mudlib.New(mudlib.Config{Options: regexp.Options{Syntax: regexp.Lua}})
	if n, values, err := library.Sscanf("a)", "%(a%))"); fmt.Sprint(values, n, err) != "[a)] 1 <nil>" {
		t.Errorf("got %v, %d, %v", values, n, err)
	}
}

func TestADriverIsPlainData(t *testing.T) {
	var config mudlib.Config
	text, _ := json.Marshal(mudlib.LDMud())
	if err := json.Unmarshal(text, &config); err != nil || config != mudlib.LDMud() || !config.LDMud {
		t.Errorf("got %+v, %v", config, err)
	}
}

// The index reads a long line in chunks of 8,192 bytes.
func TestASetFindsALongLiteralAcrossTwoChunks(t *testing.T) {
	const alphabet = "abcdefghijklmnopqrstuvwxyz0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ"
	for _, length := range []int{12, 24, 47, 48, 49, 62} {
		set, _ := regexp.CompileSet([]string{alphabet[:length], "(?i)" + alphabet[:length], alphabet[:length] + "$"}, inPerl)
		for before := 8192 - 70; before <= 8192; before++ {
			if got := set.Matches(strings.Repeat("~", before) + alphabet[:length]); len(got) != 3 {
				t.Fatalf("%d bytes after %d: got %v", length, before, got)
			}
		}
	}
}

func TestAFilterLetsAnAnchorHoldBeforeAFinalLineFeed(t *testing.T) {
	lines := []string{"north\n", "north", "north\n\n", "the far north\n", "the far north", "th\n", "\n", "north\nx"}
	for pattern, want := range map[string][]int{`th$`: {0, 1, 3, 4, 5}, `th\Z`: {0, 1, 3, 4, 5}, `th\z`: {1, 4}, `th\n$`: {0, 2, 3, 5}, `^north$`: {0, 1}, `far north$`: {3, 4}} {
		for _, e := range engines.All {
			if got, err := e.MustCompile(t, pattern, inPerl).FilterContext(context.Background(), nil, lines, false); !slices.Equal(got, want) {
				t.Errorf("%s, %s: got %v, %v; want %v", e.Name, pattern, got, err, want)
			}
		}
	}
}

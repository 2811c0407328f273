package mudlib_test

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"github.com/lpcregexp/lpcregexp/internal/testenv"
	"github.com/lpcregexp/lpcregexp/mudlib"
	"github.com/lpcregexp/lpcregexp/regexp"
)

func TestRegexpFlags(t *testing.T) {
	lines := []string{"north", "sword", "", "south"}
	for flag, want := range map[mudlib.Flag][]any{
		0:                              {"north", "south"},
		mudlib.Indices:                 {1, "north", 4, "south"},
		mudlib.Invert:                  {"sword", ""},
		mudlib.Indices | mudlib.Invert: {2, "sword", 3, ""},
		4 | 64:                         {"north", "south"},
		-1:                             {2, "sword", 3, ""},
	} {
		result, err := mudlib.Regexp(lines, "th$", flag)
		if err != nil || !reflect.DeepEqual(result.Mixed(), want) || (result.Indices == nil) != (flag&mudlib.Indices == 0) {
			t.Errorf("flag %d: got %v, %v", flag, result, err)
		}
	}
	if !slices.Equal(lines, []string{"north", "sword", "", "south"}) {
		t.Errorf("the input is now %q", lines)
	}
}

func TestRegexpWithNoLines(t *testing.T) {
	if result, err := mudlib.Regexp(nil, "a", mudlib.Indices); err != nil || result.Indices == nil || len(result.Mixed()) != 0 {
		t.Errorf("got %#v, %v", result, err)
	}
	if _, err := mudlib.Regexp(nil, "(", 0); !errors.Is(err, regexp.EPAREN) {
		t.Errorf("got %v", err)
	}
}

func TestRegexpAcrossBatches(t *testing.T) {
	lines := make([]string, 10000)
	var want [2][]int
	for i := range lines {
		lines[i] = fmt.Sprint(i)
		if i == 5007 {
			lines[i] = strings.Repeat("-", 1<<20) + lines[i]
		}
		side := min((i+3)%10, 1)
		want[side] = append(want[side], i+1)
	}
	for side, flag := range []mudlib.Flag{mudlib.Indices, mudlib.Indices | mudlib.Invert} {
		result, err := mudlib.Regexp(lines, "7$", flag)
		if err != nil || !slices.Equal(result.Indices, want[side]) || result.Lines[999] != lines[want[side][999]-1] {
			t.Errorf("flag %d: got %d lines, %v", flag, len(result.Lines), err)
		}
	}
}

func TestAWarmFilterAllocatesOnlyItsResult(t *testing.T) {
	defer debug.SetGCPercent(debug.SetGCPercent(-1)) // a sync.Pool allocates after each collection
	lines := slices.Repeat([]string{"north", "sword", "south"}, 50000)
	for flag, want := range []float64{1, 2, 1, 2} {
		if got := testing.AllocsPerRun(5, func() { mudlib.Regexp(lines, "[ou].th", mudlib.Flag(flag)) }); got != want && !testenv.Race {
			t.Errorf("flag %d: got %v allocations, want %v", flag, got, want)
		}
	}
}

func TestRegAssoc(t *testing.T) {
	for _, c := range []struct {
		opt      regexp.Options
		text     string
		patterns []string
		want     string
	}{
		{regexp.Options{}, "get 12", []string{"[0-9]+", "[a-z]+"}, `["" "get" " " "12" ""] [0 2 0 1 0]`},
		{regexp.Options{}, "ab", []string{"a", "ab"}, `["" "a" "b"] [0 1 0]`},
		{regexp.Options{}, "aa", []string{"^a"}, `["" "a" "" "a" ""] [0 1 0 1 0]`},
		{regexp.Options{}, "世界", []string{""}, `["" "" "世" "" "界"] [0 1 0 1 0]`},
		{regexp.Options{}, "", []string{"x*"}, `[""] [0]`},
		{regexp.Options{}, "ab", nil, `["ab"] [0]`},
		{regexp.Options{Syntax: regexp.ERE}, "abc", []string{"a|ab", "abc"}, `["" "ab" "c"] [0 1 0]`},
		{regexp.Options{BackRefs: true}, "abb", []string{"(a)", `(.)\1`}, `["" "a" "" "bb" ""] [0 1 0 2 0]`},
	} {
		parts, tokens, err := mudlib.New(mudlib.Config{Options: c.opt}).RegAssoc(c.text, c.patterns)
		if got := fmt.Sprintf("%q %v", parts, tokens); got != c.want || err != nil {
			t.Errorf("%q in %q: got %s, %v; want %s", c.patterns, c.text, got, err, c.want)
		}
	}
	var bad *regexp.SetError
	if _, _, err := mudlib.RegAssoc("", []string{"a", "("}); !errors.As(err, &bad) || bad.Index != 1 {
		t.Errorf("got %v", err)
	}
}

func TestLDMudEfuns(t *testing.T) {
	show := func(value any, err error) string {
		if err != nil {
			return err.Error()
		}
		return fmt.Sprintf("%+v", value)
	}
	at := func(match string, offset int) (string, error) { return fmt.Sprint("&", match, offset), nil }
	for i, c := range [][2]string{
		{show(mudlib.RegExplode("a,b;", "[,;]", 0)), "[a , b ; ]"},
		{show(mudlib.RegExplode("aXb", "x", mudlib.OmitDelim|mudlib.Caseless)), "[a b]"},
		{show(mudlib.RegExplode("a", "a", 2)), "unknown flag 0x2: INVARG"},
		{show(mudlib.RegReplace("a a", "a", "<&>", 0)), "<a> a"},
		{show(mudlib.RegReplace("a\na", "^(a)", `\1\1`, mudlib.Global|mudlib.Multiline)), "aa\naa"},
		{show(mudlib.RegReplace("ab", "x*", "-", mudlib.Global)), "-a-b-"},
		{show(mudlib.RegReplaceFunc("a a", "a", at, mudlib.Global)), "&a0 &a2"},
		{show(mudlib.RegMatch("xab", "(a)(c)?", 0, 0)), "&{Text:a Groups:[] Next:2}"},
		{show(mudlib.RegMatch("xab", "(a)(c)?", mudlib.MatchSubs, 0)), "&{Text:a Groups:[{Text:a Matched:true} {Text: Matched:false}] Next:2}"},
		{show(mudlib.RegMatch("世", "x*", 0, 0)), "&{Text: Groups:[] Next:3}"},
		{show(mudlib.RegMatch("aa", "^a", 0, 1)), "<nil>"},
		{show(mudlib.RegMatch("a", "", 0, 2)), "<nil>"},
		{show(mudlib.RegMatch("a", "", 0, -1)), "the start offset -1 is outside the text, which has 1 bytes"},
	} {
		if c[0] != c[1] {
			t.Errorf("case %d: got %q, want %q", i, c[0], c[1])
		}
	}
}

func TestWithContextLeavesTheLibraryAsItWas(t *testing.T) {
	library := mudlib.New(mudlib.Config{})
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	for range 2 { // the second time, the pattern is in the cache
		if _, err := library.WithContext(ctx).Regexp([]string{"a"}, "a", 0); err != context.Canceled {
			t.Errorf("got %v", err)
		}
		if result, err := library.Regexp([]string{"a"}, "a", 0); err != nil || len(result.Lines) != 1 {
			t.Errorf("got %v, %v", result, err)
		}
	}
}

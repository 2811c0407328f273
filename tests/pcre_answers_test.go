package tests

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/lpcregexp/lpcregexp/internal/testenv"
	"github.com/lpcregexp/lpcregexp/internal/testenv/engines"
	"github.com/lpcregexp/lpcregexp/mudlib"
	"github.com/lpcregexp/lpcregexp/regexp"
)

// What works in PCRE2 or C Lua must not fail, or be far slower, here.

func TestScansAsInPCRE2(t *testing.T) {
	for _, c := range [][3]string{
		{`<(?:x*|.)*>`, "<a>b>", "[[0 3]]"},
		{`<<(\w+)(\n(.*|\n)*)(\s*)(\1)`, "<<END\nsome text here\nEND\nfour more\nlines of it\nto go past\nand fail in\n", "[[0 24]]"},
		{`a\K`, "aab", "[[1 1] [2 2]]"},
		{`(?:a\Kb|ac)d`, "acd abd", "[[0 3] [5 7]]"},
		{`(?:\w\K)+!|(?>b\K)c`, "ab! bc", "[[2 3] [5 6]]"},
		{`\G\d`, "12a3", "[[0 1] [1 2]]"},
		{`(?:\G(?!^)|#)\w`, "a#bc d", "[[1 3] [3 4]]"},
		{`(?<=\G..)`, "abcde", "[[2 2] [4 4]]"},
		{`\R\n`, "\r\n \r\n\n", "[[3 6]]"},
		{`(?<=\R).`, "\r\na\rb", "[[2 3] [4 5]]"},
	} {
		for _, e := range engines.All {
			re := e.MustCompile(t, c[0], regexp.Options{Syntax: regexp.Perl, BackRefs: true})
			if got := fmt.Sprint(re.FindAllStringIndex(c[1], -1)); got != c[2] {
				t.Errorf("%s, %s: got %s, want %s", e.Name, c[0], got, c[2])
			}
		}
	}
}

// The limit is a 64th of the default, and so are the texts of 50 MB.
func TestLongTextsGetTheirAnswers(t *testing.T) {
	t.Parallel()
	const n = 800_000
	prose := strings.Repeat("some, text\n", n/11)
	for _, c := range []struct {
		syntax        regexp.Syntax
		pattern, text string
		start         int
	}{
		{regexp.Perl, `(?s)BEGIN((?:(?!END).)*)END`, "-BEGIN" + prose + "END", 1},
		{regexp.Perl, `(?s)FIRST(?!.*FIRST)`, strings.Repeat("FIRST", 12) + prose + "FIRST", 60 + len(prose)},
		{regexp.Perl, `,(?=(?:[^"]*"[^"]*")*[^"]*$)`, `"a,b",` + strings.Repeat(`"c,d" `, n/6), 5},
		{regexp.Perl, `\A(?:.*\R)*\z`, prose, 0},
		{regexp.Perl, `(?s)(?:.|x)*(?<=^(?:.|x)*)\K$`, prose, len(prose)},
		{regexp.Lua, `%b()`, strings.Repeat(":-( ", 12) + "(a)" + prose, 48},
	} {
		re := engines.Cold.MustCompile(t, c.pattern, regexp.Options{Syntax: c.syntax, MaxMemory: 1 << 20})
		if spans, err := re.FindContext(context.Background(), c.text, regexp.Search{}); spans == nil || spans[0] != c.start {
			t.Errorf("%s: got %v, %v; want a match at %d", c.pattern, spans, err, c.start)
		}
	}
}

func TestALookaroundStaysNearTheLimitWhereItCannotFail(t *testing.T) {
	re, text := engines.Cold.MustCompile(t, `(?=(?:x?y){0,1000}.*$)a$`, regexp.Options{Syntax: regexp.Perl, MaxMemory: 1 << 20}), strings.Repeat("a", 3000)
	var found bool
	if bytes := testenv.Allocated(func() { found = re.MatchString(text) }); bytes > 4<<20 || !found {
		t.Errorf("got %v, in %d bytes", found, bytes)
	}
}

func TestThePikeVMGivesUpRatherThanSweepForEachCut(t *testing.T) {
	for pattern, want := range map[string]error{`(?=a.)a`: nil, `(?<=aa)a|a`: regexp.ESPACE} {
		re := engines.Pike.MustCompile(t, pattern, regexp.Options{Syntax: regexp.Perl})
		if err := scanToTheEnd(context.Background(), re.Scan(strings.Repeat("a", 2000), regexp.Search{Rest: true})); !errors.Is(err, want) {
			t.Errorf("%s: got %v, want %v", pattern, err, want)
		}
	}
}

func TestASearchFromEachPlaceReadsOnlyWhatItMust(t *testing.T) {
	for pattern, syntax := range map[string]regexp.Syntax{"^%b();": regexp.Lua, "^%b()": regexp.Lua, `^\((?=[^)]*\);).*;`: regexp.Perl} {
		re := engines.Cold.MustCompile(t, pattern, regexp.Options{Syntax: syntax})
		text, ctx := strings.Repeat("f(a, b) ", 30000), testenv.NewCounter(0)
		for at := 1; at < len(text); at += 8 {
			re.FindContext(ctx, text, regexp.Search{Start: at, Rest: true})
		}
		if ctx.Polls() > 10 {
			t.Errorf("%s: %d polls", pattern, ctx.Polls())
		}
	}
}

func TestAnUnusedLookbehindCostsAScanNothing(t *testing.T) {
	assoc := func(_ context.Context, l *mudlib.Library, _, text string) error {
		_, _, err := l.RegAssoc(text, []string{`\w+(?!.*;)`, `(?<=#\s*)\d+`})
		return err
	}
	opt := regexp.Options{Syntax: regexp.Perl}
	polls, _ := cost(t, assoc, engines.Cold, opt, "", strings.Repeat("word ", 2000))
	if more, _ := cost(t, assoc, engines.Cold, opt, "", strings.Repeat("word ", 20000)); more > 12*(polls+1) {
		t.Errorf("%d polls became %d", polls, more)
	}
}

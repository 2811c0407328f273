package tests

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/lpcregexp/lpcregexp/internal/core"
	"github.com/lpcregexp/lpcregexp/internal/efun"
	"github.com/lpcregexp/lpcregexp/internal/testenv"
	"github.com/lpcregexp/lpcregexp/internal/testenv/engines"
	"github.com/lpcregexp/lpcregexp/mudlib"
	"github.com/lpcregexp/lpcregexp/regexp"
)

func repeated(unit, end string) func(int) string {
	return func(n int) string { return strings.Repeat(unit, n/len(unit)) + end }
}

func coinFlips(n int) string {
	r, text := rand.New(rand.NewPCG(1, 1)), make([]byte, n)
	for i := range text {
		text[i] = "ab"[r.IntN(2)]
	}
	return string(text)
}

// The known hard families. A BRE has no branches, so some need another spelling.
var families = []struct {
	pattern, basic string
	text           func(int) string
}{
	{"^(a+)+$", `^\(aa*\)*$`, repeated("a", "!")},
	{"((a*)*)*(a|aa)*$", `\(\(a*\)*\)*\(a\{1,2\}\)*$`, repeated("a", "")},
	{"(.*),(.*),(.*);", `\(.*\),\(.*\),\(.*\);`, repeated("a,", "")},
	{"(a|b)*a" + strings.Repeat("[ab]", 20), `\([ab]\)*a[ab]\{20\}`, coinFlips},
	{strings.Repeat("a", 12) + "b", strings.Repeat("a", 12) + "b", repeated(strings.Repeat("a", 11)+"b", "")},
	{".*[^A-Z]|[A-Z]", `[A-Z]\(.*[^A-Z]\)*`, repeated("A", "")},
	{"(a.*c)?", `\(a.*c\)*`, repeated("a", "")},
}

// A job is an entry point, given a library, a pattern and a text.
type job func(ctx context.Context, l *mudlib.Library, pattern, text string) error

func errorOf[T any](_ T, err error) error { return err }

func onRegexp(run func(ctx context.Context, re *regexp.Regexp, text string) error) job {
	return func(ctx context.Context, l *mudlib.Library, pattern, text string) error {
		re, err := l.Compile(pattern, l.Config().Options)
		if err != nil {
			return err
		}
		return run(ctx, re, text)
	}
}

func scanToTheEnd(ctx context.Context, scanner *regexp.Scanner) error {
	for scanner.Next(ctx) {
	}
	return scanner.Err()
}

var jobs = map[string]job{
	"filter": func(_ context.Context, l *mudlib.Library, pattern, text string) error {
		return errorOf(l.Regexp([]string{text}, pattern, 0))
	},
	"groups": func(_ context.Context, l *mudlib.Library, pattern, text string) error {
		return errorOf(l.RegMatch(text, pattern, mudlib.MatchSubs, 0))
	},
	"all matches": onRegexp(func(ctx context.Context, re *regexp.Regexp, text string) error {
		return scanToTheEnd(ctx, re.Scan(text, regexp.Search{}))
	}),
	"split": onRegexp(func(ctx context.Context, re *regexp.Regexp, text string) error {
		return errorOf(re.SplitContext(ctx, text, -1))
	}),
	"replace": func(_ context.Context, l *mudlib.Library, pattern, text string) error {
		return errorOf(l.RegReplace(text, pattern, "<&>", mudlib.Global))
	},
	"reg_assoc": func(_ context.Context, l *mudlib.Library, pattern, text string) error {
		_, _, err := l.RegAssoc(text, []string{"never", pattern})
		return err
	},
	"sscanf": func(_ context.Context, l *mudlib.Library, pattern, text string) error {
		_, _, err := l.Sscanf(text, "%s%("+pattern+")%s%d")
		return err
	},
	"the longest pattern": func(ctx context.Context, l *mudlib.Library, pattern, text string) error {
		e := engines.Engine{Only: core.Cast[efun.Library](l).Config().Only}
		set, err := compileSet(ctx, e, []string{"..", pattern}, l.Config().Options, true)
		if err != nil {
			return err
		}
		return scanToTheEnd(ctx, set.Scan(text, regexp.Search{}))
	},
	"set": func(ctx context.Context, l *mudlib.Library, pattern, text string) error {
		set, err := l.CompileSet([]string{"never", pattern}, l.Config().Options)
		if err != nil {
			return err
		}
		_, _, err = set.FirstContext(ctx, text)
		return err
	},
}

// cost returns the polls, each some thousands of steps, and the bytes that a job takes.
func cost(t *testing.T, run job, e engines.Engine, opt regexp.Options, pattern, text string) (polls, bytes int64) {
	ctx := testenv.NewCounter(0)
	library := e.Library(mudlib.Config{Options: opt}).WithContext(ctx)
	bytes = testenv.Allocated(func() {
		if err := run(ctx, library, pattern, text); err != nil {
			t.Fatal(err)
		}
	})
	return ctx.Polls(), bytes
}

func TestTenTimesTheTextCostsTenTimesAsMuch(t *testing.T) {
	const short = 12000                                                          // enough to be past the sizes at which a method changes
	const pooled = 1 << 20                                                       // scratch space that the shorter search may have had for nothing
	for _, syntax := range []regexp.Syntax{regexp.LPC, regexp.ERE, regexp.BRE} { // the others spell the same trees
		for _, e := range some([]engines.Engine{engines.Backtracker, engines.Pike, engines.Cold}, 3, testenv.Race) {
			if e.Name != "cold" && syntax != regexp.LPC && syntax != regexp.ERE {
				continue // the engines see only which of the two rules applies
			}
			for _, f := range some(families, len(families), testenv.Race || testing.Short()) {
				pattern, opt := f.pattern, regexp.Options{Syntax: syntax}
				if syntax == regexp.BRE {
					pattern = f.basic
				}
				for name, run := range jobs {
					if (name == "sscanf" || name == "the longest pattern") && (e.Name != "cold" || syntax > regexp.ERE) {
						continue // they add nothing to the other jobs there
					}
					polls, bytes := cost(t, run, e, opt, pattern, f.text(short))
					morePolls, moreBytes := cost(t, run, e, opt, pattern, f.text(10*short))
					// One poll is for rounding, and one for the steps in which the shorter search may end while its pattern is cold.
					if morePolls > 12*(polls+2) || moreBytes > 12*bytes+10*pooled {
						t.Errorf("%v, %s, %s, %.30q: %d polls and %d bytes became %d and %d", syntax, e.Name, name, pattern, polls, bytes, morePolls, moreBytes)
					}
				}
			}
		}
	}
}

func TestLookaroundAndAtomicGroupsAreLinear(t *testing.T) {
	t.Parallel()
	checkGrowth(t, regexp.Perl, []hardCase{
		{`(?:(?=.*;)x)*y`, repeated("x", ";y")},
		{`(?:(?=.*;)x)*y`, repeated("x", "y;")},
		{`(?<=:.*)x`, repeated("x", "")},
		{`(?<=(:.*))x`, func(n int) string { return ":" + strings.Repeat("x", n) }},
		{`\w+(?!.*;)|(?<=#\s*)\d+`, repeated("word ", "")},
		{`\Gx|x\K(?=.*;)y`, repeated("x", "-xx;")},
		{`(?>x*)xy`, repeated("x", "-xy")},
		{`(x*+)xy`, repeated("x", "-xy")},
		{`(?=(\w+))\w!`, repeated("a", "-a!")},
		{`(?=(\w+)(.*?)$)\w`, repeated("a", " b")},
		{`(?=(?>(a|b)+)(?<=(?=.*!)a.*))(.)`, repeated("ab", "!")},
		{`(?!(?>(?:a*)*)(?<!^a*)b)(?=((?:a|b?)*)*$).`, repeated("a", "")},
		{`.*?(?=x*y)z|.*(?=(x*)y)z|x`, repeated("x", "y")},
		{`^(.*?)(.*?)(.*?)!|(a+?)+?b|a`, repeated("a", "")},
	})
}

func TestLuasPatternsAreLinear(t *testing.T) {
	t.Parallel()
	checkGrowth(t, regexp.Lua, []hardCase{
		{"a+a+a+a+a+b", repeated("a", "")},
		{"a+a+a+a+a+b", repeated("a", "-b")},
		{"^%s*(.-)%s*$", func(n int) string { return "a" + strings.Repeat(" ", n) + "b" }},
		{"%b()", repeated("(", "")},
		{"%b()", repeated("(", ")")},
		{"%b()x", func(n int) string { return strings.Repeat("(", n/2) + strings.Repeat(")", n/2) + "()x" }},
		{".*%b()%b()x", func(n int) string { return ")x" + strings.Repeat("(", n/2) + strings.Repeat(")", n/2) + "-)()x" }},
		{".-.-.-b", repeated("a", "")},
		{"(.-)(.-)(.-)%f[%d]", repeated("a", "")},
	})
}

type hardCase struct {
	pattern string
	text    func(int) string
}

// checkGrowth runs every job on each case, and on ten times its text.
func checkGrowth(t *testing.T, syntax regexp.Syntax, cases []hardCase) {
	const short = 9000 // past the sizes at which a method changes
	for _, c := range some(cases, len(cases), testenv.Race || testing.Short()) {
		for name, run := range jobs {
			for _, e := range some([]engines.Engine{engines.Cold, engines.Backtracker}, 2, name != "all matches") {
				opt := regexp.Options{Syntax: syntax}
				if name == "reg_assoc" && strings.HasPrefix(c.pattern, "(?") && strings.Contains(c.pattern[1:], "(?<") {
					continue // a lookbehind that runs within a lookahead; docs/limits.md says why
				}
				polls, _ := cost(t, run, e, opt, c.pattern, c.text(short))
				if morePolls, _ := cost(t, run, e, opt, c.pattern, c.text(10*short)); morePolls > 12*(polls+1) {
					t.Errorf("%s, %s, %q: %d polls became %d", e.Name, name, c.pattern, polls, morePolls)
				}
			}
		}
	}
}

func TestLimitsHoldInsideALookaround(t *testing.T) {
	text, cramped := strings.Repeat("ab", 1<<17), engines.Backtracker
	cramped.MaxMemory = 1 << 20
	for _, pattern := range []string{`(?=(a|b)*$)`, `$(?<=^(a|b)*)`, `(?>(a|b)*)$`} { // the Pike VM can run none
		re := cramped.MustCompile(t, pattern, regexp.Options{Syntax: regexp.Perl})
		if _, err := re.FindContext(context.Background(), text, regexp.Search{Start: 2}); !errors.Is(err, regexp.ESPACE) {
			t.Errorf("%q: got %v", pattern, err)
		}
		if !re.MatchString(text) { // which cannot fail, and so takes what it needs
			t.Errorf("%q does not match", pattern)
		}
		ctx := testenv.NewCounter(3)
		if _, err := re.FindContext(ctx, text, regexp.Search{}); err != context.Canceled || ctx.Polls() != 3 {
			t.Errorf("%q: got %v after %d polls", pattern, err, ctx.Polls())
		}
	}
}

func TestAHardLineIsLinearToo(t *testing.T) {
	for _, pattern := range []string{"^(a|aa)+$", "(a+a+)+[bc]$", "(.*)(.*)(.*)(.*)[bc]"} {
		re := engines.Warm.MustCompile(t, pattern, regexp.Options{})
		for _, length := range []int{40, 1000} {
			if spans, err := re.FindContext(testenv.NewCounter(20), strings.Repeat("a", length)+"!", regexp.Search{}); spans != nil || err != nil {
				t.Errorf("%q on %d: got %v, %v", pattern, length, spans, err)
			}
		}
	}
}

func TestNestedLoopsOnAMillionCharacters(t *testing.T) {
	text := strings.Repeat("a", 1e6) + "!"
	for _, e := range some(engines.All, len(engines.All), testenv.Race) {
		// It is cancelled after about 30 steps a character.
		if found, err := e.MustCompile(t, "^(a+)+$", regexp.Options{}).MatchContext(testenv.NewCounter(4000), text, regexp.Search{}); found || err != nil {
			t.Errorf("%s: got %v, %v", e.Name, found, err)
		}
	}
}

func TestFindingAStartDoesNotReadWhatThePrefilterSkipped(t *testing.T) {
	const length = 1 << 20
	polls, _ := cost(t, jobs["all matches"], engines.Cold, regexp.Options{}, "<[^>]*>", strings.Repeat(strings.Repeat("-", length/8)+"<a>", 8))
	if polls > 32 { // reading it all takes 128
		t.Errorf("it took %d polls", polls)
	}
}

func TestThePikeVMsMemoryDoesNotGrowWithTheText(t *testing.T) {
	re, text := engines.Pike.MustCompile(t, "(a|b)*(a[ab]*)", regexp.Options{}), coinFlips(200000)
	if bytes := testenv.Allocated(func() { re.FindStringSubmatchIndex(text) }); bytes > 32<<10 {
		t.Errorf("it took %d bytes", bytes)
	}
}

// This would take minutes if ranking a text cost the length of the list before it.
func TestASetTakesALongListAndManyTexts(t *testing.T) {
	pattern := "(" + strings.Repeat("abc|", rounds(100_000)) + "abd)" + strings.Repeat(".e", rounds(200_000))
	if _, err := regexp.CompileSet([]string{pattern}, regexp.Options{MaxPattern: len(pattern)}); err != nil {
		t.Error(err)
	}
}

func TestCompilingIsNearLinear(t *testing.T) {
	for name, unit := range map[string]func(int) string{
		"text":     func(int) string { return `a\.` },
		"branches": func(i int) string { return fmt.Sprintf("w%xq|", i*7919) },
		"loops":    func(int) string { return "a*[b-d]+" },
		"ranges":   func(i int) string { return fmt.Sprintf("[a-%c]", 0x10000+i) },
	} {
		measure := func(n int) (polls, bytes int64) {
			var pattern strings.Builder
			for i := range n {
				pattern.WriteString(unit(i))
			}
			return cost(t, jobs["filter"], engines.Cold, regexp.Options{IgnoreCase: true}, pattern.String(), "")
		}
		polls, bytes := measure(2000)
		if morePolls, moreBytes := measure(20000); morePolls > 14*(polls+1) || moreBytes > 16*bytes {
			t.Errorf("%s: %d polls and %d bytes became %d and %d", name, polls, bytes, morePolls, moreBytes)
		}
	}
}

func TestALongLiteralCostsItsLengthPlusTheTexts(t *testing.T) {
	for _, opt := range []regexp.Options{{}, {Syntax: regexp.Literal, IgnoreCase: true}, {Syntax: regexp.Literal, WholeWord: true}} {
		for _, name := range []string{"filter", "all matches", "set"} {
			measure := func(n int) int64 {
				polls, _ := cost(t, jobs[name], engines.Cold, opt, strings.Repeat("a ", n)+"b", strings.Repeat("a ", 2*n))
				return polls
			}
			if polls, morePolls := measure(5000), measure(50000); morePolls > 12*(polls+1) {
				t.Errorf("%s %+v: %d polls became %d", name, opt, polls, morePolls)
			}
		}
	}
}

// Reading the text a byte at a time takes 25 polls or more.
func TestAMissingLiteralEndsALongSearch(t *testing.T) {
	match := onRegexp(func(ctx context.Context, re *regexp.Regexp, text string) error {
		return errorOf(re.MatchContext(ctx, text, regexp.Search{}))
	})
	for _, c := range []struct {
		syntax        regexp.Syntax
		pattern, text string
	}{
		{regexp.Perl, `(a|b)*a(a|b){15}c`, coinFlips(200_000)},
		{regexp.Perl, `^(a|b)*a(a|b){15}c`, coinFlips(200_000)},
		{regexp.Perl, `zq(z|q)*e`, strings.Repeat("zq", 100_000)},
		{regexp.Lua, `%b()`, strings.Repeat("(", 200_000)},
	} {
		for _, e := range []engines.Engine{engines.Cold, engines.Warm} {
			for name, run := range map[string]job{"match": match, "groups": jobs["groups"], "all matches": jobs["all matches"]} {
				if name == "match" && c.pattern[0] == '^' {
					continue // the DFA goes first, since it may well fail at once
				}
				if polls, _ := cost(t, run, e, regexp.Options{Syntax: c.syntax}, c.pattern, c.text); polls > 24 {
					t.Errorf("%s, %s, %s: %d polls", e.Name, name, c.pattern, polls)
				}
			}
		}
	}
}

func TestAGroupInALoopTakesConstantMemory(t *testing.T) {
	for pattern, unit := range map[string]string{`(a)*`: "a", `^(([a-z])+ ?)+$`: "word ", `^(?:(\w+)=(\w*);)*$`: "k=v;", `((?:[^"\\]|\\.)*)`: `a\"`} {
		re, text := regexp.MustCompileWith(pattern, inPerl), strings.Repeat(unit, 200_000/len(unit))
		var spans []int
		if bytes := testenv.Allocated(func() { spans = re.FindStringSubmatchIndex(text) }); bytes > 256<<10 || spans[1] != len(text) {
			t.Errorf("%s: got %v with %d bytes", pattern, spans, bytes)
		}
	}
}

package regexp_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/lpcregexp/lpcregexp/internal/testenv"
	"github.com/lpcregexp/lpcregexp/regexp"
)

var background = context.Background()

func TestQuotedTextMatchesJustItself(t *testing.T) {
	const text = `^a.*\1 (b|c)+? [d] {2} \{ <é> %d %% %- %. %( .- # $`
	for syntax := regexp.LPC; syntax <= regexp.LDMud; syntax++ {
		re := compile(t, syntax.Quote(text), regexp.Options{Syntax: syntax, Shorthands: true, BackRefs: true, Strict: true})
		if got := re.FindString("x" + text + "x"); got != text {
			t.Errorf("%v: %q finds %q", syntax, re, got)
		}
	}
	for _, syntax := range []regexp.Syntax{regexp.LPC, regexp.ERE, regexp.BRE} {
		if got := compile(t, syntax.Quote(""), regexp.Options{Syntax: syntax}).FindStringSubmatchIndex("a"); !slices.Equal(got, []int{0, 0}) {
			t.Errorf("%v: the empty text finds %v", syntax, got)
		}
	}
	if got := regexp.QuoteMeta("a.b\xff"); got != "a\\.b\xff" {
		t.Errorf("got %q", got)
	}
}

func TestTextMarshalling(t *testing.T) {
	var config struct {
		Pattern *regexp.Regexp
		Syntax  regexp.Syntax
	}
	const text = `{"Pattern":"^a+","Syntax":"ere"}`
	if err := json.Unmarshal([]byte(text), &config); err != nil || config.Pattern.FindString("aab") != "aa" {
		t.Fatalf("got %v, %v", config, err)
	}
	if again, _ := json.Marshal(config); string(again) != text {
		t.Errorf("got %s", again)
	}
	if err := config.Pattern.UnmarshalText([]byte("(")); !errors.Is(err, regexp.EPAREN) || config.Pattern.String() != "^a+" {
		t.Errorf("got %v, and the pattern is now %v", err, config.Pattern)
	}
}

func TestMustCompilePanicsWithTheCause(t *testing.T) {
	defer func() {
		if got := fmt.Sprint(recover()); !strings.Contains(got, "never closed") {
			t.Errorf("got %s", got)
		}
	}()
	regexp.MustCompile("(")
}

func TestSearchOptions(t *testing.T) {
	for _, c := range []struct {
		pattern, subject string
		at               regexp.Search
		want             string
	}{
		{"a*", "baac", regexp.Search{}, "[[0 0] [1 3] [4 4]]"},
		{"a*", "baac", regexp.Search{Adjacent: true}, "[[0 0] [1 3] [3 3] [4 4]]"},
		{"^a", "aaa", regexp.Search{Start: 1}, "[]"},
		{"^a", "aaa", regexp.Search{Start: 1, Rest: true}, "[[1 2] [2 3]]"},
		{"^a|a$", "aa", regexp.Search{NotBOL: true}, "[[1 2]]"},
		{"^a|a$", "aa", regexp.Search{NotEOL: true}, "[[0 1]]"},
		{".", "世界", regexp.Search{Start: 1}, "[[3 6]]"},
		{"(a)", "a", regexp.Search{NoGroups: true}, "[[0 1]]"},
	} {
		var all [][]int
		for sc := regexp.MustCompile(c.pattern).Scan(c.subject, c.at); sc.Next(background); {
			all = append(all, slices.Clone(sc.Spans()))
		}
		if got := fmt.Sprint(all); got != c.want {
			t.Errorf("%q on %q %+v: got %s, want %s", c.pattern, c.subject, c.at, got, c.want)
		}
	}
	for _, start := range []int{-1, 2} {
		if _, err := regexp.MustCompile("").FindContext(background, "a", regexp.Search{Start: start}); !errors.Is(err, regexp.INVARG) {
			t.Errorf("start %d: got %v", start, err)
		}
	}
}

func TestSubstitute(t *testing.T) {
	re := regexp.MustCompile("(a)|(b)")
	for template, want := range map[string]string{
		"<&>": "<a>-<b>", `\0\0`: "aa-bb", `[\1,\2]`: "[a,]-[,b]", `\&\\`: `&\-&\`, `\n$1%s\`: `\n$1%s\-\n$1%s\`, "": "-",
	} {
		if got, err := re.Substitute("a-b", template); got != want || err != nil {
			t.Errorf("%q: got %q, %v; want %q", template, got, err, want)
		}
	}
	if _, err := re.Substitute("no match", `\3`); !errors.Is(err, regexp.ESUBREG) {
		t.Errorf("a group that the pattern lacks: got %v", err)
	}
	if got, n, _ := re.SubstituteContext(background, "aaaa", "x", 2, regexp.Search{Start: 1}); got != "axxa" || n != 2 {
		t.Errorf("got %q, %d", got, n)
	}
	for _, spans := range [][]int{nil, {0}, {0, 2}, {1, 0}, {-1, 1}} {
		if _, err := re.ExpandTemplate("&", "a", spans); !errors.Is(err, regexp.INVARG) {
			t.Errorf("spans %v: got %v", spans, err)
		}
	}
}

func TestLargeResultsAreWhole(t *testing.T) {
	re, long := regexp.MustCompile("b"), strings.Repeat("x", 300)
	text := strings.Repeat("ab", 10000) + "c"
	for _, repl := range []string{"0123456789", long} {
		want := strings.ReplaceAll(text, "b", repl)
		if got, err := re.Substitute(text, repl); got != want || err != nil {
			t.Errorf("Substitute gives %d bytes, %v; want %d", len(got), err, len(want))
		}
		if got := re.ReplaceAllLiteralString(text, repl); got != want {
			t.Errorf("ReplaceAllLiteralString gives %d bytes, want %d", len(got), len(want))
		}
	}
	if !slices.Equal(re.Split(text, -1), strings.Split(text, "b")) {
		t.Error("Split differs from strings.Split")
	}
}

func TestATextThatIsRuledOutHidesNoError(t *testing.T) {
	re := regexp.MustCompile("wizard")
	re.MatchString(strings.Repeat("warm ", 2000))
	ctx := context.Background()
	cancelled, cancel := context.WithCancel(ctx)
	cancel()
	for _, c := range []struct {
		ctx      context.Context
		template string
		start    int
		want     error
	}{
		{ctx, "mage", 0, nil},
		{ctx, `\1`, 0, regexp.ESUBREG},
		{ctx, "mage", 99, regexp.INVARG},
		{cancelled, "mage", 0, context.Canceled},
	} {
		got, count, err := re.SubstituteContext(c.ctx, "a troll", c.template, -1, regexp.Search{Start: c.start})
		if !errors.Is(err, c.want) || count != 0 || err == nil && got != "a troll" {
			t.Errorf("%q from %d: got %q, %d, %v; want %v", c.template, c.start, got, count, err, c.want)
		}
	}
}

func TestAReplacementsErrorIsReturnedAsItIs(t *testing.T) {
	mine, calls := errors.New("mine"), 0
	_, _, err := regexp.MustCompile("a").ReplaceContext(background, "aa", -1, regexp.Search{}, func([]int) (string, error) {
		calls++
		return "", mine
	})
	if err != mine || calls != 1 {
		t.Errorf("got %v after %d calls", err, calls)
	}
}

func TestASetNamesItsBadPattern(t *testing.T) {
	_, err := regexp.CompileSet([]string{"a", "b(", "["}, regexp.Options{})
	var inSet *regexp.SetError
	var bad *regexp.Error
	if !errors.As(err, &inSet) || inSet.Index != 1 || !errors.As(err, &bad) || bad.Pattern != "b(" || !errors.Is(err, regexp.EPAREN) {
		t.Errorf("got %v", err)
	}
}

func TestSetMatches(t *testing.T) {
	long := strings.Repeat("é", 200)
	for _, c := range []struct {
		patterns []string
		opt      regexp.Options
		line     string
		want     []int
	}{
		{nil, regexp.Options{}, "a", nil},
		{[]string{"", "a", "a", "b", "[a-z]"}, regexp.Options{}, "aa", []int{0, 1, 2, 4}},
		{[]string{"says .*(yes|no)", "says .*maybe"}, regexp.Options{}, "Ann says no", []int{0}},
		{[]string{long + "a", long + "b"}, regexp.Options{}, long + "b", []int{1}},
		{[]string{"KISS", "\xe9A", "É"}, regexp.Options{IgnoreCase: true}, "\u212aiſs \xe9a é", []int{0, 1, 2}},
		{[]string{"a dragon.*gold"}, regexp.Options{IgnoreCase: true}, strings.Repeat("-", 8190) + "A DRAGON" + strings.Repeat("-", 9000) + "GOLD", []int{0}},
		{[]string{`(.)\1`, "b"}, regexp.Options{BackRefs: true}, "aa", []int{0}},
	} {
		set, err := regexp.CompileSet(c.patterns, c.opt)
		if err != nil {
			t.Fatal(err)
		}
		if got := set.Matches(c.line); !slices.Equal(got, c.want) {
			t.Errorf("%.40q: got %v, want %v", c.patterns, got, c.want)
		}
		if found := set.Scan(c.line, regexp.Search{}).Next(background); found != (c.want != nil) {
			t.Errorf("%.40q: a scan says %v", c.patterns, found)
		}
	}
}

func TestHints(t *testing.T) {
	for _, c := range []struct {
		pattern string
		opt     regexp.Options
		want    string // the texts at fault, and a part of the last message
		advice  string
	}{
		{`\d+\W`, regexp.Options{}, `\d \W`, "write [^A-Za-z0-9_]"},
		{"a{2,3}", regexp.Options{}, "{2,3}", "ERE"},
		{"[[:alpha:]]", regexp.Options{}, "[:alpha:]", "write [A-Za-z]"},
		{"%.%d", regexp.Options{}, "%. %d", "write [0-9]"},
		{`[%a\d]`, regexp.Options{}, `%a \d`, `"0-9"`},
		{`(a)\1\n\b`, regexp.Options{}, `\1 \n \b`, "shorthands"},
		{`\<\t\b`, regexp.Options{Syntax: regexp.MudOS}, `\b`, "backspace"},
		{"[:digit:]", regexp.Options{Syntax: regexp.ERE}, "[:digit:]", "[[:digit:]]"},
		{`a{2}\|b`, regexp.Options{Syntax: regexp.BRE}, `{2} \|`, "ERE"},
		{`\e\x1b\u4e00\p{Han}\A\Z\h\0\Q`, regexp.Options{Shorthands: true}, `\e \x \u \p \A \Z \h \0 \Q`, "Perl syntax"},
		{`[a\]b]`, regexp.Options{}, `\]`, "Perl syntax"},
		{`[\S][\x00][\.]`, regexp.Options{Syntax: regexp.ERE}, `\S \x \.`, "Perl syntax"},
		{`[\]\t\.][a\-c][\h]`, regexp.Options{Syntax: regexp.MudOS}, `\- \h`, "Perl syntax"},
		{`(.-)([a-z]-)`, regexp.Options{}, ".- -", "Lua syntax"},
		{`%b()%f[%S]%1%(%)`, regexp.Options{}, "%b %f %S %1 %( %)", "Lua syntax"},
		{`a\+b\?`, regexp.Options{Syntax: regexp.BRE}, `\+ \?`, "ERE syntax"},
		{"a{,3}", regexp.Options{Syntax: regexp.ERE}, "{,3}", "Perl syntax"},
		{"\\`a\\'", regexp.Options{}, "\\` \\'", "Perl syntax"},
		{`\<a%d.-`, regexp.Options{Syntax: regexp.Perl}, `\< %d .-`, "Lua syntax"},
		{`\e\Q%d\E[\]\d[:alpha:]]{2}`, regexp.Options{Syntax: regexp.Perl}, "", ""},
		{`\d[\w]a{2}|(b)+c*?`, regexp.Options{Syntax: regexp.Lua}, `\d \w {2} | + ?`, "Perl syntax"},
		{`%d.-%|%)+{x}`, regexp.Options{Syntax: regexp.Lua}, "", ""},
		{`what?\n\B\?`, regexp.Options{Syntax: regexp.LDMud}, `? \n`, "Perl syntax"},
		{`[a-z]-[0-9] \.- [/\] 5%b`, regexp.Options{}, "", ""},
		{`\\d \{2} {x} \%d 100% [\\d] \.`, regexp.Options{}, "", ""},
		{`\d[\w]\b\n[[:alpha:]]{2}`, regexp.Options{Syntax: regexp.ERE, Shorthands: true}, "", ""},
		{`\d%d`, regexp.Options{Syntax: regexp.Literal}, "", ""},
		{`%1 gives you %2 coins%*`, regexp.Options{Syntax: regexp.Wildcard}, "%1 %2 %*", "write *"},
		{`^You get * coins$`, regexp.Options{Syntax: regexp.Wildcard}, "^ $", "leave it out"},
		{`costs *$`, regexp.Options{Syntax: regexp.Wildcard}, "", ""},
		{`^* arrives`, regexp.Options{Syntax: regexp.Wildcard}, "^", "leave it out"},
		{`* arrives.$`, regexp.Options{Syntax: regexp.Wildcard}, "$", "leave it out"},
		{`^_^ *%* 50%* %done for 5`, regexp.Options{Syntax: regexp.Wildcard}, "", ""},
	} {
		var texts []string
		advice := ""
		for _, hint := range regexp.Hints(c.pattern, c.opt) {
			texts, advice = append(texts, c.pattern[hint.Offset:][:len(hint.Text)]), hint.Message
		}
		if got := strings.Join(texts, " "); got != c.want || !strings.Contains(advice, c.advice) {
			t.Errorf("%q: got %q, ending with %q", c.pattern, got, advice)
		}
		c.opt.Strict = true
		if _, err := regexp.CompileWith(c.pattern, c.opt); errors.Is(err, regexp.BADPAT) != (c.want != "" && c.opt.Syntax != regexp.Wildcard) {
			t.Errorf("%q: when strict, got %v", c.pattern, err)
		}
	}
}

func TestAWarmSearchAllocatesNothing(t *testing.T) {
	if testenv.Race {
		return // the detector empties pools at random
	}
	re, lines := regexp.MustCompile("[a-z]+ing$"), slices.Repeat([]string{"sing", "sang", "é"}, 2000)
	dst := make([]int, 0, len(lines))
	search := func() {
		re.MatchString("sing")
		re.Match([]byte(nil))
		re.FilterContext(background, dst, lines, false)
	}
	search()
	if allocs := testing.AllocsPerRun(10, search); allocs != 0 {
		t.Errorf("got %v allocations", allocs)
	}
}

// The budget is small, so that the DFA is built, grown, filled and dropped
// while other goroutines are using it.
func TestGoroutinesShareAPattern(t *testing.T) {
	const pattern = "(a|b)*a[ab][ab][ab][ab][ab][ab][ab][ab]$|^c"
	opt := regexp.Options{MaxDFA: 16 << 10}
	re := compile(t, pattern, opt)
	set, _ := regexp.CompileSet([]string{pattern}, opt)
	var lines []string
	var want []int
	for i := range 2000 {
		line := strings.NewReplacer("0", "a", "1", "b").Replace(fmt.Sprintf("%020b", i*7919%(1<<20)))
		lines = append(lines, line)
		if line[len(line)-9] == 'a' {
			want = append(want, i)
		}
	}
	var wg sync.WaitGroup
	for range 4 {
		wg.Add(1)
		go func() {
			defer wg.Done()
			for range 3 {
				if got, err := re.FilterContext(background, nil, lines, false); err != nil || !slices.Equal(got, want) {
					t.Errorf("got %d lines, %v; want %d", len(got), err, len(want))
				}
				for _, i := range want {
					if index, spans := set.First(lines[i]); index != 0 || spans[1] != 20 || re.FindString(lines[i]) != lines[i] {
						t.Errorf("%s: got %d, %v", lines[i], index, spans)
					}
				}
			}
		}()
	}
	wg.Wait()
	if cold := compile(t, pattern, opt).Size(); re.Size() <= cold || re.Size() > cold+opt.MaxDFA {
		t.Errorf("the size went from %d to %d", cold, re.Size())
	}
}

func TestAReplacementLooksAtTheContextAfterEachCallback(t *testing.T) {
	for _, text := range []string{"a", "aaa"} {
		ctx, cancel := context.WithCancel(background)
		calls := 0
		_, _, err := regexp.MustCompile("a").ReplaceContext(ctx, text, -1, regexp.Search{}, func([]int) (string, error) {
			calls++
			cancel()
			return "", nil
		})
		cancel()
		if err != context.Canceled || calls != 1 {
			t.Errorf("%q: got %v after %d calls", text, err, calls)
		}
	}
}

func TestASplitTakesLittleMoreThanItsResult(t *testing.T) {
	const count = 1 << 18
	re, text := regexp.MustCompile(","), strings.Repeat("ab,", count-1)
	var texts []string
	if bytes := testenv.Allocated(func() { texts, _ = re.SplitContext(background, text, -1) }); len(texts) != count || bytes > 21*count {
		t.Errorf("%d parts took %d bytes", len(texts), bytes)
	}
}

func TestTheGoSyntax(t *testing.T) {
	checkRows(t, regexp.Options{Syntax: regexp.Go}, []row{
		{`a$`, "a\n", "none"},
		{`(?m)^\z`, "a\n", ""},
		{`\s|\v`, "\u00a0\v", "\v"},
		{`[\w-.]+a{,2}`, "é-.a{,2}", "-.a{,2}"},
		{`\x{fffd}\b.`, "\xffa", "\xffa"},
	})
	checkRows(t, regexp.Options{Syntax: regexp.Go, IgnoreCase: true, Newline: true, WholeWord: true}, []row{{`^k.$`, "x\nKab\n\u212aé\n", "\u212aé"}})
	checkRows(t, regexp.Options{Syntax: regexp.Go, Bytes: true}, []row{{"\xff[^a]\\xa9", "\xffé", "\xffé"}})
	for pattern, want := range map[string]regexp.ErrorCode{
		`a(`: regexp.EPAREN, `a**`: regexp.BADRPT, `(?=a)`: regexp.BADPAT, "\xff": regexp.BADPAT, `a$b`: regexp.BADPAT, `\`: regexp.EESCAPE,
		`(a)(b)(c)`: regexp.ESPACE, `(?:(?:(?:a)))`: regexp.ESPACE, `(?:ab){600}`: regexp.ESPACE, `(?i)[a-\x{ffff}]`: regexp.ESPACE,
		`[(][(][(]\(\Q(((\E[a-\x{ffff}]`: "",
	} {
		_, err := regexp.CompileWith(pattern, regexp.Options{Syntax: regexp.Go, Strict: true, MaxGroups: 2, MaxNesting: 2, MaxProgram: 1000})
		if want == "" && err != nil || want != "" && !errors.Is(err, want) {
			t.Errorf("%s: got %v, want %v", pattern, err, want)
		}
	}
}

func TestLuasPatternsOnUTF8(t *testing.T) {
	for _, c := range []struct{ pattern, text, want string }{
		{`[а-я]+`, "Да, меч", "а"},
		{`%u%l+`, "да, Меч!", "Меч"},
		{`%a+`, "1 né 剑", "né"},
		{`%A+`, "é—1é", "—1"},
		{`%p`, "я«", "«"},
		{`^.`, "剑盾", "剑"},
		{`aé+`, "aééé", "aééé"},
		{`%é?x`, "éx", "éx"},
		{`[%«-]+`, "a«-»", "«-"},
		{`[^剑]`, "剑盾", "盾"},
		{`%b«»`, "ë«a«ë»»»", "«a«ë»»"}, // ë ends in the byte that « does
		{`%b「」`, strings.Repeat("「", 900) + "「a」", "「a」"},
		{`%b|…`, "||…a…", "||…a…"},
		{`%f[%a]%a`, "—яд", "я"},
		{`%a%f[%A]`, "яд.", "д"},
	} {
		if got := regexp.MustCompileWith(c.pattern, regexp.Options{Syntax: regexp.LuaUTF8}).FindString(c.text); got != c.want {
			t.Errorf("%s on %.20q: got %q, want %q", c.pattern, c.text, got, c.want)
		}
	}
}

func TestALuaPatternThatTakesACharacterForAByteGetsAHint(t *testing.T) {
	for pattern, want := range map[string]string{`[aя]`: "я", `xé+`: "é+", `%é-`: "é-", `é%d+`: "", "\xe9+": ""} {
		hints := regexp.Hints(pattern, regexp.Options{Syntax: regexp.Lua})
		if want == "" && hints != nil || want != "" && (len(hints) != 1 || hints[0].Text != want || !strings.Contains(hints[0].Message, "lua-utf8")) {
			t.Errorf("%s: got %v", pattern, hints)
		}
		for _, opt := range []regexp.Options{{Syntax: regexp.LuaUTF8}, {Syntax: regexp.Lua, Bytes: true}} {
			if hints := regexp.Hints(pattern, opt); hints != nil {
				t.Errorf("%s with %+v: got %v", pattern, opt, hints)
			}
		}
	}
	if _, err := regexp.CompileWith(`é+`, regexp.Options{Syntax: regexp.Lua, Strict: true}); err != nil {
		t.Errorf("Strict refuses a pattern that it has accepted before: %v", err)
	}
}

func TestTheWildcardSyntax(t *testing.T) {
	checkRows(t, regexp.Options{Syntax: regexp.Wildcard, Newline: true}, []row{
		{`You get * coins`, "You get 5 coins", "You get 5 coins|5"},
		{`You get * coins`, "You get 5 coins\n", "none"},
		{`* says *`, "a says b says\nc", "a says b says\nc|a|b says\nc"},
		{`**`, "ab", "ab||ab"},
		{`a?\*\\\b.\`, `a?*\\b.\`, `a?*\\b.\`},
		{``, "a", "none"},
	})
}

func TestQuoteInEverySyntax(t *testing.T) {
	const text = "a.*\\*?(%d-)[^$]{1} #\xffé"
	for syntax := regexp.LPC; syntax <= regexp.LuaUTF8; syntax++ {
		re := regexp.MustCompileWith(syntax.Quote(text), regexp.Options{Syntax: syntax, Strict: true})
		if re.FindString(text) != text || re.NumSubexp() != 0 {
			t.Errorf("%v: %q does not match", syntax, re)
		}
	}
}

func TestAnAnchoredSearch(t *testing.T) {
	re := compile(t, `[a-z]+|[0-9]|^-`, regexp.Options{})
	for start, want := range []string{"[0 2]", "[1 2]", "[2 3]", "[]", "[4 5]"} {
		if got, _ := re.FindContext(background, "ab1-c", regexp.Search{Start: start, Anchored: true}); fmt.Sprint(got) != want {
			t.Errorf("at %d: got %v, want %s", start, got, want)
		}
	}
	if got, n, _ := re.SubstituteContext(background, "ab1-c", "<&>", -1, regexp.Search{Anchored: true}); got != "<ab><1>-c" || n != 2 {
		t.Errorf("a scan gave %q", got)
	}
}

func TestWhatAllocatesNothing(t *testing.T) {
	for _, text := range []string{"Ann says: hello", "nothing", strings.Repeat("so ", 5000) + "Ann says: hello"} {
		re, dst, b := compile(t, `(\w+) says: (.*)`, regexp.Options{Syntax: regexp.Perl}), make([]int, 1, 8), []byte(text)
		call := func() { re.AppendSpans(dst, text); re.FindString(text); re.Find(b); re.MatchString(text) }
		for range 1000 {
			call()
		}
		if got := testing.AllocsPerRun(20, call); got != 0 && !testenv.Race {
			t.Errorf("%.20q: %v allocations", text, got)
		}
		if got, want := re.AppendSpans(dst, text), append([]int{0}, re.FindStringSubmatchIndex(text)...); !slices.Equal(got, want) {
			t.Errorf("%.20q: got %v, want %v", text, got, want)
		}
	}
}

func TestAListOfSpansIsNotCopiedAsItGrows(t *testing.T) {
	re, text := compile(t, strings.Repeat("(b)?", 87)+"(a)", regexp.Options{}), strings.Repeat("a", 5000)
	const needed = 5000 * 89 * 16
	if got := testenv.Allocated(func() { re.FindAllStringSubmatchIndex(text, -1) }); got > needed*5/4 {
		t.Errorf("%d bytes of spans took %d", needed, got)
	}
}

// doneOnceAwaited is done from the third time that anyone asks, which is while parsing.
type doneOnceAwaited struct {
	context.Context
	cancel func()
	asked  int
}

func (c *doneOnceAwaited) Done() <-chan struct{} {
	c.asked++
	if c.asked == 3 {
		c.cancel()
	}
	return c.Context.Done()
}

func TestADeadlineDoesNotWaitForGosParser(t *testing.T) {
	ctx, cancel := context.WithCancel(background)
	defer cancel()
	bad := "(?i)" + strings.Repeat(`[B-\x{1e942}]`, 30) + "(" // which it would find out last
	if _, err := regexp.CompileContext(&doneOnceAwaited{Context: ctx, cancel: cancel}, bad, regexp.Options{Syntax: regexp.Go}); err != context.Canceled {
		t.Errorf("got %v", err)
	}
}

func TestFilterGivesTheLinesThatMatch(t *testing.T) {
	re := regexp.MustCompile("7$")
	for _, count := range []int{0, 7, 8, 129, 5000} {
		var lines, want []string
		for i := range count {
			lines = append(lines, strconv.Itoa(i))
			if i%10 == 7 {
				want = append(want, lines[i])
			}
		}
		if got := re.Filter(lines); !reflect.DeepEqual(got, want) {
			t.Errorf("of %d lines: got %q", count, got)
		}
	}
}

func TestFindStringNamed(t *testing.T) {
	for _, c := range []struct {
		pattern, text string
		want          map[string]string
	}{
		{`(?<a>x)`, "y", nil},
		{`(x)`, "x", map[string]string{}},
		{`(?<a>x*)(?<b>y)?(z)`, "z", map[string]string{"a": ""}},
		{`(?<n>x)?(?<n>y)(?<n>z)`, "yz", map[string]string{"n": "y"}},
	} {
		if got := compile(t, c.pattern, regexp.Options{Syntax: regexp.Perl}).FindStringNamed(c.text); !reflect.DeepEqual(got, c.want) {
			t.Errorf("%s on %q: got %#v", c.pattern, c.text, got)
		}
	}
}

func TestReplaceAllStringSubmatchFunc(t *testing.T) {
	re := compile(t, `(?<=-)(a)?(b*)`, regexp.Options{Syntax: regexp.Perl})
	const text = "-ab-bb- a"
	var kept [][]string
	got := re.ReplaceAllStringSubmatchFunc(text, func(groups []string) string {
		kept = append(kept, groups)
		return `$1\1` + groups[2]
	})
	if got != `-$1\1b-$1\1bb-$1\1 a` || !reflect.DeepEqual(kept, re.FindAllStringSubmatch(text, -1)) {
		t.Errorf("got %q, from %q", got, kept)
	}
}

func TestAnErrorInTheGoSyntaxHasItsPlace(t *testing.T) {
	for pattern, want := range map[string]int{`You get ([0-9]+ coins`: 8, `(a) b)`: 5, `[a] [a`: 4, `[OOC Ann`: 0, `[**]a**`: 5, `\\y\y`: 3, `*`: 0} {
		_, err := regexp.CompileWith(pattern, regexp.Options{Syntax: regexp.Go})
		if err == nil || !strings.Contains(err.Error(), " at offset "+strconv.Itoa(want)+":") {
			t.Errorf("%s: got %v, want the offset %d", pattern, err, want)
		}
	}
}

package regexp_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/lpcregexp/lpcregexp/regexp"
)

// A row is a pattern, a subject, and the match and its groups with | between
// them: - for a group that took no part, and "none" for no match.
type row struct{ pattern, subject, want string }

func show(s string, spans []int) string {
	if spans == nil {
		return "none"
	}
	var parts []string
	for span := range slices.Chunk(spans, 2) {
		if span[0] < 0 {
			parts = append(parts, "-")
		} else {
			parts = append(parts, s[span[0]:span[1]])
		}
	}
	return strings.Join(parts, "|")
}

func compile(t testing.TB, pattern string, opt regexp.Options) *regexp.Regexp {
	t.Helper()
	re, err := regexp.CompileWith(pattern, opt)
	if err != nil {
		t.Fatal(err)
	}
	return re
}

// checkRows runs each row on the backtracker, the Pike VM and the DFA.
func checkRows(t *testing.T, opt regexp.Options, rows []row) {
	t.Helper()
	pike := opt
	pike.MaxMemory = 1
	for _, r := range rows {
		warm := compile(t, r.pattern, opt)
		warm.MatchString(strings.Repeat("\x01", 10000))
		for i, re := range []*regexp.Regexp{compile(t, r.pattern, opt), compile(t, r.pattern, pike), warm} {
			if got := show(r.subject, re.FindStringSubmatchIndex(r.subject)); got != r.want {
				t.Errorf("engine %d: %q on %q gives %q, want %q", i, r.pattern, r.subject, got, r.want)
			}
		}
	}
}

func TestTheLPCManualsSyntax(t *testing.T) {
	checkRows(t, regexp.Options{}, []row{
		{"", "abc", ""},
		{"x|", "abc", ""},
		{"cat|dog", "hotdog", "dog"},
		{"ab*c", "ac", "ac"},
		{"ab+c", "ac", "none"},
		{"ab+c", "abbc", "abbc"},
		{"ab?c", "abbc", "none"},
		{"(ab)+", "ababa", "abab|ab"},
		{"a.c", "a\nc", "a\nc"},
		{"a.c", "a\x00c", "a\x00c"},
		{"^b", "a\nb", "none"},
		{"a$", "a\n", "none"},
		{"a^b", "a^b", "none"},
		{`\d\.\n`, "d.n", "d.n"},
		{"a{2}", "aa a{2}", "a{2}"},
		{"a]", "a]", "a]"},
		{"[0-9]+", "ab42", "42"},
		{"[^0-9]+", "4a\nb2", "a\nb"},
		{"[]a]+", "b]a", "]a"},
		{"[^]a]", "]ab", "b"},
		{"[-a]+", "b-a", "-a"},
		{"[a-]+", "b-a", "-a"},
		{"[a-c-e]+", "-bde", "bde"},
		{`[\n]+`, "\n\\n", `\n`},
		{"[[:alpha:]]", "xa]", "a]"},
	})
}

func TestTheLPCManualsAmbiguityRules(t *testing.T) {
	checkRows(t, regexp.Options{}, []row{
		{"(ab|a)(b*)c", "abc", "abc|ab|"},
		{"ab*", "xabbbby", "abbbb"},
		{"ab*", "xabyabbbz", "ab"},
		{"a|ab", "ab", "a"},
		{"(a|ab)(c|bcd)", "abcd", "abcd|a|bcd"},
		{"(a*)(a+)", "aaa", "aaa|aa|a"},
		{"((a)|b)+", "ab", "ab|b|a"},
		{"(a)|b", "b", "b|-"},
		{"(a*)*", "b", "|"},
		{"(a*)+b", "aab", "aab|aa"},
		{"ab|abc|a|b|abcd", "abcd", "ab"},
		{"abc|ab|b|ac|a|ad", "ad", "a"},
	})
}

func TestMudOSSyntax(t *testing.T) {
	checkRows(t, regexp.Options{Syntax: regexp.MudOS}, []row{
		{`\b\t\r\n`, "\b\t\rn", "\b\t\rn"},
		{`\<or\>`, "sword or", "or"},
		{`\< `, " a", " "},
		{` \>`, "a ", " "},
		{`[\]a]+`, `\]a`, "]a"},
		{`[a\-c]+`, "-b", "b"},
		{`[\^a]+`, "b^a", "^a"},
		{`[\t]`, "t\t", "\t"},
	})
}

func TestPOSIXRules(t *testing.T) {
	checkRows(t, regexp.Options{Syntax: regexp.ERE}, []row{
		{"bb*", "abbbc", "bbb"},
		{"(wee|week)(knights|nights)", "weeknights", "weeknights|week|nights"},
		{"(.*).*", "abc", "abc|abc"},
		{"(a*)*", "bc", "|"},
		{"(b*)+", "bbb", "bbb|bbb"},
		{"a|ab", "ab", "ab"},
		{"((a)|b)+", "ab", "ab|b|-"},
		{"(a?){3}", "aa", "aa|"},
		{"a{2,3}", "aaaa", "aaa"},
		{"a{,2})", "a{,2})", "a{,2})"},
		{"a()b", "ab", "ab|"},
		{"[[.-.]-0]+", "a-./0", "-./0"},
		{"[[.space.][.DEL.][.US.][.right-brace.][=grave-accent=]]+", "a \x7f\x1f}`", " \x7f\x1f}`"},
		{"[[:upper:]][[:lower:]]+", "aÉté", "Été"},
		{"[[:digit:]]+", "٣3", "3"},
		{"[[:<:]]é[[:>:]]", "cé é", "é"},
		{"[[:<:]] ", " a", "none"},
		{`(a)\1`, "aa a1", "a1|a"},
	})
	checkRows(t, regexp.Options{Syntax: regexp.BRE}, []row{
		{"a|b+?(c){d}", "a|b+?(c){d}", "a|b+?(c){d}"},
		{`\(a\)\{2\}`, "aaa", "aa|a"},
		{"*a^$b", "*a^$b", "*a^$b"},
		{`\(^*a$\)`, "*a", "*a|*a"},
	})
	checkRows(t, regexp.Options{Syntax: regexp.Literal}, []row{{`a.*\`, `aa.*\`, `a.*\`}})
}

func TestBackReferences(t *testing.T) {
	checkRows(t, regexp.Options{Syntax: regexp.BRE, BackRefs: true}, []row{
		{`\([bc]\)\1`, "bcc", "cc|c"},
		{`\(a*\)*x\1`, "ax", "ax|"},
		{`\(a\)*b\1`, "b", "none"},
	})
	checkRows(t, regexp.Options{Syntax: regexp.ERE, BackRefs: true}, []row{{`(a|ab)(b?)x\2?`, "abx", "abx|ab|"}})
	for _, syntax := range []regexp.Syntax{regexp.LPC, regexp.MudOS} {
		checkRows(t, regexp.Options{Syntax: syntax, BackRefs: true, IgnoreCase: true}, []row{
			{`(a|ab)(b?)x\2?`, "abx", "abx|a|b"},
			{`^(a*)*b\1$`, "aaba", "aaba|a"},
			{`(a*)+(b)\2`, "aabb", "aabb|aa|b"},
			{`()(a*|b)*\1`, "aab", "aab||b"},
			{`()(a*|b)*\1`, "b", "||"},
			{`(k+) \1`, "k \u212a", "k \u212a|k"},
			{`(.)\1`, "\xff\xfe\xe4世", "none"},
		})
	}
}

func TestCharacters(t *testing.T) {
	checkRows(t, regexp.Options{}, []row{
		{"^.$", "世", "世"},
		{"世+", "世世界", "世世"},
		{"[à-ü]", "aé", "é"},
		{"^..$", "\xe4\xb8", "\xe4\xb8"},
		{"[^a]", "\xff", "\xff"},
		{"\ufffd|[\x01-\U0010ffff]", "\xff", "none"},
		{"\xe9.", "\xe9世", "\xe9\xe4"}, // the pattern is not UTF-8, so characters are bytes
	})
	checkRows(t, regexp.Options{Bytes: true, IgnoreCase: true, Shorthands: true}, []row{
		{"^...$", "世", "世"},
		{"é", "É", "none"},
		{"k", "\u212aK", "K"},
		{`\w+`, "éa", "a"},
	})
	checkRows(t, regexp.Options{IgnoreCase: true}, []row{
		{"straße", "STRAẞE", "STRAẞE"},
		{"σ+", "Σσς", "Σσς"},
		{"[^x]", "Xxy", "y"},
		{"[а-я]+", "ДА", "ДА"},
		{"[j-l]", "\u212a", "\u212a"},
	})
}

func TestNewline(t *testing.T) {
	checkRows(t, regexp.Options{Newline: true}, []row{
		{"^b$", "a\nb\nc", "b"},
		{"a.*", "ab\nc", "ab"},
		{"a[^x]*", "ab\nc", "ab"},
		{"a[\n]b", "a\nb", "a\nb"},
	})
}

func TestShorthands(t *testing.T) {
	for _, syntax := range []regexp.Syntax{regexp.LPC, regexp.MudOS, regexp.ERE, regexp.BRE} {
		checkRows(t, regexp.Options{Syntax: syntax, Shorthands: true}, []row{
			{`\d\D\s\S\w\W`, "1a b_!", "1a b_!"},
			{`\n\r\t`, "\n\r\t", "\n\r\t"},
			{`\b.\B`, "a bé", "b"},
			{`\<.\>`, " ab é", "é"},
			{`\< `, " a", "none"},
			{`[\w-.][\w-.]*`, " a-é.1 ", "a-é.1"},
			{`[^\d\s\n]`, "1 \nx", "x"},
			{`[\\d]*`, `\d1`, `\d`},
		})
	}
}

func TestWholeWordsAndLines(t *testing.T) {
	checkRows(t, regexp.Options{WholeWord: true}, []row{{"a|ab", "cab ab", "ab"}, {"-a", "b-a -a", "-a"}, {"a", "éa", "none"}})
	checkRows(t, regexp.Options{WholeLine: true}, []row{{"a|ab", "ab", "ab"}, {"a|b", "ab", "none"}})
}

func TestErrorsHaveACodeAndAPlace(t *testing.T) {
	for _, c := range []struct {
		syntax  regexp.Syntax
		pattern string
		code    regexp.ErrorCode
		offset  int
	}{
		{regexp.LPC, "a**", regexp.BADRPT, 2},
		{regexp.LPC, "a*?", regexp.BADRPT, 2},
		{regexp.LPC, "a|+", regexp.BADRPT, 2},
		{regexp.LPC, "a(b(c)", regexp.EPAREN, 1},
		{regexp.LPC, "ab)", regexp.EPAREN, 2},
		{regexp.LPC, "a[]", regexp.EBRACK, 1},
		{regexp.LPC, "[z-a]", regexp.ERANGE, 2},
		{regexp.LPC, `ab\`, regexp.EESCAPE, 2},
		{regexp.MudOS, `[a\]`, regexp.EBRACK, 0},
		{regexp.ERE, "", regexp.EMPTY, 0},
		{regexp.ERE, "a|", regexp.EMPTY, 1},
		{regexp.ERE, "^*", regexp.BADRPT, 1},
		{regexp.ERE, "a{1", regexp.EBRACE, 1},
		{regexp.ERE, "a{256}", regexp.BADBR, 1},
		{regexp.ERE, "a{2,1}", regexp.BADBR, 1},
		{regexp.ERE, "[a-c-e]", regexp.ERANGE, 4},
		{regexp.ERE, "[a-[:digit:]]", regexp.ERANGE, 2},
		{regexp.ERE, "[[=a=]-c]", regexp.ERANGE, 6},
		{regexp.ERE, "[[:word:]]", regexp.ECTYPE, 1},
		{regexp.ERE, "[[.ch.]]", regexp.ECOLLATE, 1},
		{regexp.BRE, `a\}`, regexp.EBRACE, 1},
		{regexp.BRE, `\(a\)\1`, regexp.ESUBREG, 5},
		{regexp.Literal, "", regexp.EMPTY, 0},
		{99, "", regexp.INVARG, 0},
	} {
		_, err := regexp.CompileWith(c.pattern, regexp.Options{Syntax: c.syntax})
		var e *regexp.Error
		if !errors.As(err, &e) || !errors.Is(err, c.code) || e.Offset != c.offset || e.Pattern != c.pattern {
			t.Errorf("%v %q: got %#v, want %v at %d", c.syntax, c.pattern, err, c.code, c.offset)
		}
	}
}

func TestErrorMessages(t *testing.T) {
	long := strings.Repeat("a", 1000)
	for _, c := range []struct {
		pattern string
		opt     regexp.Options
		want    string
	}{
		{`%s\.(`, regexp.Options{}, `bad pattern "%s\.(" at offset 4: this ( is never closed`},
		{"\x1b\xff[", regexp.Options{}, `bad pattern "\x1b\xff[" at offset 2: this [ is never closed`},
		{long + ")" + long, regexp.Options{}, `bad pattern ..."` + long[:24] + ")" + long[:23] + `"... at offset 1000: this ) closes no (`},
		{`\(a\)\1`, regexp.Options{Syntax: regexp.BRE}, `bad pattern "\(a\)\1" at offset 5: \1 is a back-reference, which needs Options.BackRefs`},
		{`(a\1)`, regexp.Options{BackRefs: true}, `bad pattern "(a\1)" at offset 2: \1 refers to a group that has not ended before it`},
		{"(?:a)", regexp.Options{}, `bad pattern "(?:a)" at offset 1: this ? has nothing before it to repeat; for a non-capturing group, use the Perl syntax`},
		{"(?<!a)", regexp.Options{Syntax: regexp.ERE}, `bad pattern "(?<!a)" at offset 1: this ? has nothing before it to repeat; for lookbehind, use the Perl syntax`},
		{"()()", regexp.Options{MaxGroups: 1}, `bad pattern "()()" at offset 2: the pattern has more than 1 groups; Options.MaxGroups raises the limit`},
		{"a", regexp.Options{MaxDFA: -1}, "a limit in Options is negative"},
	} {
		if _, err := regexp.CompileWith(c.pattern, c.opt); err == nil || err.Error() != c.want {
			t.Errorf("got %v\nwant %s", err, c.want)
		}
	}
}

func TestACombiningMarkIsPartOfItsWord(t *testing.T) {
	checkRows(t, regexp.Options{Syntax: regexp.ERE, Shorthands: true}, []row{
		{`\w+`, "किताब", "किताब"},
		{`\w+`, "cafe\u0301s!", "cafe\u0301s"},
		{`\<.+\>`, " नमस्ते ", "नमस्ते"},
		{`[[:alpha:]]+`, "किताब", "किताब"},
		{`[[:alpha:]]+`, "Ⅷe\u0301", "Ⅷe"},
		{`[[:alnum:]]+`, "कि२", "कि२"},
	})
	checkRows(t, regexp.Options{WholeWord: true}, []row{{"राम", "रामायण", "none"}, {"राम", "श्री राम", "राम"}})
}

package regexp_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/lpcregexp/lpcregexp/regexp"
)

var perl = regexp.Options{Syntax: regexp.Perl, BackRefs: true}

func TestPerlsCharactersAndClasses(t *testing.T) {
	checkRows(t, perl, []row{
		{`\a\e\f\n\r\t\0\033\o{33}\x1b\x{5251}\u5251\cM\18`, "\a\x1b\f\n\r\t\x00\x1b\x1b\x1b剑剑\r\x018", "\a\x1b\f\n\r\t\x00\x1b\x1b\x1b剑剑\r\x018"},
		{`\Qa.(\E+\é\_`, "a.((é_", "a.((é_"},
		{`[\Qa]\E-\x{62}\b]+`, "-a]^\bb", "a]^\bb"},
		{`[]\-a-]+`, "b]-a", "]-a"},
		{`[^\W\d]+[[:^alpha:]]`, "1é_1", "é_1"},
		{`\h\v\H\V\N`, "\u00a0\u2028ab\n\t\nabc", "\t\nabc"},
		{`\R{2}`, "\r\n", "none"},
		{`\R+`, "a\r\n\n\u0085", "\r\n\n\u0085"},
		{`\p{Han}\pL\p{^Lu}\P{sc=Greek}\p{ l& }`, "剑ééaA", "剑ééaA"},
		{`(?i)\p{Lu}`, "a", "none"},
		{`\d`, "२", "none"},
		{`a{,2}b{1000}x{,}`, "aaa" + strings.Repeat("b", 1000) + "x{,}", "aa" + strings.Repeat("b", 1000) + "x{,}"},
	})
	checkRows(t, regexp.Options{Syntax: regexp.Perl, ASCII: true, IgnoreCase: true}, []row{
		{`\w+\b.`, "é\u212aaé", "aé"},
		{`[\s[:upper:]]+`, "É\u00a0a ", "a "},
		{`É\pL`, "éé", "éé"},
	})
}

func TestPerlsPlacesAndFlags(t *testing.T) {
	checkRows(t, perl, []row{
		{`.+$`, "a\nb\n", "b"},
		{`a\Z`, "a\n", "a"},
		{`a\z`, "a\n", "none"},
		{`(?m)^\s*\z`, "a\n", "none"},
		{`(?m)a$[^x]^b`, "a\nb", "a\nb"},
		{`(?s)a.(?-s).`, "a\n\na\nb", "a\nb"},
		{`a(?i)b|c`, "AB C", "C"},
		{`(a(?i)b)c`, "aBC aBc", "aBc|aB"},
		{`(?i)a(?-i:b)k`, "ABK Ab\u212a", "Ab\u212a"},
		{"(?x) a + # comment\n \\  [ ] (?#)b", "aa  b", "aa  b"},
		{`(?U)(a+)(a+?)`, "aaa", "aaa|a|aa"},
	})
	re := compile(t, `^a$|\Ab\Z`, perl)
	for text, want := range map[string]bool{"a": false, "a\n": false, "b\n": true} {
		if got, _ := re.MatchContext(background, text, regexp.Search{NotBOL: text != "a\n", NotEOL: true}); got != want {
			t.Errorf("%q in the middle of a line: got %v", text, got)
		}
	}
}

func TestPerlsConstructs(t *testing.T) {
	checkRows(t, perl, []row{
		{`^(?!.*pipe).* goes out\.$`, "Your pipe goes out.", "none"},
		{`(?=(\w+))\w\w`, "abc", "ab|abc"},
		{`(?!(a))\w`, "ab", "b|-"},
		{`(?<=(a|b){2})c`, "abc", "c|b"},
		{`(?<=(\w+) (\w*))!`, "go north!", "!|go|north"},
		{`(?<!^\s*)#`, "  # a#", "#"},
		{`(?<=é.)x`, "é剑x", "x"},
		{`(?>a|ab)c`, "abc", "none"},
		{`a++a|b?+b`, "aabb", "bb"},
		{`(?<n>a)(?P<m>b)\k<n>(?P=m)\g{1}\g-1\k{n}`, "abababa", "abababa|a|b"},
		{`^(a\1?){3}$`, "aaaaaa", "aaaaaa|aaa"},
		{`^(?:\2b|(a)(c))+$`, "accb", "accb|a|c"},
		{`(a+)(?i)\1`, "aA", "aA|a"},
		{`(\w+) .*(?<=\1)!`, "ab cab!", "ab cab!|ab"},
	})
}

func TestWhatPerlHasAndWeLackIsNamed(t *testing.T) {
	for pattern, name := range map[string]string{
		`(?R)`: "recursion", `(a)(?1)`: "recursion", `(?-1)`: "recursion", `(?&n)`: "recursion", `\g<1>`: "recursion",
		`(?(1)a|b)`: "conditional", `(?|a)`: "branch reset", `(*SKIP)`: "verb", `(?C1)`: "callout",
		`(?=\K)`: `\K`, `(*ANYCRLF)a`: "(*ANYCRLF), a verb", `(*MARK:a)`: "(*MARK:", `(?R)a`: "(?R),", `(?n)`: "(?n),", `[\N{U+41}]`: `\N{U+41}, a named`,
		`\X`: `\X`, `\C`: `\C`, `\y`: `unknown escape \y`, `[\R]`: `\R is not one character`, `\N{U+41}`: "named character",
		`\b{wb}`: "boundary", `(?xx)`: "flag", `\p{Foo}`: "Unicode property", `[[.a.]]`: "collating",
		`(?<=(a+)\1)`: "same lookbehind",
	} {
		if _, err := regexp.CompileWith(pattern, perl); err == nil || !strings.Contains(err.Error(), "not supported") || !strings.Contains(strings.SplitN(err.Error(), ": ", 2)[1], name) {
			t.Errorf("%s: got %v", pattern, err)
		}
	}
}

func TestPerlsErrors(t *testing.T) {
	for code, patterns := range map[regexp.ErrorCode]string{
		regexp.BADRPT:  `*a a** a{2}{3} a*?+ ^* \b+ (?i)*`,
		regexp.BADBR:   `a{2,1} a{65536}`,
		regexp.EPAREN:  `(?:a (?i (?#a a)`,
		regexp.EBRACK:  `[a [] [a\] [\Qa]`,
		regexp.ERANGE:  `[z-a] [\d-z] [a-\d]`,
		regexp.ECTYPE:  `[:alpha:] [[:foo:]] \p{Han \p`,
		regexp.EESCAPE: `\ \x{110000} \x{d800} \x{1 \o8 \u12 \c \k \g{1 [\`,
		regexp.ESUBREG: `\1 (a)\2 \k<n> \g{-1} \g0`,
		regexp.BADPAT:  `(?<1>a) (?<>a) (?P<n`,
	} {
		for _, pattern := range strings.Fields(patterns) {
			if _, err := regexp.CompileWith(pattern, perl); !errors.Is(err, code) {
				t.Errorf("%s: got %v, want %v", pattern, err, code)
			}
		}
	}
	if _, err := regexp.CompileWith(`(?<n>a)\k<n>`, regexp.Options{Syntax: regexp.Perl}); !errors.Is(err, regexp.ESUBREG) {
		t.Errorf("without BackRefs: got %v", err)
	}
}

func TestNames(t *testing.T) {
	re := compile(t, `(?<verb>\w+) (\d+ )?(?'item'\w+)`, perl)
	if got := re.SubexpNames(); !slices.Equal(got, []string{"", "verb", "", "item"}) || re.SubexpIndex("item") != 3 || re.SubexpIndex("") != -1 {
		t.Errorf("got %q", got)
	}
	if got := re.ReplaceAllString("get key;", "${item}s$2 $verb $verbs$$"); got != "keys get $;" {
		t.Errorf("got %q", got)
	}
}

func TestExplainingPerl(t *testing.T) {
	const want = `in order:
  a place that is not preceded by (lookbehind):
    the text "a"
  group 1, named n:
    1 or more times, as few as will do:
      the text "b"
  the first way that this matches, giving nothing back (atomic):
    optionally:
      the text "c", in any case
`
	if got, err := regexp.Explain(`(?<!a)(?<n>b+?)(?i)c?+`, perl); got != want {
		t.Errorf("got %s%v", got, err)
	}
}

func TestGroupsOfOneName(t *testing.T) {
	checkRows(t, perl, []row{
		{`(?:(?<n>a)|(?<n>b))\k<n>`, "abb", "bb|-|b"},
		{`(?J)(?<n>a)(?<n>b)\k<n>`, "abb aba", "aba|a|b"},
		{`(?:(?<n>a)|(?<n>b)|c)\k<n>`, "cc", "none"},
	})
	re := compile(t, `(?<n>a)|(?<n>b)`, perl)
	if got := re.ReplaceAllString("ab", "<${n}>"); got != "<a><b>" || re.SubexpIndex("n") != 1 || re.SubexpNames()[2] != "n" {
		t.Errorf("got %q and the index %d", got, re.SubexpIndex("n"))
	}
}

func TestLongPropertyNamesAndFormatCharacters(t *testing.T) {
	checkRows(t, perl, []row{
		{`\p{Letter}\p{Decimal_Number}\p{gc=Uppercase Letter}\p{White_Space}\p{ASCII}\P{Assigned}`, "é२É\u00a0~\u0378", "é२É\u00a0~\u0378"},
		{`\p{Other}\p{Cased_Letter}\p{Hex_Digit}`, "\x01éF", "\x01éF"},
		{`^[[:print:]]+[[:graph:]]$`, "👩\u200d🚀 \u00ad", "👩\u200d🚀 \u00ad"},
	})
}

func TestHintsOfImpossibleText(t *testing.T) {
	for pattern, want := range map[string]string{
		`^You wake\.$ `: "$", `a^b`: "^", `(a$)b`: "$", `x(^y|z)`: "^", `a\z\n`: `\z`, `a\Z\n\n`: `\Z`, `.\Ga`: `\G`,
		`(?m)a$\r\n`: "$", `(?m)a ^b`: "^", `a$ +`: "$", `\b{end}`: `\b{end}`,
		`a$\n`: "", `a$\s`: "", `a$ ?`: "", `(?m)a$\n^b`: "", `(?m)a$ *\nb`: "", `a(^|,)b`: "", `(^a|b)+`: "", `a(?!^)b`: "", `a\Kb`: "", `a\Rb`: "",
		`(?=a$)ab?`: "", `\bx{2}`: "",
	} {
		var got string
		for _, hint := range regexp.Hints(pattern, perl) {
			got += hint.Text
		}
		if got != want {
			t.Errorf("%s: got hints for %q, want %q", pattern, got, want)
		}
	}
	if hints := regexp.Hints(`costs $5`, regexp.Options{}); len(hints) != 1 || hints[0].Offset != 6 {
		t.Errorf("in the LPC syntax: got %v", hints)
	}
	for pattern, want := range map[string]int{"[äö]": 1, "[\x80-\xff]": 0, "ä": 0} {
		if hints := regexp.Hints(pattern, regexp.Options{Syntax: regexp.Lua}); len(hints) != want || want > 0 && !strings.Contains(hints[0].Message, "lua-utf8") {
			t.Errorf("%q in Lua: got %v", pattern, hints)
		}
	}
}

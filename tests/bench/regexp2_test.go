package main

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/dlclark/regexp2/v2"

	"github.com/lpcregexp/lpcregexp/regexp"
)

// This file checks what "Moving from regexp2", in docs/go.md, says of both packages.

var perlSyntax = regexp.Options{Syntax: regexp.Perl}

const refused = "refused"

func matchesOfRegexp2(pattern, text string, opt regexp2.RegexOptions) string {
	re, err := regexp2.Compile(pattern, opt)
	if err != nil {
		return refused
	}
	var all []string
	for m := must(re.FindStringMatch(text)); m != nil; m = must(re.FindNextMatch(m)) {
		all = append(all, m.String())
	}
	return fmt.Sprintf("%q", all)
}

func ourMatches(pattern, text string, opt regexp.Options) string {
	re, err := regexp.CompileWith(pattern, opt)
	if err != nil {
		return refused
	}
	return fmt.Sprintf("%q", re.FindAllString(text, -1))
}

func TestTheOptionsOfRegexp2(t *testing.T) {
	for _, c := range []struct {
		theirs              regexp2.RegexOptions
		ours                regexp.Options
		flag, pattern, text string
	}{
		{regexp2.IgnoreCase, regexp.Options{Syntax: regexp.Perl, IgnoreCase: true}, "", `é`, "É"},
		{regexp2.Multiline, regexp.Options{Syntax: regexp.Perl, Newline: true}, "", `^.$`, "a\nb"},
		{regexp2.Singleline, perlSyntax, "(?s)", `a.b`, "a\nb"},
		{regexp2.IgnorePatternWhitespace, perlSyntax, "(?x)", `a b # c`, "ab"},
		{regexp2.RE2, regexp.Options{Syntax: regexp.Perl, ASCII: true}, "", `\w+`, "café"},
		{regexp2.ECMAScript, regexp.Options{Syntax: regexp.Perl, ASCII: true}, "", `\w+`, "café"},
	} {
		want := matchesOfRegexp2(c.pattern, c.text, c.theirs)
		if got := ourMatches(c.flag+c.pattern, c.text, c.ours); got != want || want == matchesOfRegexp2(c.pattern, c.text, regexp2.None) {
			t.Errorf("%s: got %s, want %s, which must depend on the option", c.pattern, got, want)
		}
	}
	if got := regexp2.MustCompile(`(a)(?<n>b)`, regexp2.ExplicitCapture).GetGroupNames(); len(got) != 2 {
		t.Errorf("ExplicitCapture gives the groups %q", got)
	}
}

func TestPatternsThatDifferFromRegexp2(t *testing.T) {
	for _, c := range []struct{ pattern, text, theirs, ours, instead string }{
		{`a\b?`, "ab", `["a"]`, refused, `a(?:\b)?`},
		{`^*a`, "ba", `["a"]`, refused, `(?:^)*a`},
		{`[\w-.]+`, "a-.", `["a-."]`, refused, `[\w.-]+`},
		{`(a)\1`, "aa", `["aa"]`, refused, ""},
		{`(a)?(?(1)b|c)`, "ab", `["ab"]`, refused, ""},
		{`(?<o>a)(?<-o>b)`, "ab", `["ab"]`, refused, ""},
		{`(?<2>a)`, "a", `["a"]`, refused, ""},
		{`(?n)(a)`, "a", `["a"]`, refused, `(?:a)`},
		{`\X`, "a", `["a"]`, refused, ""},
		{`[a-z-[aeiou]]`, "ab]", `["b"]`, `["b]"]`, `(?![aeiou])[a-z]`},
		{`\d`, "٣", `["٣"]`, `[]`, `\p{Nd}`},
		{`a{,2}`, "a{,2}", `["a{,2}"]`, `["a" "" "" "" ""]`, `a\{,2}`},
		{`\v`, "\n\v", `["\v"]`, `["\n" "\v"]`, `\x0b`},
		{`[[:alpha:]]`, "a", `[]`, `["a"]`, ""},
		{`(?m)^`, "a\n", `["" ""]`, `[""]`, `(?<![^\n])`},
		{`a*`, "baab", `["" "aa" "" ""]`, `["" "aa" ""]`, ""},
	} {
		theirs, ours := matchesOfRegexp2(c.pattern, c.text, regexp2.None), ourMatches(c.pattern, c.text, perlSyntax)
		if theirs != c.theirs || ours != c.ours {
			t.Errorf("%s: regexp2 gives %s, and we give %s", c.pattern, theirs, ours)
		}
		if got := ourMatches(c.instead, c.text, perlSyntax); c.instead != "" && got != theirs {
			t.Errorf("%s gives %s, want %s", c.instead, got, theirs)
		}
	}
	if got := ourMatches(`(a)\1`, "aa", regexp.Options{Syntax: regexp.Perl, BackRefs: true}); got != `["aa"]` {
		t.Errorf("with BackRefs: got %s", got)
	}
}

func TestTheGroupsAndOffsetsOfRegexp2(t *testing.T) {
	const pattern, text = `(?<n>a)(b)+`, "剑abb"
	theirs := must(regexp2.MustCompile(pattern).FindStringMatch(text))
	ours := regexp.MustCompileWith(pattern, perlSyntax)
	got := fmt.Sprintln(theirs.RuneIndex, theirs.GroupByNumber(1), theirs.GroupByNumber(2), len(theirs.GroupByNumber(1).Captures),
		ours.FindStringIndex(text)[0], ours.FindStringSubmatch(text)[1:], ours.FindStringNamed(text))
	if want := "1 b a 2 3 [a b] map[n:a]\n"; got != want {
		t.Errorf("got %s", got)
	}
}

func TestTheTemplatesOfRegexp2(t *testing.T) {
	const pattern, text = `(?<n>b)`, "abc"
	for template, want := range map[string]string{
		"$&": "abc a$&c", "$0": "abc abc", "$1x": "abxc ac", "${1}x": "abxc abxc", "$n": "a$nc abc", "${n}": "abc abc",
		"$$": "a$c a$c", "$9": "a$9c ac", "$`$'$+": "aacbc a$`$'$+c",
	} {
		got := must(regexp2.MustCompile(pattern).Replace(text, template, -1, -1)) + " " + regexp.MustCompileWith(pattern, perlSyntax).ReplaceAllString(text, template)
		if got != want {
			t.Errorf("%s: got %s, want %s", template, got, want)
		}
	}
}

func TestWhatTimesOutInRegexp2IsAnswered(t *testing.T) {
	const pattern = `^(?:(\w+)\s?)*(?<!a)$`
	text := strings.Repeat("a", 100)
	theirs := regexp2.MustCompile(pattern)
	theirs.MatchTimeout = time.Millisecond
	if _, err := theirs.MatchString(text); !errors.Is(err, regexp2.ErrMatchTimeout) {
		t.Errorf("regexp2 gives %v", err)
	}
	ours := regexp.MustCompileWith(pattern, perlSyntax)
	ctx, cancel := context.WithCancel(context.Background())
	if spans, err := ours.FindContext(ctx, text, regexp.Search{}); spans != nil || err != nil {
		t.Errorf("got %v, %v", spans, err)
	}
	cancel()
	if _, err := ours.FindContext(ctx, text, regexp.Search{}); err != context.Canceled {
		t.Errorf("got %v", err)
	}
}

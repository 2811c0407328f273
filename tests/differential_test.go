package tests

import (
	"reflect"
	stdregexp "regexp"
	"slices"
	"strings"
	"testing"

	"github.com/lpcregexp/lpcregexp/internal/testenv/engines"
	"github.com/lpcregexp/lpcregexp/regexp"
)

var vocabularies = []struct {
	name           string
	atoms, letters []string
}{
	{"plain", plainAtoms, plainLetters},
	{"wide", wideAtoms, wideLetters},
	{"words", wordAtoms, wordLetters},
}

// inGo compiles an LPC pattern of the common vocabulary with Go's regexp.
func inGo(pattern string, opt regexp.Options) *stdregexp.Regexp {
	flags := "s"
	if opt.Newline {
		flags, pattern = "m", strings.ReplaceAll(pattern, "[^", "[^\n")
	}
	if opt.IgnoreCase {
		flags += "i"
	}
	return stdregexp.MustCompile("(?" + flags + ")" + pattern)
}

func TestEveryEngineAgreesWithGo(t *testing.T) {
	t.Parallel()
	for _, v := range vocabularies {
		t.Run(v.name, func(t *testing.T) {
			g := newGenerator(v.atoms, v.letters)
			for range rounds(800) {
				pattern, opt := g.pattern().String(), regexp.Options{IgnoreCase: g.oneIn(4), Newline: g.oneIn(4)}
				oracle := inGo(pattern, opt)
				subjects := []string{g.subject(3), g.subject(8), g.subject(8), g.subject(40)}
				for _, e := range engines.All {
					re := e.MustCompile(t, pattern, opt)
					for _, s := range subjects {
						got, want := re.FindAllStringSubmatchIndex(s, -1), oracle.FindAllStringSubmatchIndex(s, -1)
						if !equalSpans(got, want) || re.MatchString(s) != (want != nil) {
							t.Fatalf("%s: %q %+v on %q:\n got %v, %v\nwant %v", e.Name, pattern, opt, s, got, re.MatchString(s), want)
						}
					}
				}
			}
		})
	}
}

// Reflection compares nil with empty, and finds a method that is missing.
func TestBorrowedMethodsBehaveAsInGo(t *testing.T) {
	g := newGenerator(wideAtoms, wideLetters)
	for range rounds(1000) {
		pattern, s, n := g.pattern().String(), g.subject(6), g.IntN(5)-1
		ours, theirs := regexp.MustCompile(pattern), inGo(pattern, regexp.Options{})
		if pattern == "" {
			theirs = stdregexp.MustCompile("") // Split looks at the pattern's text
		}
		b := []byte(s)
		if s == "" && g.oneIn(2) {
			b = nil
		}
		template, spans := "", theirs.FindStringSubmatchIndex(s)
		for range g.IntN(5) {
			template += g.pick([]string{"$", "$", "${", "}", "0", "1", "2", "x", "é", "-", "$1", "${1}", "99999999999999999999"})
		}
		calls := map[string][]any{
			"ReplaceAllString": {s, template}, "ReplaceAll": {b, []byte(template)},
			"ExpandString": {[]byte("-"), template, s, spans}, "Expand": {[]byte(nil), []byte(template), b, spans},
			"SubexpNames": {}, "SubexpIndex": {"x"},
			"NumSubexp": {}, "Split": {s, n}, "Match": {b}, "MatchString": {s},
			"ReplaceAllLiteralString": {s, "$1&"}, "ReplaceAllLiteral": {b, []byte(g.subject(1))},
			"ReplaceAllStringFunc": {s, func(m string) string { return "<" + m + ">" }},
			"ReplaceAllFunc":       {b, func(m []byte) []byte { return slices.Concat(m, m) }},
		}
		for _, suffix := range []string{"", "Index", "Submatch", "SubmatchIndex"} {
			calls["Find"+suffix], calls["FindAll"+suffix] = []any{b}, []any{b, n}
			calls["FindString"+suffix], calls["FindAllString"+suffix] = []any{s}, []any{s, n}
		}
		for name, args := range calls {
			var in []reflect.Value
			for _, arg := range args {
				in = append(in, reflect.ValueOf(arg))
			}
			got := reflect.ValueOf(ours).MethodByName(name).Call(in)[0].Interface()
			want := reflect.ValueOf(theirs).MethodByName(name).Call(in)[0].Interface()
			if !reflect.DeepEqual(got, want) {
				t.Fatalf("%q.%s(%q, %d) = %#v, want %#v", pattern, name, s, n, got, want)
			}
		}
		if got, want := slices.Collect(ours.All(s)), theirs.FindAllStringSubmatchIndex(s, -1); !equalSpans(got, want) {
			t.Fatalf("%q.All(%q) = %v, want %v", pattern, s, got, want)
		}
	}
}

func TestLongLiteralsAgreeWithGo(t *testing.T) {
	t.Parallel()
	g := newGenerator(nil, []string{"a", "ab", "k", "\u212a", "é", " "})
	for range rounds(100) {
		unit, opt := g.pick(g.letters)+g.subject(3), regexp.Options{IgnoreCase: g.oneIn(2), Newline: g.oneIn(2)}
		literal := strings.Repeat(unit, 70) + g.subject(2)
		pattern := g.pick([]string{"", "^"}) + literal + g.pick([]string{"", "", "$"})
		s := g.subject(3) + strings.Repeat(unit, g.IntN(150)) + g.pick([]string{"", "\n"}) + literal + g.subject(2) + "\n" + literal
		for _, e := range engines.All {
			got, want := e.MustCompile(t, pattern, opt).FindAllStringIndex(s, -1), inGo(pattern, opt).FindAllStringIndex(s, -1)
			if !equalSpans(got, want) {
				t.Fatalf("%s: %q %+v on %q:\n got %v\nwant %v", e.Name, pattern, opt, s, got, want)
			}
		}
	}
}

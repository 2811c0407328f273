package std_test

import (
	"encoding"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"github.com/lpcregexp/lpcregexp/regexp/std"
)

func TestEveryMethodOfGosIsHere(t *testing.T) {
	theirs, ours := reflect.TypeFor[*regexp.Regexp](), reflect.TypeFor[*std.Regexp]()
	if ours.NumMethod() > theirs.NumMethod()+1 { // Go 1.23 lacks AppendText
		t.Errorf("got %d methods, want %d", ours.NumMethod(), theirs.NumMethod())
	}
	for i := range theirs.NumMethod() {
		want := theirs.Method(i)
		got, ok := ours.MethodByName(want.Name)
		if !ok || strings.ReplaceAll(got.Type.String(), "std.", "regexp.") != want.Type.String() {
			t.Errorf("%s: got %v, want %v", want.Name, got.Type, want.Type)
		}
	}
}

// argument returns the next argument of a method, by its type. Texts come first in
// every method but Expand, for which the other order is as good a test.
func argument(of reflect.Type, texts *[]string, n int, match []int) any {
	next := func() (text string) {
		text, *texts = (*texts)[0], append((*texts)[1:], (*texts)[0])
		return text
	}
	switch of {
	case reflect.TypeFor[string]():
		return next()
	case reflect.TypeFor[[]byte]():
		if text := next(); text != "" || n < 0 {
			return []byte(text)
		}
		return []byte(nil)
	case reflect.TypeFor[int]():
		return n
	case reflect.TypeFor[[]int]():
		return match
	case reflect.TypeFor[func(string) string]():
		return strings.ToUpper
	case reflect.TypeFor[func([]byte) []byte]():
		return func(b []byte) []byte { return b[len(b)/2:] }
	}
	return strings.NewReader(next())
}

// answers returns what each method gives, in a form that tells nil from empty.
func answers(re any, text, template string, n int, match []int) map[string]string {
	all, value, methods := make(map[string]string), reflect.ValueOf(re), reflect.TypeFor[*regexp.Regexp]()
	for i := range methods.NumMethod() {
		name := methods.Method(i).Name
		if name == "MarshalText" { // Go 1.23 gives the empty pattern as an empty slice, and later versions as nil
			text, err := re.(encoding.TextMarshaler).MarshalText()
			all[name] = fmt.Sprintf("%q %v", text, err)
			continue
		}
		if name == "Copy" || name == "Longest" || name == "UnmarshalText" {
			continue
		}
		method, texts := value.MethodByName(name), []string{text, template}
		var args []reflect.Value
		for k := range method.Type().NumIn() {
			args = append(args, reflect.ValueOf(argument(method.Type().In(k), &texts, n, match)))
		}
		for _, result := range method.Call(args) {
			all[name] += fmt.Sprintf("%#v ", result.Interface())
		}
	}
	return all
}

func compare(t *testing.T, pattern, template string, mode uint8, n int, texts ...string) {
	t.Helper()
	theirs, want := regexp.Compile(pattern)
	ours, got := std.Compile(pattern)
	if mode%4 == 3 {
		theirs, want = regexp.CompilePOSIX(pattern)
		ours, got = std.CompilePOSIX(pattern)
	}
	if !reflect.DeepEqual(got, want) {
		t.Fatalf("%q: got the error %v, want %v", pattern, got, want)
	} else if want != nil {
		return
	}
	if mode%4 == 2 {
		theirs.Longest()
		ours.Longest()
	}
	for _, state := range []string{"cold", "warm"} {
		for _, text := range texts {
			match := theirs.FindStringSubmatchIndex(text)
			got, want := answers(ours, text, template, n, match), answers(theirs, text, template, n, match)
			for name := range want {
				if got[name] != want[name] {
					t.Fatalf("%s %q, mode %d, %s on %q, %q, %d:\n got %s\nwant %s", state, pattern, mode%4, name, text, template, n, got[name], want[name])
				}
			}
		}
		for range 600 { // enough to earn its tables, if those would be used
			ours.MatchString(texts[0])
			ours.MatchString(texts[len(texts)-1])
		}
	}
}

var (
	atoms = strings.Fields(`a a b b k é 世 . [ab] [^a] \w \W \s \S \d \b \B ^ $ \A \z \n \v \x{fffd} \x{d800} [^\x00-\x{10ffff}] \pL [\w-.] (?i) (?s) (?m) (?U) () ab abc {,2}`)
	loops = strings.Fields(`* + ? *? +? ?? {2} {0} {1} {0,2} {2,} {1,3}? {0,}`)
	chars = []string{"a", "a", "b", "b", "c", "K", "\u212a", "É", "世", " ", "\n", "\v", "\xff", "\xe4\xb8", "\ufffd", "1"}
)

func randomPattern(r *rand.Rand, depth int) (pattern string) {
	for range r.IntN(4) {
		if depth > 0 && r.IntN(2) == 0 {
			pattern += []string{"(", "(", "(?:", "(?:", "(?P<n>"}[r.IntN(5)] + randomPattern(r, depth-1) + ")"
		} else {
			pattern += atoms[r.IntN(len(atoms)>>r.IntN(3))]
		}
		if r.IntN(2) == 0 {
			pattern += loops[r.IntN(len(loops))]
		}
	}
	if r.IntN(4) == 0 {
		pattern += "|" + randomPattern(r, depth)
	}
	return pattern
}

func randomText(r *rand.Rand) (text string) {
	for range r.IntN(8) {
		text += chars[r.IntN(len(chars)>>r.IntN(3))]
	}
	return text
}

func TestEveryMethodAnswersAsGosDoes(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 700 {
		template := []string{"", "<$1|${n}|$2x>", "$0$$$", "${1", "$01$9"}[r.IntN(5)]
		compare(t, randomPattern(r, 3), template, uint8(r.Uint32()), r.IntN(5)-2, "", randomText(r), randomText(r))
	}
}

func TestGroupsAreGos(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for i := range 10000 {
		pattern := randomPattern(r, 3)
		theirs, err := regexp.Compile(pattern)
		if err != nil {
			continue
		}
		ours := std.MustCompile(pattern)
		if i%2 == 0 {
			theirs.Longest()
			ours.Longest()
		}
		for range 4 {
			text := randomText(r)
			if got, want := ours.FindAllStringSubmatchIndex(text, -1), theirs.FindAllStringSubmatchIndex(text, -1); !reflect.DeepEqual(got, want) {
				t.Fatalf("%q (longest: %v) on %q: got %v, want %v", pattern, i%2 == 0, text, got, want)
			}
		}
	}
}

func FuzzAgainstGo(f *testing.F) {
	f.Add(`(?m)^(a|ab)(c|bcd)?$`, "abcd\nab", "$2$1", uint8(2), -1)
	f.Add(`[\w-.]+\x{fffd}`, "a-.\xff", "${0}x", uint8(0), 1)
	f.Add(`(a*)+|b`, "ba", "$1", uint8(3), 2)
	f.Add("a\xff(", "", "", uint8(0), 0)
	f.Fuzz(func(t *testing.T, pattern, text, template string, mode uint8, n int) {
		if len(pattern) < 200 && len(text) < 2000 {
			compare(t, pattern, template, mode, n%100, text)
		}
	})
}

func panicOf(f func()) (value any) {
	defer func() { value = recover() }()
	f()
	return nil
}

func TestFunctionsAndPanics(t *testing.T) {
	for _, pattern := range []string{"a+", "a(", "`\n[", `\d`, "\xff.%d-"} {
		got := fmt.Sprint(std.MatchString(pattern, "ba")) + fmt.Sprint(std.Match(pattern, nil)) + fmt.Sprint(std.MatchReader(pattern, strings.NewReader("1"))) +
			fmt.Sprint(std.QuoteMeta(pattern), panicOf(func() { std.MustCompile(pattern) }), panicOf(func() { std.MustCompilePOSIX(pattern) }))
		want := fmt.Sprint(regexp.MatchString(pattern, "ba")) + fmt.Sprint(regexp.Match(pattern, nil)) + fmt.Sprint(regexp.MatchReader(pattern, strings.NewReader("1"))) +
			fmt.Sprint(regexp.QuoteMeta(pattern), panicOf(func() { regexp.MustCompile(pattern) }), panicOf(func() { regexp.MustCompilePOSIX(pattern) }))
		if got != want {
			t.Errorf("%q:\n got %s\nwant %s", pattern, got, want)
		}
	}
}

func TestWhatIsPastOurDefaultLimitsCompiles(t *testing.T) {
	for pattern, text := range map[string]string{
		strings.Repeat("(a)", 2000):                                   strings.Repeat("a", 2000),
		strings.Repeat("(?:", 3000) + "a" + strings.Repeat(")", 3000): "a",
		strings.Repeat("(?:ab){1000}", 150) + "|c":                    "c",
		strings.Repeat("a", 1<<20+1) + "|c":                           "c",
	} {
		if found, err := std.MatchString(pattern, text); !found {
			t.Errorf("%.20s: got %v", pattern, err)
		}
	}
}

func TestACopyAndJSON(t *testing.T) {
	var config struct{ Pattern, Unset std.Regexp }
	if err := json.Unmarshal([]byte(`{"Pattern": "\\d|\\d\\d"}`), &config); err != nil {
		t.Fatal(err)
	}
	longest := config.Pattern
	longest.Longest()
	text, _ := json.Marshal(&config)
	if got := fmt.Sprint(config.Pattern.FindString("12"), longest.FindString("12"), config.Unset.NumSubexp(), string(text)); got != `1120{"Pattern":"\\d|\\d\\d","Unset":""}` {
		t.Errorf("got %s", got)
	}
}

func TestLongestHoldsForTheReadersToo(t *testing.T) {
	for name, use := range map[string]func(*std.Regexp){
		"nothing":       func(*std.Regexp) {},
		"LiteralPrefix": func(re *std.Regexp) { re.LiteralPrefix() },
		"MatchReader":   func(re *std.Regexp) { re.MatchReader(strings.NewReader("a")) },
	} {
		re := std.MustCompile(`a|ab`)
		use(re)
		before := *re
		re.Longest()
		got := fmt.Sprint(re.FindReaderIndex(strings.NewReader("ab")), re.FindReaderSubmatchIndex(strings.NewReader("ab")), before.FindReaderIndex(strings.NewReader("ab")))
		if got != "[0 2] [0 2] [0 1]" {
			t.Errorf("after %s: got %s", name, got)
		}
	}
}

// In a template, up to nine digits are a group's number, and more are its name.
func TestDigitsInATemplate(t *testing.T) {
	for name, want := range map[string]string{"2": "<>", "12345678": "<>", "123456789": "<>", "1234567890": "<a>", "01": "<a>", "1x": "<a>"} {
		for _, template := range []string{"<$" + name + ">", "<${" + name + "}>"} {
			pattern := "(?P<" + name + ">a)"
			got, theirs := std.MustCompile(pattern).ReplaceAllString("a", template), regexp.MustCompile(pattern).ReplaceAllString("a", template)
			if got != want || theirs != want {
				t.Errorf("%s: got %s, and Go gives %s; want %s", template, got, theirs, want)
			}
		}
	}
}

func TestTheEmptyPatternMarshalsAsInTheLatestGo(t *testing.T) {
	if text, err := std.MustCompile("").MarshalText(); text != nil || err != nil {
		t.Errorf("got %#v, %v", text, err)
	}
}

func TestReplaceAllFuncSharesItsTextAsGosDoes(t *testing.T) {
	type replacer interface {
		ReplaceAllFunc([]byte, func([]byte) []byte) []byte
	}
	for name, change := range map[string]func(src, match []byte) []byte{
		"appends":         func(_, match []byte) []byte { return append(match, '!') },
		"reads on":        func(_, match []byte) []byte { return match[:min(len(match)+2, cap(match))] },
		"changes earlier": func(src, match []byte) []byte { src[0], src[200] = '#', '#'; return match },
	} {
		run := func(re replacer) string {
			src := []byte(strings.Repeat("-", 300) + "ab ab-" + strings.Repeat("-", 300) + "b.")
			return string(re.ReplaceAllFunc(src, func(match []byte) []byte { return change(src, match) })) + string(src)
		}
		if got, want := run(std.MustCompile(`a|b`)), run(regexp.MustCompile(`a|b`)); got != want {
			t.Errorf("a function that %s:\n got %s\nwant %s", name, got, want)
		}
	}
}

func TestExpandTakesAnySpansThatGosTakes(t *testing.T) {
	const pattern = `(?P<x>a)(b)?`
	src := []byte("abcdef")[:2]
	for _, match := range [][]int{nil, {}, {0}, {0, 2}, {0, 2, 0}, {0, 2, 0, 1, 1}, {0, 6, 4, 5, -1, -1}, {0, 1, 0, 1, 1, 2, 3, 4}} {
		template := []byte("<$0|$1|$x|$2|$3>")
		if got, want := std.MustCompile(pattern).Expand(nil, template, src, match), regexp.MustCompile(pattern).Expand(nil, template, src, match); string(got) != string(want) {
			t.Errorf("%v: got %s, want %s", match, got, want)
		}
	}
}

func TestUnusedPatternsAreDeeplyEqual(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	for range 500 {
		pattern := randomPattern(r, 3)
		a, err := std.Compile(pattern)
		if b, _ := std.Compile(pattern); err == nil && (!reflect.DeepEqual(a, b) || reflect.DeepEqual(a, std.MustCompile(pattern+"x"))) {
			t.Fatalf("%q", pattern)
		}
	}
}

// We read the plainest patterns without Go's parser. These are near the edge of that part, on both sides.
func TestPlainPatternsAreReadAsGoReadsThem(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	tokens := strings.Fields(`a a b b ab c ( ( ) ) ) (?: | | . * + ? *? [ab] [^a] [ ] [^ - - ^ $ \b \d \W \s \S \- \] \\ \_ \n \A \z \ { } {2} {1,2} {2,} {2,1} {0,1} {01} {100} : 1 _`)
	letters := []string{"a", "a", "b", "b", "c", "-", "]", "^", `\`, "\n", "\v", "1", "_", "é", "\xff", "{"}
	for range 12_000 {
		pattern := ""
		for range 1 + r.IntN(10) {
			pattern += tokens[r.IntN(len(tokens)>>r.IntN(2))]
		}
		theirs, want := regexp.Compile(pattern)
		ours, got := std.Compile(pattern)
		if !reflect.DeepEqual(got, want) {
			t.Fatalf("%q: got the error %v, want %v", pattern, got, want)
		}
		for i := 0; i < 6 && want == nil; i++ {
			text := ""
			for range r.IntN(12) {
				text += letters[r.IntN(len(letters)>>r.IntN(3))]
			}
			if i == 4 {
				theirs.Longest()
				ours.Longest()
			}
			if got, want := ours.FindAllStringSubmatchIndex(text, -1), theirs.FindAllStringSubmatchIndex(text, -1); !reflect.DeepEqual(got, want) {
				t.Fatalf("%q on %q: got %v, want %v", pattern, text, got, want)
			}
		}
	}
}

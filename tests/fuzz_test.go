package tests

import (
	"context"
	"errors"
	stdregexp "regexp"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/lpcregexp/lpcregexp/regexp"
)

func fuzzOptions(bits uint16) (regexp.Options, regexp.Search) {
	on := func(i int) bool { return bits>>(3+i)&1 != 0 }
	return regexp.Options{
		Syntax: regexp.Syntax(bits&7+bits>>15*8) % (regexp.LuaUTF8 + 1), IgnoreCase: on(0), Newline: on(1), Bytes: on(2), Shorthands: on(3),
		WholeWord: on(4), WholeLine: on(5), BackRefs: on(6), ASCII: on(10), Strict: on(11) && on(10), MaxProgram: 2000, MaxSteps: 10000,
	}, regexp.Search{NotBOL: on(7), NotEOL: on(8), Rest: on(9)}
}

func FuzzParsers(f *testing.F) {
	for i, pattern := range []string{`^(a|b*)+[^]-]\.$`, `\<[\]\t]\b`, `(a{1,2}|[[:alpha:][.one.]-9[=x=]]){3,}`, `\(^*a\)\{2\}\1$`, "\xff(", `[\d%a]{2}%d\w`} {
		f.Add(pattern, uint16(i))
		f.Add(pattern, uint16(i|0x3f8))
	}
	for _, pattern := range []string{`(?x)(?<n>\Qa\E+?) #c`, `(?<=a|b+)(?i:[\p{Lu}\x{41}-\132[:^word:]])\k<n>(?'n'\R){,2}+`, `(?>\g{-1}\cM(?P=n))(?#)`} {
		f.Add(pattern, uint16(regexp.Perl)|0x200)
	}
	f.Add(`(?i)[\w-.]+?\x{fffd}$ `, uint16(1<<15))
	f.Add(`*a\*\\*\`, uint16(1<<15|1))
	f.Add("^(%b())%f[%w_]()[^]%a-z%-]-%1.?%z$", uint16(regexp.Lua)|0x200)
	f.Fuzz(func(t *testing.T, pattern string, bits uint16) {
		opt, at := fuzzOptions(bits)
		for _, hint := range regexp.Hints(pattern, opt) {
			if !strings.HasPrefix(pattern[hint.Offset:], hint.Text) {
				t.Errorf("the hint %+v is out of place", hint)
			}
		}
		re, err := regexp.CompileWith(pattern, opt)
		if err != nil {
			var bad *regexp.Error
			if !errors.As(err, &bad) || bad.Code == "" || bad.Offset < 0 || bad.Offset >= max(len(pattern), 1) || len(err.Error()) > 500 {
				t.Fatalf("got %#v", err)
			}
			return
		}
		if tree, err := regexp.Explain(pattern, opt); tree == "" || err != nil {
			t.Errorf("it compiles, but Explain gives %q, %v", tree, err)
		}
		if _, err := re.FindContext(context.Background(), pattern, at); err != nil && !errors.Is(err, regexp.ESPACE) {
			t.Error(err)
		}
	})
}

func FuzzEngines(f *testing.F) {
	f.Add("(a|ab)(c|bcd)*$", "abcd\nac\nxabcdc", uint16(0))
	f.Add("(^|[^a-z]+)kiss|世界.", "a \u212aiſs\n世界\xff", uint16(2|8|16))
	f.Add(`\<(a*)*\>|.*x`, "aa a\nb", uint16(1|1<<12))
	f.Add("north|nose|south|[0-9]+d[0-9]", "go north-----------------------------------3d6", uint16(0))
	f.Add(`(?:(?=(.*);)x|(?<!:.*)y)*+(a*?)*$`, "xx:y;aa\n", uint16(regexp.Perl))
	f.Add(`(?>(a|)+b?)(?<=(?!c)\b.)(?i)k`, "aabK", uint16(regexp.Perl)|1<<12)
	f.Add("%f[%a](.-)%b()", "a(b(c)((d)e", uint16(regexp.Lua))
	f.Fuzz(func(t *testing.T, pattern, text string, bits uint16) {
		opt, at := fuzzOptions(bits)
		opt.BackRefs = false
		if len(pattern) > 100 || len(text) > 400 || errorOf(regexp.CompileWith(pattern, opt)) != nil {
			return
		}
		lines := []string{text}
		for i := range 12 { // enough to fill the DFA's lanes
			lines = append(lines, text[len(text)*i/16:len(text)*(i+4)/16])
		}
		checkAgreement(t, pattern, opt, at, lines)
		if branches := strings.Split(pattern, "|"); utf8.ValidString(pattern) && errorOf(regexp.CompileSet(branches, opt)) == nil {
			checkSet(t, branches, opt, false, at, lines[:2])
		}
	})
}

// The oracle translates the template for Go's regexp.
func FuzzTemplates(f *testing.F) {
	f.Add(`<&|\1\2\0\&\\\x$1>\`, "ab b")
	f.Add(`\3`, "")
	const pattern = "(a)?(b*)"
	ours, theirs, token := regexp.MustCompile(pattern), stdregexp.MustCompile(pattern), stdregexp.MustCompile(`\\[0-9&\\]|[&$]`)
	f.Fuzz(func(t *testing.T, template, text string) {
		if len(template)*len(text) > 1<<20 {
			return
		}
		lacking := false
		translated := token.ReplaceAllStringFunc(template, func(s string) string {
			if plain, ok := map[string]string{"&": "${0}", "$": "$$", `\&`: "&", `\\`: `\`}[s]; ok {
				return plain
			}
			lacking = lacking || s[1] > '2'
			return "${" + s[1:] + "}"
		})
		got, err := ours.Substitute(text, template)
		if want := theirs.ReplaceAllString(text, translated); errors.Is(err, regexp.ESUBREG) != lacking || !lacking && got != want {
			t.Errorf("got %q, %v; want %q", got, err, want)
		}
	})
}

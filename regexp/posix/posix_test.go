package posix_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/lpcregexp/lpcregexp/regexp"
	"github.com/lpcregexp/lpcregexp/regexp/posix"
)

func Example() {
	re, err := posix.Regcomp("(wee|week)(knights|nights)", posix.Extended)
	if err != nil {
		fmt.Println(posix.Regerror(err))
		return
	}
	pmatch := make([]posix.Regmatch, re.Nsub()+1)
	if posix.Regexec(re, "weeknights", pmatch, 0) == nil {
		fmt.Println(pmatch)
		fmt.Println(posix.Regsub(re, "weeknights", pmatch, `\2 of the \1`))
	}
	// Output:
	// [{0 10} {0 4} {4 10}]
	// nights of the week <nil>
}

func TestRegexec(t *testing.T) {
	const ere, unchanged = posix.Extended, "[{1 3} {7 7} {7 7}]"
	for _, c := range []struct {
		name, pattern, subject string
		cflags                 posix.CompileFlag
		eflags                 posix.ExecFlag
		want                   string
	}{
		{"the last round is reported", "(a|b)+", "ab", ere, 0, "[{0 2} {1 2} {-1 -1}]"},
		{"a group that takes no part", "(a)*b|(c)", "b", ere, 0, "[{0 1} {-1 -1} {-1 -1}]"},
		{"an inner group only within the outer", "((a)|b)+", "ab", ere, 0, "[{0 2} {1 2} {-1 -1}]"},
		{"an inner group without the outer", "((a)b)?a", "a", ere, 0, "[{0 1} {-1 -1} {-1 -1}]"},
		{"an empty group", "a(b*)c", "ac", ere, 0, "[{0 2} {1 1} {-1 -1}]"},
		{"more groups than room", "(a)(b)(c)", "abc", ere, 0, "[{0 3} {0 1} {1 2}]"},
		{"basic, with back-references", `\(a\)\1`, "baa", posix.Basic, 0, "[{1 3} {1 2} {-1 -1}]"},
		{"enhanced", `\b(\w)\1`, "baa cc", ere | posix.Enhanced, 0, "[{4 6} {4 5} {-1 -1}]"},
		{"icase and nospec", "A*", "aa*", posix.NoSpec | posix.ICase, 0, "[{1 3} {-1 -1} {-1 -1}]"},
		{"nosub", "(a)", "a", ere | posix.NoSub, 0, unchanged},
		{"notbol", "^a", "a", ere, posix.NotBOL, "no match"},
		{"noteol", "a$", "a", ere, posix.NotEOL, "no match"},
		{"newline despite notbol", "^a", "a\na", ere | posix.Newline, posix.NotBOL, "[{2 3} {-1 -1} {-1 -1}]"},
		{"startend", "^b(c)$", "abcd", ere, posix.StartEnd, "[{1 3} {2 3} {-1 -1}]"},
		{"startend with nosub", "^bc$", "abcd", ere | posix.NoSub, posix.StartEnd, unchanged},
		{"startend outside the text", "a", "a", ere, posix.StartEnd, "with StartEnd, pmatch[0] must span a part of the text: INVARG"},
		{"an unknown flag", "a", "a", ere, 64, "unknown execution flag: INVARG"},
	} {
		re, err := posix.Regcomp(c.pattern, c.cflags)
		if err != nil {
			t.Fatal(err)
		}
		pmatch := []posix.Regmatch{{So: 1, Eo: 3}, {So: 7, Eo: 7}, {So: 7, Eo: 7}}
		err = posix.Regexec(re, c.subject, pmatch, c.eflags)
		got := fmt.Sprint(pmatch)
		if err != nil {
			got = posix.Regerror(err)
		}
		if got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

func TestErrorsWorkWithIs(t *testing.T) {
	compile := func(pattern string, flags posix.CompileFlag) error {
		_, err := posix.Regcomp(pattern, flags)
		return err
	}
	re, _ := posix.Regcomp(`\(a*\)*\1b`, posix.Basic)
	cancelled, cancel := context.WithCancel(context.Background())
	cancel()
	_, lacking := posix.Regsub(re, "b", make([]posix.Regmatch, 10), `\2`)
	for i, c := range [][2]error{
		{compile("[a", 0), regexp.EBRACK},
		{compile("a", posix.Extended|posix.NoSpec), regexp.INVARG},
		{compile("a", 1<<20), regexp.INVARG},
		{posix.Regexec(re, "c", nil, 0), posix.ErrNoMatch},
		{posix.Regexec(re, strings.Repeat("a", 50), nil, 0), regexp.ESPACE},
		{posix.RegexecContext(cancelled, re, "b", nil, 0), context.Canceled},
		{lacking, regexp.ESUBREG},
	} {
		if !errors.Is(c[0], c[1]) {
			t.Errorf("case %d: got %v, want %v", i, c[0], c[1])
		}
	}
}

// Package cases is one table of searches and their answers, for the tests of each engine.
package cases

import (
	"fmt"
	"strings"
	"testing"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/prog"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/internal/testenv"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// A Case is a search for the earliest match.
type Case struct {
	Pattern string
	Tree    syntax.Tree
	Prog    *prog.Program
	Text    *char.Text
	Spans   []int // nil if there is no match
}

// Check fails the test unless got is the first few of the case's spans.
func (c *Case) Check(t *testing.T, got []int, found bool) {
	t.Helper()
	if found != (c.Spans != nil) || found && fmt.Sprint(got) != fmt.Sprint(c.Spans[:len(got)]) {
		t.Errorf("%s on %.40q: got %v, %v; want %v", c.Pattern, c.Text.S, got, found, c.Spans)
	}
}

// Compile returns the program of a pattern that is good.
func Compile(t testing.TB, s syntax.Syntax, pattern string) *prog.Program {
	p := new(prog.Program)
	p.Compile([]syntax.Tree{testenv.Tree(t, s, pattern)}, 1<<20, new(work.Meter))
	return p
}

// For returns the cases whose programs an engine can run.
func For(t *testing.T, runs prog.Needs) (all []Case) {
	for _, row := range table {
		if p := Compile(t, row.syntax, row.pattern); p.Needs.Within(runs) {
			all = append(all, Case{row.pattern, testenv.Tree(t, row.syntax, row.pattern), p, &char.Text{Mode: p.Mode, S: row.text}, row.spans})
		}
	}
	return all
}

var long = strings.Repeat("a", 600)

var table = []struct {
	syntax        syntax.Syntax
	pattern, text string
	spans         []int
}{
	// The manual's rules: the earliest start, the leftmost branch, greed, and outer choices first.
	{syntax.LPC, `b*`, "abb", []int{0, 0}},
	{syntax.LPC, `(a|ab)(c|bcd)?`, "abcd", []int{0, 4, 0, 1, 1, 4}},
	{syntax.LPC, `(a*)(a|b)`, "-aaa", []int{1, 4, 1, 3, 3, 4}},
	{syntax.LPC, `((a)|b)+`, "ab", []int{0, 2, 1, 2, 0, 1}},
	{syntax.LPC, `(a*)*b`, "aab", []int{0, 3, 0, 2}},
	{syntax.LPC, `^(a+)+$`, long + "!", nil},
	{syntax.LPC, `([^;]*);`, long + ";", []int{0, 601, 0, 600}},

	{syntax.Perl, `<(?:x*|.)*>`, "<a>b>", []int{0, 3}},
	{syntax.Perl, `(.{2,3}?)é{2}`, "剑剑剑剑éé", []int{3, 16, 3, 12}},
	{syntax.Perl, `(?i)\bk[^a]{1,2}ſ$`, "xk-s \u212a剑-S\n", []int{5, 13}},
	{syntax.Perl, `a{513}(a{0,80})`, long, []int{0, 593, 513, 593}},
	{syntax.Perl, `(?:one|two|three|four|five|six|seven|eight|fiver)r`, "fiverr", []int{0, 5}},
	{syntax.Perl, `(.*) and Z`, "x and Z and Z and", []int{0, 13, 0, 7}},
	{syntax.Perl, `(.*?) and Z`, "Z and 剑Z and Z and Z", []int{0, 16, 0, 10}},
	{syntax.Perl, `(.{0,4}?) to Z`, "12345 to Z", []int{1, 10, 1, 5}},
	{syntax.Perl, `a\R\n?b`, "a\r\n\nb", []int{0, 5}},

	{syntax.Perl, `a++a|b?+b`, "aabb", []int{2, 4}},
	{syntax.Perl, `(?<!a)b(?=c)`, "abc bc", []int{4, 5}},
	{syntax.Perl, `(?<=^a+é)(.)(?!.*(?<=xy))`, "aaébx", []int{4, 5, 4, 5}},
	{syntax.Perl, `(?=ab|cd)\w(?<=(?=\w+!)..)`, "ab -cd!", nil},
	{syntax.Perl, `(a)\Kb|\Gx`, "-xab", []int{3, 4, 2, 3}},
	{syntax.Perl, `(?>a|ab)c|(?=(b+))b`, "abbc", []int{1, 2, 1, 3}},
	{syntax.Perl, `(['"])(.*?)\1`, `"a'b"`, []int{0, 5, 0, 1, 1, 4}},
	{syntax.Perl, `(a?)(b.*?)\2\1$`, "bcbc", []int{0, 4, 0, 0, 0, 2}},
	{syntax.Perl, `(a?)b.*?\1c`, "bxyc", []int{0, 4, 0, 0}},
	{syntax.Perl, `^(?:(.+?)\1-)+$`, "aa-bcdbcd-", []int{0, 10, 3, 6}},
	{syntax.Lua, `%b()x`, "(()(" + long + ")x", []int{3, 606}},

	{syntax.ERE, `a|ab|abc`, "abcd", []int{0, 3}},
}

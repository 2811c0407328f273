package nfa_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/nfa"
	"github.com/lpcregexp/lpcregexp/internal/prog"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/internal/testenv"
	"github.com/lpcregexp/lpcregexp/internal/testenv/cases"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

func unroll(t *testing.T, pattern string) *nfa.NFA {
	return nfa.New(cases.Compile(t, syntax.Perl, pattern), nil, new(work.Meter))
}

func listing(n *nfa.NFA) string { return strings.ReplaceAll(strings.TrimSpace(n.String()), "\n", "; ") }

func TestListings(t *testing.T) {
	for pattern, want := range map[string]string{
		`a剑(?i)k`:      "0 char a; 1 char 剑; 2 char folded K; 3 match 0",
		`(ab|c)`:       "0 save 2; 1 split 2 5; 2 char a; 3 char b; 4 jump 6; 5 char c; 6 save 3; 7 match 0",
		`a{2,3}`:       "0 set [a]; 1 set [a]; 2 split 3 4; 3 set [a]; 4 match 0",
		`a{0,2}?a`:     "0 split 4 1; 1 set [a]; 2 split 4 3; 3 set [a]; 4 char a; 5 match 0",
		`a+`:           "0 set [a]; 1 split 2 4; 2 set [a]; 3 jump 1; 4 match 0",
		`a?+b`:         "0 split 1 3; 1 set [a]; 2 jump 4; 3 peek not [a]; 4 char b; 5 match 0",
		`(?<!ab)(?=c)`: "0 look left not 1 4; 1 char left b; 2 char left a; 3 leave; 4 peek [c]; 5 match 0",
	} {
		if got := listing(unroll(t, pattern)); got != want {
			t.Errorf("%s:\n got %s\nwant %s", pattern, got, want)
		}
	}
}

func TestABackwardProgramTakesItsTextFromTheEnd(t *testing.T) {
	var p prog.Program
	p.CompileBackward([]syntax.Tree{testenv.Tree(t, syntax.Perl, `ab[cd]`)}, 100, new(work.Meter))
	if got, want := listing(nfa.New(&p, nil, new(work.Meter))), "0 set [c-d]; 1 char b; 2 char a; 3 match 0"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestASwitchLeadsToTheStateThatTakesItsCharacter(t *testing.T) {
	n := unroll(t, `(?i)ant|bee|cat|dog|elk|fox|gnu|hen`)
	for _, c := range "abcdeFGH" {
		if to, ok := n.Target(&n.States[0], c); !ok || !n.Takes(&n.States[to], c) {
			t.Errorf("%c leads to %d, %v", c, to, ok)
		}
	}
	if _, ok := n.Target(&n.States[0], 'i'); ok {
		t.Error("i leads somewhere")
	}
}

func TestALookaroundComesAfterThoseThatItHolds(t *testing.T) {
	if got, want := unroll(t, `(?=a(?<=ab))`).Bodies, []nfa.Body{{First: 3, Leave: 5, Leftward: true}, {First: 1, Leave: 6}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestItSeesOnlyWhatItsAssertionsAskAbout(t *testing.T) {
	for pattern, want := range map[string][3]bool{`^a`: {}, `\ba`: {true}, `(?m)a$`: {1: true}, `a$`: {2: true}} {
		sees := unroll(t, pattern).Sees
		if got := [3]bool{sees[char.WordChar], sees[char.Newline], sees[char.FinalNewline]}; got != want {
			t.Errorf("%s: got %v, want %v", pattern, got, want)
		}
	}
}

func TestEdgesLeadBackOverTheStatesThatTakeNoCharacter(t *testing.T) {
	edges := nfa.NewEdges(unroll(t, `(ab|c)`), new(work.Meter))
	for state, want := range [][]int32{nil, {0}, {1}, nil, nil, {1}, {4}, {6}} {
		if got := slices.Sorted(edges.Into(int32(state))); !slices.Equal(got, want) {
			t.Errorf("into %d: got %v, want %v", state, got, want)
		}
	}
}

func TestNothingIsMadeOnceTheWorkIsStopped(t *testing.T) {
	meter := new(work.Meter)
	meter.Stop(errors.New("stopped"))
	if nfa.New(cases.Compile(t, syntax.Perl, `a{99}`), nil, meter) != nil || nfa.NewEdges(unroll(t, `a`), meter) != nil {
		t.Error("got a result")
	}
}

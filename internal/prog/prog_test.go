package prog_test

import (
	"strings"
	"testing"

	"github.com/lpcregexp/lpcregexp/internal/prog"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/internal/testenv/cases"
)

func TestListings(t *testing.T) {
	for pattern, want := range map[string]string{
		`You see 剑(?i)ok`:   "0 text You see 剑; 1 folded ok; 2 match 0",
		`([^;]{1,200});\d*`: "0 note 2; 1 greedy [^;]{1,200}+; 2 note 3; 3 byte ;; 4 greedy [0-9]{0,}+; 5 match 0",
		`[ab]+b[cd]*?`:      "0 greedy [a-b]{1,}; 1 byte b; 2 lazy [c-d]{0,}; 3 match 0",
		`(a)|bc`:            "0 split 1 5; 1 save 2; 2 byte a; 3 save 3; 4 jump 6; 5 text bc; 6 match 0",
		`(?<!ab)(?=c)`:      "0 absent left 1 3 3; 1 behind text ab; 2 leave; 3 peek [c]; 4 match 0",
	} {
		if got := strings.ReplaceAll(strings.TrimSpace(cases.Compile(t, syntax.Perl, pattern).String()), "\n", "; "); got != want {
			t.Errorf("%s:\n got %s\nwant %s", pattern, got, want)
		}
	}
}

func TestNeeds(t *testing.T) {
	for pattern, want := range map[string]prog.Needs{
		`^(a|b)*?\b\R$`: 0, `a++`: prog.Lookaround, `(?<=a+)(?!bc)`: prog.Lookaround, `(?=(a))`: prog.Lookaround | prog.SubMatches, `(?>ab|a)`: prog.SubMatches,
		`(a)\1`: prog.BackRefs, `\G`: prog.SearchStart, `(?=\Gab)`: prog.SearchStart | prog.Lookaround | prog.SubMatches, `\K`: prog.MovedStart,
	} {
		if got := cases.Compile(t, syntax.Perl, pattern).Needs; got != want {
			t.Errorf("%s: got %b, want %b", pattern, got, want)
		}
	}
}

package prog_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/lpcregexp/lpcregexp/internal/prog"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/internal/testenv"
	"github.com/lpcregexp/lpcregexp/internal/testenv/cases"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

func TestListings(t *testing.T) {
	for pattern, want := range map[string]string{
		`You see 剑(?i)ok`:   "0 text You see 剑; 1 folded ok; 2 match 0",
		`([^;]{1,200});\d*`: "0 save-no-undo 2; 1 greedy [^;]{1,200}+; 2 save-no-undo 3; 3 byte ;; 4 greedy [0-9]{0,}+; 5 match 0",
		`[ab]+b[cd]*?`:      "0 greedy [a-b]{1,}; 1 byte b; 2 lazy [c-d]{0,}; 3 match 0",
		`(a)|bc`:            "0 split 1 5; 1 save 2; 2 byte a; 3 save 3; 4 jump 6; 5 text bc; 6 match 0",
		`(?<!ab)(?=c)`:      "0 negative-look left 1 3 3; 1 behind text ab; 2 leave; 3 peek [c]; 4 match 0",
	} {
		if got := listing(cases.Compile(t, syntax.Perl, pattern)); got != want {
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

func listing(p *prog.Program) string {
	return strings.ReplaceAll(strings.TrimSpace(p.String()), "\n", "; ")
}

func TestRepeatedGroups(t *testing.T) {
	for _, c := range []struct {
		syntax        syntax.Syntax
		pattern, want string
	}{
		{syntax.Perl, `(?:ab)*`, "0 split 1 3; 1 text ab; 2 jump 0; 3 match 0"},
		{syntax.Perl, `(?:ab)+?`, "0 text ab; 1 split 2 0; 2 match 0"},
		{syntax.Perl, `(?:ab){1,3}`, "0 text ab; 1 split 2 5; 2 text ab; 3 split 4 5; 4 text ab; 5 match 0"},
		{syntax.Perl, `(ab){0}`, "0 match 0"},
		// Under Perl's rule each round starts in a second copy, from which an empty round leaves the loop.
		{syntax.Perl, `(?:ab|)+`, "0 jump 6; 1 split 2 4; 2 text ab; 3 jump 4; 4 split 6 7; 5 jump 7; 6 split 2 5; 7 match 0"},
		{syntax.Go, `(?:ab|)+`, "0 split 1 3; 1 text ab; 2 jump 3; 3 split 0 4; 4 match 0"},
	} {
		if got := listing(cases.Compile(t, c.syntax, c.pattern)); got != c.want {
			t.Errorf("%v %s:\n got %s\nwant %s", c.syntax, c.pattern, got, c.want)
		}
	}
}

func TestAListOfWordsIsATrie(t *testing.T) {
	const want = "0 byte x; 1 switch a:2 b:4 c:6 d:8 e:10 f:12 g:14 h:16; 2 byte a; 3 jump 17; 4 text bb"
	if got := listing(cases.Compile(t, syntax.Perl, `xa|xbb|xc|xd|xe|xf|xg|xh`)); !strings.HasPrefix(got, want) {
		t.Errorf("got %s", got)
	}
}

func TestWordsThatStartWithTheSameClassShareIt(t *testing.T) {
	var words []string
	for _, letter := range "bcdfghjk" {
		words = append(words, "[a4]"+string(letter), "t[e3]"+string(letter), "[o0][o0]"+string(letter))
	}
	got := listing(cases.Compile(t, syntax.Perl, strings.Join(words, "|")))
	if strings.Count(got, "[4a]") != 1 || strings.Count(got, "[3e]") != 1 || strings.Count(got, "switch") != 3 {
		t.Errorf("got %s", got)
	}
}

func TestALoopGivesNothingBackUnlessThatCouldHelp(t *testing.T) {
	for pattern, want := range map[string]bool{
		`a+b`: true, `a+`: true, `(a+)(b|c)`: true, `a{3}a`: true, `a+$`: true, `a+\z`: true,
		`a+a`: false, `a+b?a`: false, `a+(?i)A`: false, `\s+$`: false, `a+\B`: false, `é+è`: false,
	} {
		if got := cases.Compile(t, syntax.Perl, pattern).Loops[0].Possessive; got != want {
			t.Errorf("%s: got %v", pattern, got)
		}
	}
}

func TestALazyLoopThatCanEndInOnlyOnePlaceIsGreedy(t *testing.T) {
	for pattern, want := range map[string]prog.Op{`[^;]*?;`: prog.Greedy, `a{2,5}?\z`: prog.Greedy, `.*?;`: prog.Lazy, `a*?`: prog.Lazy, `a*?b?`: prog.Lazy, `a*?(?=b)`: prog.Lazy} {
		if got := cases.Compile(t, syntax.Perl, pattern).Insts[0].Op; got != want {
			t.Errorf("%s: got %v", pattern, got)
		}
	}
}

func TestAChoiceKnowsTheBytesThatItsFirstWayStartsWith(t *testing.T) {
	for pattern, want := range map[string]string{`ab|cd`: "a true", `ab|ac`: "a false", `[xy]?z|w`: "xyz true", `(?i)b|c`: "Bb true", `a|`: "a false"} {
		choice := cases.Compile(t, syntax.Perl, pattern).Choices[0]
		if got := fmt.Sprint(string(slices.Collect(choice.First.All())), " ", choice.Exclusive); got != want {
			t.Errorf("%s: got %s, want %s", pattern, got, want)
		}
	}
}

func TestWhatASearchMustPrepare(t *testing.T) {
	for pattern, want := range map[string]struct{ backtracks, setsEverySlot bool }{
		`^(\w+) (\d+)`: {false, true}, `(.*) (.*)`: {true, true}, `(a+?)a`: {true, true}, `(?=ab)`: {true, true},
		`(a)|b`: {true, false}, `(a){0}b`: {false, false}, `(a){2}`: {false, false}, `(a)\1`: {false, false},
	} {
		if p := cases.Compile(t, syntax.Perl, pattern); p.Backtracks != want.backtracks || p.SetsEverySlot != want.setsEverySlot {
			t.Errorf("%s: got %v and %v", pattern, p.Backtracks, p.SetsEverySlot)
		}
	}
}

func TestHowFarALookbehindCanSee(t *testing.T) {
	for pattern, want := range map[string]int32{`a`: 0, `(?<=a)`: 4, `(?<=abc|d)`: 12, `(?<=a(?<=bc)d)`: 16, `(?<=a+)`: syntax.Endless} {
		if got := cases.Compile(t, syntax.Perl, pattern).Behind; got != want {
			t.Errorf("%s: got %d bytes, want %d", pattern, got, want)
		}
	}
}

func TestWhenTheBacktrackerFindsPOSIXGroups(t *testing.T) {
	for pattern, want := range map[string]string{
		`(a+)b`:      "first way, 0 ranks, exhaustive false",
		`(ab|a)c`:    "first way, 0 ranks, exhaustive false",
		`(a|ab)c`:    "first way, 0 ranks, exhaustive true",
		`(a|ab)(b*)`: "first way, 2 ranks, exhaustive true",
		`(a|ab)*`:    "only way, 0 ranks, exhaustive true",
		`((a)|b)*`:   "no way, 0 ranks, exhaustive true",
	} {
		p := cases.Compile(t, syntax.ERE, pattern)
		order := [...]string{prog.FirstWay: "first", prog.OnlyWay: "only", prog.NoWay: "no"}[p.Order]
		if got := fmt.Sprintf("%s way, %d ranks, exhaustive %v", order, p.Ranks, p.Exhaustive); got != want {
			t.Errorf("%s: got %s, want %s", pattern, got, want)
		}
	}
}

func TestTheLimitCountsBoundsWrittenOut(t *testing.T) {
	for pattern, size := range map[string]int{`a{100}`: 101, `(?:abc){10}`: 31, `a{0,10}`: 21} {
		for _, limit := range []int{size - 1, size} {
			meter := new(work.Meter)
			new(prog.Program).Compile([]syntax.Tree{testenv.Tree(t, syntax.Perl, pattern)}, limit, meter)
			if (meter.Err() != nil) != (limit < size) {
				t.Errorf("%s within %d: got %v", pattern, limit, meter.Err())
			}
		}
	}
}

func TestWhichLoopsAreAmbiguous(t *testing.T) {
	for pattern, want := range map[string]prog.Ambiguity{
		`(a+)+b`:         prog.NestedLoops,
		`^(\w+\s?)+$`:    prog.NestedLoops,
		`.*.*=(a+)+b`:    prog.NestedLoops,
		`(?:[a-z]\w*)+$`: prog.NestedLoops,
		`(?:,\w+)+\b`:    prog.Unambiguous,
		`.*.*=`:          prog.AdjacentLoops,
		`\w+\w*;`:        prog.AdjacentLoops,
		`(\w+ )+x`:       prog.Unambiguous,
		`.* tells .*`:    prog.Unambiguous,
		`\s*(.+?):`:      prog.Unambiguous,
		`(\w+\b *)+x`:    prog.Unambiguous,
		`a+a`:            prog.Unambiguous,
		`a{1,9}a{1,9}b`:  prog.Unambiguous,
	} {
		var p prog.Program
		p.Compile([]syntax.Tree{testenv.Tree(t, syntax.Perl, pattern)}, 1000, new(work.Meter))
		worst := prog.Unambiguous
		for _, loop := range p.Loops {
			worst = max(worst, loop.Ambiguity)
		}
		if worst != want {
			t.Errorf("%s: got %v", pattern, worst)
		}
	}
}

package backtrack

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/fault"
	"github.com/lpcregexp/lpcregexp/internal/literal"
	"github.com/lpcregexp/lpcregexp/internal/prog"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/internal/testenv"
	"github.com/lpcregexp/lpcregexp/internal/testenv/cases"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

func search(p *prog.Program, text string, limits Limits, meter *work.Meter) ([]int, work.Verdict) {
	limits.End, limits.GiveUpAt = len(text), Never
	m, slots := Matcher{Limits: limits}, make([]int, p.Slots)
	m.Reset(p, new(literal.Prefilter), &char.Text{Mode: p.Mode, S: text}, 0, slots, meter)
	_, verdict := m.Find(0)
	return slots, verdict
}

func TestAnswers(t *testing.T) {
	for _, c := range cases.For(t, ^prog.Needs(0)) {
		for _, eager := range []bool{false, true} {
			slots, verdict := search(c.Prog, c.Text.S, Limits{Memory: 1 << 20, AlwaysMemoize: eager}, new(work.Meter))
			c.Check(t, slots[:len(c.Spans)], verdict == work.Yes)
		}
		g := StackSearcher{c.Prog, new(literal.Prefilter), math.MaxInt32}
		layout, fits := LayoutFor(c.Prog, max(len(c.Spans), 2))
		if !fits {
			continue
		}
		for _, buf := range [][]int{nil, make([]int, 2), make([]int, StackSlots)} {
			if spans, _, verdict := g.Search(new(work.Meter), c.Text.S, new(char.View), &layout, buf); verdict != work.GaveUp {
				c.Check(t, spans, verdict == work.Yes)
			}
		}
	}
}

func TestEachLimitMakesItGiveUp(t *testing.T) {
	for _, c := range []struct {
		pattern        string
		within, beyond int
		limits         Limits
	}{
		{`(?:a|.)*b`, 10, 1000, Limits{Memory: MinMemory * 4}},
		{`^(?:a|aa)*b`, 4, 40, Limits{Memory: 1 << 20, Budgeted: true}},
		{`^(a+)+b`, 1, 6, Limits{Memory: 1 << 20, Budgeted: true}},
		{`^(a+)-?(a+)b`, 6, 40, Limits{Memory: 1 << 20, Budgeted: true}}, // a word is no reason to give up
	} {
		p := cases.Compile(t, syntax.Perl, c.pattern)
		_, within := search(p, strings.Repeat("a", c.within), c.limits, new(work.Meter))
		if _, beyond := search(p, strings.Repeat("a", c.beyond), c.limits, new(work.Meter)); within != work.No || beyond != work.GaveUp {
			t.Errorf("%s: got %v and %v", c.pattern, within, beyond)
		}
	}
}

func TestBackReferencesStopAtTheirSteps(t *testing.T) {
	meter := new(work.Meter)
	meter.SetLimits(work.Limited(testenv.NewCounter(0)))
	search(cases.Compile(t, syntax.Perl, `^(a|aa)*\1b`), strings.Repeat("a", 60), Limits{Memory: 1 << 20, Steps: 5000}, meter)
	if f := new(fault.Fault); !errors.As(meter.Err(), &f) || meter.Steps() > 5000+61*refStepsPerByte+work.Interval {
		t.Errorf("got %v after %d steps", meter.Err(), meter.Steps())
	}
}

// The match needs the very first frame, and each a adds another.
func TestASearchOnTheStackGivesUpJustPastItsFrames(t *testing.T) {
	g := StackSearcher{cases.Compile(t, syntax.Perl, `^(?:ab|.)*c|^`), new(literal.Prefilter), math.MaxInt32}
	layout, _ := LayoutFor(g.Prog, 2)
	seen := make(map[work.Verdict]bool)
	for n := range 2 * stackFrames {
		spans, _, verdict := g.Search(new(work.Meter), strings.Repeat("a", n), new(char.View), &layout, nil)
		seen[verdict] = true
		if verdict == work.No || verdict == work.Yes && spans[1] != 0 {
			t.Errorf("on %d: got %v, %v", n, spans, verdict)
		}
	}
	if !seen[work.Yes] || !seen[work.GaveUp] {
		t.Errorf("got only %v", seen)
	}
}

// In each text the search must go back over so many rounds, to the only c.
func TestDroppingOldFramesChangesNoAnswer(t *testing.T) {
	const rounds = 2 * maxFramesBeforeDropping
	for _, pattern := range []string{`(?:(a)|(c))*(c)`, `(?:(a)|(c))*(?=(ca?))c`, `(?=(?:(a)|(c))*(c))`, `(?:(?>(a))|(c))*(c)`} {
		p := cases.Compile(t, syntax.Perl, pattern)
		for back := 0; back < rounds; back += 1 + back/8 {
			text := strings.Repeat("a", rounds-back) + "c" + strings.Repeat("a", back)
			for _, memoize := range []bool{false, true} {
				slots, verdict := search(p, text, Limits{Memory: 64 << 20, AlwaysMemoize: memoize}, new(work.Meter))
				if at := rounds - back; verdict != work.Yes || slots[0] != 0 || !slices.Equal(slots[2:7], []int{at - 1, at, -1, -1, at}) {
					t.Fatalf("%s, going back %d rounds: got %v, %v", pattern, back, slots, verdict)
				}
			}
		}
	}
}

// The closer lies on each side of each edge of the two smallest blocks.
func TestBalancingLeapsToTheRightCloser(t *testing.T) {
	p := cases.Compile(t, syntax.Lua, "%b()")
	for inner := range 3 * smallestBlock * blockFanOut {
		text := "(((" + strings.Repeat("(-)", inner/3) + strings.Repeat("-", inner%3) + ")" + strings.Repeat("()", 40)
		if slots, _ := search(p, text, Limits{Memory: 1 << 20, AlwaysMemoize: true}, new(work.Meter)); slots[0] != 2 || slots[1] != inner+4 {
			t.Fatalf("with %d inside: got %v", inner, slots)
		}
	}
}

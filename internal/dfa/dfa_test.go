package dfa

import (
	"math/rand/v2"
	"testing"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/literal"
	"github.com/lpcregexp/lpcregexp/internal/memory"
	"github.com/lpcregexp/lpcregexp/internal/nfa"
	"github.com/lpcregexp/lpcregexp/internal/prog"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/internal/testenv/cases"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

func newAccount(limit int) *memory.Account {
	account := new(memory.Account)
	budget := memory.Budget{Limit: limit}
	budget.Open(account, func() {})
	return account
}

func build(p *prog.Program, account *memory.Account) *DFA {
	n := nfa.New(p, nil, new(work.Meter))
	return New(Searching, n, NewAlphabet(n, new(work.Meter)), account)
}

func TestAnswers(t *testing.T) {
	for _, c := range cases.For(t, Supports) {
		var b Builder
		b.StartText(1 << 20)
		var reversed prog.Program
		meter, account := new(work.Meter), newAccount(16<<20)
		reversed.CompileBackward([]syntax.Tree{c.Tree}, 1<<20, meter)
		forward := build(c.Prog, account)
		backward := New(Searching, nfa.New(&reversed, nil, meter), forward.Alphabet, account)
		end, start := forward.Forward(c.Text, 0, false, new(literal.Prefilter), &b, meter), Result{}
		if end.Verdict == work.Yes {
			start = backward.Backward(c.Text, end.Floor, end.Pos, false, &b, meter)
		}
		c.Check(t, []int{start.Pos, end.Pos}, end.Verdict == work.Yes)

		forward.Forward(c.Text, 0, true, new(literal.Prefilter), &b, meter)
		if verdict := NewLineMatcher(forward, meter).Decide(c.Text.S, 0, new(literal.Prefilter), meter); verdict != work.GaveUp {
			c.Check(t, []int{}, verdict == work.Yes)
		}
	}
}

func TestDecidingFromTheMiddleOfALineSeesWhatIsBeforeIt(t *testing.T) {
	for _, c := range []struct {
		pattern, line string
		from          int
		want          work.Verdict
	}{
		{`\borc`, "an orc", 3, work.Yes}, {`\borc`, "a torc", 3, work.No}, {`\Borc`, "a torc", 3, work.Yes},
		{`(?m)^orc`, "a\norc", 2, work.Yes}, {`^orc|elf`, "a orc", 2, work.No}, {`\borc`, "éorc", 2, work.No},
	} {
		d, b, meter := build(cases.Compile(t, syntax.Perl, c.pattern), newAccount(1<<20)), new(Builder), new(work.Meter)
		for _, from := range []int{0, c.from} {
			d.Forward(&char.Text{S: c.line}, from, true, new(literal.Prefilter), b, meter)
		}
		if got := (&LineMatcher{dfa: d}).Decide(c.line, c.from, new(literal.Prefilter), new(work.Meter)); got != c.want {
			t.Errorf("%s on %q: got %v", c.pattern, c.line, got)
		}
	}
}

func TestItKeepsWithinItsBudgetAndIsNeverWrong(t *testing.T) {
	r, account, seen := rand.New(rand.NewPCG(1, 1)), newAccount(48<<10), make(map[work.Verdict]int)
	d, b := build(cases.Compile(t, syntax.Perl, `a[ab]{12}$`), account), new(Builder)
	for range 300 {
		text := make([]byte, 13+r.IntN(200))
		for i := range text {
			text[i] = "ab"[r.IntN(2)]
		}
		got := d.Forward(&char.Text{S: string(text)}, 0, true, new(literal.Prefilter), b, new(work.Meter)).Verdict
		seen[got]++
		if got != work.GaveUp && got != work.VerdictOf(text[len(text)-13] == 'a') || account.Size() > 48<<10 {
			t.Fatalf("%s: got %v, with %d bytes", text, got, account.Size())
		}
	}
	if seen[work.GaveUp] == 0 || seen[work.GaveUp] == 300 {
		t.Errorf("got only %v", seen)
	}
}

func TestATableIsEarnedAndThenDroppedIfItDoesNotPay(t *testing.T) {
	r, text := rand.New(rand.NewPCG(1, 1)), make([]byte, 20_000)
	account := newAccount(256 << 10)
	d, b := build(cases.Compile(t, syntax.Perl, `a[ab]{20}c`), account), new(Builder)
	var sizes []int
	for len(sizes) < 100 && !account.Dropped() {
		for i := range text {
			text[i] = "ab"[r.IntN(2)]
		}
		b.StartText(len(text))
		d.Forward(&char.Text{S: string(text)}, 0, true, new(literal.Prefilter), b, new(work.Meter))
		sizes = append(sizes, account.Size())
	}
	if sizes[0] > freeBytes+bytesPerText+bytesPerTextByte*len(text) || account.Size() < 192<<10 || len(sizes) < 40 || !account.Dropped() {
		t.Errorf("the table took %v", sizes)
	}
}

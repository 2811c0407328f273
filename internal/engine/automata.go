package engine

import (
	"sync/atomic"

	"github.com/lpcregexp/lpcregexp/internal/dfa"
	"github.com/lpcregexp/lpcregexp/internal/kmp"
	"github.com/lpcregexp/lpcregexp/internal/nfa"
	"github.com/lpcregexp/lpcregexp/internal/posix"
	"github.com/lpcregexp/lpcregexp/internal/prog"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// automata is what the engines other than the backtracker make of a pattern. Each
// is made when a search first comes to that engine, and kept if the Budget allows.
type automata struct {
	nfa                lazy[nfa.NFA]
	forward, backward  lazy[dfa.DFA]
	tracking, prefixes lazy[dfa.DFA]      // for streams
	reach              lazy[syntax.Reach] // likewise
	kmp                lazy[kmp.Matcher]
	outline            lazy[posix.Outline]
}

// minBudget is what must be left of the budget for tables to be worth starting.
const minBudget = 8 << 10

func (p *Pattern) made() *automata {
	if p.automata.Load() == nil {
		p.automata.CompareAndSwap(nil, new(automata))
	}
	return p.automata.Load()
}

// The methods that follow return nil if the work is stopped. Those for a DFA also
// do so if there is no room for it, or another goroutine is making it.

func (p *Pattern) nfa(meter *work.Meter) *nfa.NFA {
	return p.made().nfa.need(p, meter, func() *nfa.NFA { return nfa.New(&p.prog, nil, meter) }, (*nfa.NFA).Size)
}

func (p *Pattern) kmp(meter *work.Meter) *kmp.Matcher {
	return p.made().kmp.need(p, meter, func() *kmp.Matcher { return kmp.New(&p.prog, meter) }, (*kmp.Matcher).Size)
}

func (p *Pattern) outline(meter *work.Meter) *posix.Outline {
	return p.made().outline.need(p, meter, func() *posix.Outline {
		if trees := p.parse(meter); trees != nil {
			return posix.NewOutline(trees[0], p.programLimit(), meter)
		}
		return nil
	}, (*posix.Outline).Size)
}

func (p *Pattern) reach(meter *work.Meter) *syntax.Reach {
	return p.made().reach.want(meter, func() *syntax.Reach {
		if trees := p.parse(meter); trees != nil {
			return syntax.ReachOf(&trees[0], meter)
		}
		return nil
	})
}

func (p *Pattern) forwardDFA(meter *work.Meter) *dfa.DFA {
	return p.made().forward.want(meter, func() *dfa.DFA { return p.newDFA(dfa.Searching, meter) })
}

func (p *Pattern) trackingDFA(meter *work.Meter) *dfa.DFA {
	if !p.hasTrackingDFA() {
		return nil
	}
	return p.made().tracking.want(meter, func() *dfa.DFA { return p.newDFA(dfa.Tracking, meter) })
}

// newDFA makes a DFA that reads forward.
func (p *Pattern) newDFA(kind dfa.Kind, meter *work.Meter) *dfa.DFA {
	budget := &p.config.Budget
	if budget.Left() < minBudget {
		return nil
	}
	n := p.nfa(meter)
	if n == nil || n != p.made().nfa.value.Load() {
		return nil
	}
	alphabet := dfa.NewAlphabet(n, meter)
	if alphabet == nil || !budget.Take(alphabet.Size()) {
		return nil
	}
	return dfa.New(kind, n, alphabet, budget)
}

func (p *Pattern) backwardDFA(forward *dfa.DFA, meter *work.Meter) *dfa.DFA {
	return p.made().backward.want(meter, func() *dfa.DFA { return p.newBackwardDFA(dfa.Searching, forward.Alphabet, meter) })
}

func (p *Pattern) prefixesDFA(meter *work.Meter) *dfa.DFA {
	tracking := p.trackingDFA(meter)
	if tracking == nil {
		return nil
	}
	return p.made().prefixes.want(meter, func() *dfa.DFA { return p.newBackwardDFA(dfa.Prefixes, tracking.Alphabet, meter) })
}

func (p *Pattern) newBackwardDFA(kind dfa.Kind, alphabet *dfa.Alphabet, meter *work.Meter) *dfa.DFA {
	var backward prog.Program
	if trees := p.parse(meter); trees != nil {
		backward.CompileBackward(trees, p.programLimit(), meter)
	}
	if meter.Err() != nil {
		return nil
	}
	n := nfa.New(&backward, nil, meter)
	if n == nil || !p.config.Budget.Take(n.Size()) {
		return nil
	}
	return dfa.New(kind, n, alphabet, &p.config.Budget)
}

// lines returns the DFA that a plan decides lines with, if it has one.
func (p *Pattern) lines(plan *Plan, meter *work.Meter) *dfa.LineMatcher {
	if lines := plan.lines.Load(); lines != nil {
		return lines
	}
	if !plan.routes[Existence].dfaFirst {
		return nil
	}
	d := p.forwardDFA(meter)
	if d != nil && plan.routes[Existence].engines&BackwardDFA != 0 {
		d = p.backwardDFA(d, meter)
	}
	if d == nil {
		return nil
	}
	plan.lines.CompareAndSwap(nil, dfa.NewLineMatcher(d, meter))
	return plan.lines.Load()
}

// lazy is a value that is made at most once, so that no goroutine waits for another.
type lazy[T any] struct {
	value   atomic.Pointer[T]
	claimed atomic.Bool
}

// want is for a value that a search can do without. If making it is stopped, it is
// tried again.
func (l *lazy[T]) want(meter *work.Meter, build func() *T) *T {
	if l.claimed.Load() || !l.claimed.CompareAndSwap(false, true) {
		return l.value.Load()
	}
	value := build()
	l.value.Store(value)
	l.claimed.Store(value != nil || meter.Err() == nil)
	return value
}

// need is for one that it cannot. What the Budget has no room for is made each time.
func (l *lazy[T]) need(p *Pattern, meter *work.Meter, build func() *T, size func(*T) int) *T {
	if value := l.value.Load(); value != nil {
		return value
	}
	value := build()
	if meter.Err() != nil {
		return nil
	}
	if budget := &p.config.Budget; budget.Take(size(value)) && !l.value.CompareAndSwap(nil, value) {
		budget.Return(size(value))
		return l.value.Load()
	}
	return value
}

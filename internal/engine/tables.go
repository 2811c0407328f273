package engine

import (
	"unsafe"

	"github.com/lpcregexp/lpcregexp/internal/dfa"
	"github.com/lpcregexp/lpcregexp/internal/kmp"
	"github.com/lpcregexp/lpcregexp/internal/memory"
	"github.com/lpcregexp/lpcregexp/internal/nfa"
	"github.com/lpcregexp/lpcregexp/internal/posix"
	"github.com/lpcregexp/lpcregexp/internal/prog"
	"github.com/lpcregexp/lpcregexp/internal/stream/reach"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// tables is all that a pattern builds after it is compiled. Each part is built when a search first
// needs it. They have one Account, and are dropped together. No part may refer to the Pattern,
// which could then not be freed before its tables.
type tables struct {
	plan lazy[Plan] // the warm one
	memory.Account

	lines              lazy[dfa.LineMatcher]
	nfa                lazy[nfa.NFA]
	forward, backward  lazy[dfa.DFA]
	tracking, prefixes lazy[dfa.DFA]     // for streams
	reach              lazy[reach.Reach] // likewise
	kmp                lazy[kmp.Matcher]
	outline            lazy[posix.Outline]
}

// noTables stands for the tables of every pattern that has none. Nothing is ever stored in it.
var noTables tables

// minRoom is how much must be left of an Account for a DFA or the finders to be worth starting.
const minRoom = 8 << 10

// tablesSize is about what tables take that hold only a plan, with their places in the Pools.
const tablesSize = int(unsafe.Sizeof(tables{})+unsafe.Sizeof(Plan{})+unsafe.Sizeof(prog.Program{})) + 256

// openTables returns the pattern's tables, which may be new and empty, or may have been dropped.
func (p *Pattern) openTables() *tables {
	for {
		t := p.tables.Load()
		if t != &noTables {
			t.Touch()
			return t
		}
		t = new(tables)
		p.config.Budget.Open(&t.Account, t.clear)
		if p.tables.CompareAndSwap(&noTables, t) {
			t.Take(tablesSize) // if the limit is lower even than that, the pattern still gets a warm plan
			return t
		}
		t.Drop()
	}
}

// DropTables frees the tables that the pattern has now, and so makes it cold.
func (p *Pattern) DropTables() {
	if t := p.tables.Load(); t != &noTables {
		t.Drop()
	}
}

// clear lets go of every part. A search that is using one keeps it until it ends.
func (t *tables) clear() {
	t.plan.Store(nil)
	t.lines.Store(nil)
	t.nfa.Store(nil)
	t.forward.Store(nil)
	t.backward.Store(nil)
	t.tracking.Store(nil)
	t.prefixes.Store(nil)
	t.reach.Store(nil)
	t.kmp.Store(nil)
	t.outline.Store(nil)
}

// The methods that follow return nil if the work is stopped. Those for a DFA also do so
// if there is no room for it, if the tables have been dropped, or if another goroutine is making it.

func (p *Pattern) nfa(meter *work.Meter) *nfa.NFA {
	t := p.openTables()
	return t.nfa.need(t, meter, func() *nfa.NFA { return nfa.New(&p.prog, nil, meter) }, (*nfa.NFA).Size)
}

func (p *Pattern) kmp(meter *work.Meter) *kmp.Matcher {
	t := p.openTables()
	return t.kmp.need(t, meter, func() *kmp.Matcher { return kmp.New(&p.prog, meter) }, (*kmp.Matcher).Size)
}

func (p *Pattern) outline(meter *work.Meter) *posix.Outline {
	build := func() *posix.Outline {
		if trees := p.parse(meter); trees != nil {
			return posix.NewOutline(trees[0], p.programLimit(), meter)
		}
		return nil
	}
	t := p.openTables()
	return t.outline.need(t, meter, build, (*posix.Outline).Size)
}

func (p *Pattern) reach(meter *work.Meter) *reach.Reach {
	t := p.openTables()
	return t.reach.want(t, meter, func() *reach.Reach {
		if trees := p.parse(meter); trees != nil {
			return reach.Of(&trees[0], meter)
		}
		return nil
	})
}

func (p *Pattern) forwardDFA(meter *work.Meter) *dfa.DFA {
	if d := p.tables.Load().forward.Load(); d != nil { // a scan asks for each match
		return d
	}
	t := p.openTables()
	return t.forward.want(t, meter, func() *dfa.DFA { return p.newForwardDFA(t, dfa.Searching, meter) })
}

func (p *Pattern) trackingDFA(meter *work.Meter) *dfa.DFA {
	t := p.openTables()
	return t.tracking.want(t, meter, func() *dfa.DFA { return p.newForwardDFA(t, dfa.Tracking, meter) })
}

func (p *Pattern) newForwardDFA(t *tables, kind dfa.Kind, meter *work.Meter) *dfa.DFA {
	if t.Left() < minRoom {
		return nil
	}
	n := p.nfa(meter)
	if n == nil || n != t.nfa.Load() && !t.Take(n.Size()) {
		return nil
	}
	alphabet := dfa.NewAlphabet(n, meter)
	if alphabet == nil || !t.Take(alphabet.Size()) {
		return nil
	}
	return dfa.New(kind, n, alphabet, &t.Account)
}

func (p *Pattern) backwardDFA(forward *dfa.DFA, meter *work.Meter) *dfa.DFA {
	if d := p.tables.Load().backward.Load(); d != nil {
		return d
	}
	t := p.openTables()
	return t.backward.want(t, meter, func() *dfa.DFA { return p.newBackwardDFA(t, dfa.Searching, forward.Alphabet, meter) })
}

func (p *Pattern) prefixesDFA(meter *work.Meter) *dfa.DFA {
	tracking := p.trackingDFA(meter)
	if tracking == nil {
		return nil
	}
	t := p.openTables()
	return t.prefixes.want(t, meter, func() *dfa.DFA { return p.newBackwardDFA(t, dfa.Prefixes, tracking.Alphabet, meter) })
}

func (p *Pattern) newBackwardDFA(t *tables, kind dfa.Kind, alphabet *dfa.Alphabet, meter *work.Meter) *dfa.DFA {
	var backward prog.Program
	if trees := p.parse(meter); trees != nil {
		backward.CompileBackward(trees, p.programLimit(), meter)
	}
	if meter.Err() != nil {
		return nil
	}
	n := nfa.New(&backward, nil, meter)
	if n == nil || !t.Take(n.Size()) {
		return nil
	}
	return dfa.New(kind, n, alphabet, &t.Account)
}

// lines returns the DFA that a plan decides lines with, if it has one.
func (p *Pattern) lines(plan *Plan, meter *work.Meter) *dfa.LineMatcher {
	route := &plan.routes[Existence]
	if route.dfaFirst == 0 {
		return nil
	}
	t := p.openTables()
	if lines := t.lines.Load(); lines != nil {
		return lines
	}
	defer p.config.Budget.Update()
	d := p.forwardDFA(meter)
	if d != nil && route.engines&BackwardDFA != 0 {
		d = p.backwardDFA(d, meter)
	}
	if d == nil {
		return nil
	}
	return t.lines.want(t, meter, func() *dfa.LineMatcher { return dfa.NewLineMatcher(d, meter) })
}

// Package dfa is a lazy DFA, as in RE2 (Cox, "Regular Expression Matching in the
// Wild", 2010): the Pike VM with each step remembered, so that a step
// taken before costs one look in a table. It finds whether there is a match and
// where it ends, or over a backward program where it starts, but knows nothing of
// groups.
//
// All goroutines share one table and read it without a lock. A new state is
// worked out without the lock too, which is held only to store it. When the
// table may not grow, as cache.go decides, the DFA stops building. It still
// decides the texts that stay within the states it has, and gives up on the others.
package dfa

import (
	"sync/atomic"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/memory"
	"github.com/lpcregexp/lpcregexp/internal/nfa"
	"github.com/lpcregexp/lpcregexp/internal/prog"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// Supports is the special constructs, such as lookaround, that a DFA can run: none.
const Supports prog.Needs = 0

// An entry of the table is the offset of the next state's row. Whatever needs
// more than going on is negative, so the inner loops have one test.
const (
	unknown int32 = -1       // not worked out yet
	special int32 = -1 << 31 // set with any of the next three
	matched int32 = 1 << 30  // a match ends just before this character
	dead    int32 = 1 << 29  // no match ends after it
	moved   int32 = 1 << 28  // in a Tracker's DFA, the ranks have new numbers
	rowMask int32 = 1<<28 - 1
)

// A DFA runs one program. It is safe for concurrent use.
type DFA struct {
	*Alphabet
	cache
	nfa    *nfa.NFA
	stride int32
	kind   Kind
}

// A Kind is what a DFA is for.
type Kind uint8

const (
	// Searching finds where a match ends, or over a backward program where it starts.
	Searching Kind = iota
	// Tracking is for a Tracker.
	Tracking
	// Prefixes runs a backward program from all its instructions at once. So it finds the earliest
	// place from which a text could be the first part of a match.
	Prefixes
)

// New returns a DFA with no states yet.
func New(kind Kind, n *nfa.NFA, a *Alphabet, account *memory.Account) *DFA {
	d := &DFA{kind: kind, Alphabet: a, nfa: n, stride: int32(len(a.samples))}
	d.cache.init(account)
	return d
}

func (d *DFA) stateAt(t *table, row int32) state { return t.states[uint32(row)/uint32(d.stride)] }

// start returns the state for a search that has side behind it, or unknown.
func (d *DFA) start(side char.Side) (*table, int32) {
	t := d.table.Load()
	if row := atomic.LoadInt32(&t.starts[side]); row != unknown || d.full.Load() {
		return t, row
	}
	first := startState(sideSeen(d.nfa, side))
	if d.kind == Prefixes {
		first = everywhereState(d.nfa, sideSeen(d.nfa, side))
	}
	return d.store(first, func(t *table, entry int32) {
		atomic.StoreInt32(&t.starts[side], entry)
	})
}

// build works out the entry at a row and column, and returns it with
// the table that it refers to. The entry is unknown if that cannot be done.
func (d *DFA) build(t *table, row, column int32, b *Builder, meter *work.Meter) (*table, int32) {
	if d.full.Load() {
		return t, unknown
	}
	b.payInto(d)
	next, ok := b.successor(d, d.stateAt(t, row), column, meter)
	if !ok {
		return t, unknown
	}
	return d.store(next, func(current *table, entry int32) {
		atomic.StoreInt32(&current.next[row+column], entry)
	})
}

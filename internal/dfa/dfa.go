// Package dfa is a lazy DFA, as in RE2 (Cox, "Regular Expression Matching in the
// Wild", 2010): the Pike VM with each step remembered, so that a step
// taken before costs one look in a table. It finds whether there is a match and
// where it ends, or over a backward program where it starts, but knows nothing of
// groups.
//
// All goroutines share one table and read it without a lock. A new state is
// worked out without the lock too, which is held only to store it. When the
// budget is spent the DFA stops building: it still decides the texts that stay
// within the states it has, and gives up on the others.
package dfa

import (
	"sync"
	"sync/atomic"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/nfa"
	"github.com/lpcregexp/lpcregexp/internal/prog"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// Supports is the needs that it meets: none.
const Supports prog.Needs = 0

// An entry of the table is the offset of the next state's row. Whatever needs
// more than going on is negative, so the inner loops have one test.
const (
	unknown int32 = -1       // not worked out yet
	special int32 = -1 << 31 // set with either of the next two
	matched int32 = 1 << 30  // a match ends just before this character
	dead    int32 = 1 << 29  // no match ends after it
	rowMask int32 = 1<<28 - 1
)

// A DFA runs one program. It is safe for concurrent use.
type DFA struct {
	*Alphabet
	nfa    *nfa.NFA
	stride int32
	budget *work.Budget
	table  atomic.Pointer[table]

	full    atomic.Bool
	refused atomic.Int64 // bytes given up on since the table was last emptied
	mu      sync.Mutex
	known   map[state]int32
	taken   int // from the budget
}

// A table has a row for each state. It is replaced when it grows. A goroutine
// that still has the old one finds entries unknown, and then gets the new one.
type table struct {
	next   entries
	states []state
	starts [char.NumSides]int32 // read and written atomically
	era    int                  // tables of one era number their states alike
}

// New returns a DFA with no states yet.
func New(n *nfa.NFA, a *Alphabet, budget *work.Budget) *DFA {
	d := &DFA{Alphabet: a, nfa: n, stride: int32(len(a.samples)), budget: budget}
	d.empty(0)
	return d
}

func (d *DFA) empty(era int) {
	t := &table{era: era}
	for side := range t.starts {
		t.starts[side] = unknown
	}
	d.known = make(map[state]int32)
	d.table.Store(t)
}

// entries are read and written atomically.
type entries []int32

func (e entries) at(i int32) int32 { return atomic.LoadInt32(&e[i]) }

func (d *DFA) stateAt(t *table, row int32) state { return t.states[uint32(row)/uint32(d.stride)] }

// start returns the state for a search that has side behind it, or unknown.
func (d *DFA) start(side char.Side) (*table, int32) {
	t := d.table.Load()
	if row := atomic.LoadInt32(&t.starts[side]); row != unknown || d.full.Load() {
		return t, row
	}
	return d.store(startState(d.sideSeen(side)), func(t *table, entry int32) {
		atomic.StoreInt32(&t.starts[side], entry)
	})
}

// build works out the entry at a row and column, and returns it with
// the table that it refers to. The entry is unknown if that cannot be done.
func (d *DFA) build(t *table, row, column int32, b *Builder, meter *work.Meter) (*table, int32) {
	if d.full.Load() {
		return t, unknown
	}
	next, ok := b.successor(d, d.stateAt(t, row), column, meter)
	if !ok {
		return t, unknown
	}
	return d.store(next, func(current *table, entry int32) {
		if current.era == t.era {
			atomic.StoreInt32(&current.next[row+column], entry)
		}
	})
}

// stateOverhead is about what a state costs in the map and the allocator.
const stateOverhead = 64

// store finds or adds the state s, and has link note the way to it.
func (d *DFA) store(s state, link func(t *table, entry int32)) (*table, int32) {
	d.mu.Lock()
	defer d.mu.Unlock()
	t := d.table.Load()
	entry, ok := d.known[s]
	if !ok {
		n := len(d.known)
		if n == len(t.states) && !d.grow() || !d.take(len(s)+stateOverhead) {
			d.full.Store(true)
			return t, unknown
		}
		t = d.table.Load()
		t.states[n] = s
		entry = int32(n)*d.stride | s.flags()
		d.known[s] = entry
	}
	link(t, entry)
	return t, entry
}

// grow replaces the table with a larger one.
func (d *DFA) grow() bool {
	old, stride := d.table.Load(), int(d.stride)
	rows := len(old.states) + len(old.states)/2 + 4
	if int64(rows)*int64(stride) > int64(rowMask) || !d.take((rows-len(old.states))*(4*stride+16)) {
		return false
	}
	t := &table{next: make([]int32, rows*stride), states: make([]state, rows), starts: old.starts, era: old.era}
	copy(t.states, old.states)
	for i := copy(t.next, old.next); i < len(t.next); i++ {
		t.next[i] = unknown
	}
	d.table.Store(t)
	return true
}

func (d *DFA) take(bytes int) bool {
	if !d.budget.Take(bytes) {
		return false
	}
	d.taken += bytes
	return true
}

// giveUp notes that another engine must search so many bytes. A full table may
// be full of states that the texts no longer need, so it is emptied once that
// has cost far more than refilling will. The price doubles each time, so a DFA
// that keeps overflowing soon costs nothing.
func (d *DFA) giveUp(bytes int) {
	if !d.full.Load() {
		return
	}
	refused := d.refused.Add(int64(bytes) + 1)
	if refused>>d.table.Load().era < int64(d.budget.Limit) || !d.mu.TryLock() {
		return
	}
	defer d.mu.Unlock()
	d.empty(d.table.Load().era + 1)
	d.budget.Return(d.taken)
	d.taken = 0
	d.refused.Store(0)
	d.full.Store(false)
}

package dfa

import (
	"sync"
	"sync/atomic"

	"github.com/lpcregexp/lpcregexp/internal/char"
)

// This file stores the states of a DFA, and decides how many it may have.
//
// A state takes about a microsecond and 200 bytes to build, which pays only if it is used
// again. Some patterns need a new state at nearly every byte. So a DFA must earn its table: it
// may take freeBytes, and each text that needs new states adds bytesPerText, and bytesPerTextByte
// for each of its bytes. On a text that needs more, the DFA gives up. By then it has taken no more
// than a few times as long as the next engine will.
const (
	freeBytes        = 64 << 10
	bytesPerText     = 2 << 10
	bytesPerTextByte = 2
)

// A cache is the states of a DFA. It is a work.Cache, so the pool of all patterns may empty it.
type cache struct {
	table    atomic.Pointer[table]
	full     atomic.Bool  // the Budget has refused it more
	earned   atomic.Int64 // bytes, by the texts that needed new states since it was last emptied
	refused  atomic.Int64 // bytes in the texts that it gave up on, since it became full
	taken    atomic.Int64 // from the Budget
	failures atomic.Int32 // how often it was emptied for not paying

	mu    sync.Mutex // held to change the table
	known map[state]int32
}

// A table has a row for each state. It is replaced when it grows. A goroutine
// that still has the old one finds entries unknown, and then gets the new one.
type table struct {
	next   entries
	states []state
	starts [char.NumSides]int32 // read and written atomically
	era    int                  // tables of one era number their states alike
}

// entries are read and written atomically.
type entries []int32

func (e entries) at(i int32) int32 { return atomic.LoadInt32(&e[i]) }

// empty forgets all the states, and returns the bytes that they took.
func (c *cache) empty() int {
	t := new(table)
	if old := c.table.Load(); old != nil {
		t.era = old.era + 1
	}
	for side := range t.starts {
		t.starts[side] = unknown
	}
	c.known = make(map[state]int32)
	c.table.Store(t)
	c.earned.Store(0)
	c.refused.Store(0)
	c.full.Store(false)
	return int(c.taken.Swap(0))
}

// Size returns the bytes that the states take.
func (c *cache) Size() int { return int(c.taken.Load()) }

// Drop forgets all the states, unless one is being stored, and returns the bytes that they took.
func (c *cache) Drop() int {
	if c.Size() == 0 || !c.mu.TryLock() {
		return 0
	}
	defer c.mu.Unlock()
	return c.empty()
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
	if int64(rows)*int64(stride) > int64(rowMask) {
		d.full.Store(true)
		return false
	}
	if !d.take((rows - len(old.states)) * (4*stride + 16)) {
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

// take claims memory for the table, if the DFA has earned it and the Budget has it.
func (d *DFA) take(bytes int) bool {
	if d.taken.Load()+int64(bytes) > (freeBytes+d.earned.Load())>>d.failures.Load() {
		return false
	}
	if !d.budget.Take(bytes) {
		d.full.Store(true)
		return false
	}
	d.taken.Add(int64(bytes))
	return true
}

// maxFailures is how often the rate at which a DFA earns its table is halved.
const maxFailures = 6

// giveUp notes that another engine must search so many bytes. Once a full table has left as
// much text to the others as it has bytes, it is not paying, and is dropped. It may only have
// been full of states that the texts no longer need, so it can be earned again, at half the rate.
func (d *DFA) giveUp(bytes int) {
	if !d.full.Load() || d.refused.Add(int64(bytes)+1) < max(d.taken.Load(), freeBytes)<<d.failures.Load() || !d.mu.TryLock() {
		return
	}
	defer d.mu.Unlock()
	d.failures.Store(min(d.failures.Load()+1, maxFailures))
	d.budget.Return(d.empty())
}

// StartText says that the searches to come are of one text, of so many bytes. If they need
// new states, that counts towards what the forward and the backward DFA have earned.
func (b *Builder) StartText(bytes int) { b.unpaid = [2]int{bytes, bytes} }

func (b *Builder) payInto(d *DFA) {
	unpaid := &b.unpaid[0]
	if d.nfa.Backward {
		unpaid = &b.unpaid[1]
	}
	if *unpaid > 0 {
		d.earned.Add(bytesPerText + bytesPerTextByte*int64(*unpaid))
		*unpaid = 0
	}
}

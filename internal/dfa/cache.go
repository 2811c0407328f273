package dfa

import (
	"sync"
	"sync/atomic"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/memory"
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

// A cache is the states of a DFA. It only grows, and is dropped with the rest of its pattern's tables.
type cache struct {
	account *memory.Account
	table   atomic.Pointer[table]
	credit  atomic.Int64 // the bytes that it has earned and not yet taken
	full    atomic.Bool  // the Account has refused it more
	refused atomic.Int64 // bytes in the texts that it gave up on, since it became full

	mu    sync.Mutex // held to change the table
	known map[state]int32
}

// A table has a row for each state. It is replaced when it grows. A goroutine
// that still has the old one finds entries unknown, and then gets the new one.
type table struct {
	next   entries
	states []state
	starts [char.NumSides]int32 // read and written atomically
	filled int32                // the offset of the first row without a state; likewise
}

// entries are read and written atomically.
type entries []int32

func (e entries) at(i int32) int32 { return atomic.LoadInt32(&e[i]) }

func (c *cache) init(account *memory.Account) {
	t := new(table)
	for side := range t.starts {
		t.starts[side] = unknown
	}
	c.account = account
	c.table.Store(t)
	c.credit.Store(freeBytes)
	c.known = make(map[state]int32)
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
		atomic.StoreInt32(&t.filled, int32(n+1)*d.stride)
	}
	link(t, entry)
	return t, entry
}

// grow replaces the table with a larger one.
func (d *DFA) grow() bool {
	old := d.table.Load()
	stride := int(d.stride)
	rows := len(old.states) + len(old.states)/2 + 4
	if int64(rows)*int64(stride) > int64(rowMask) {
		d.full.Store(true)
		return false
	}
	if !d.take((rows - len(old.states)) * (4*stride + 16)) {
		return false
	}
	t := &table{next: make([]int32, rows*stride), states: make([]state, rows), starts: old.starts, filled: old.filled}
	copy(t.states, old.states)
	for i := copy(t.next, old.next); i < len(t.next); i++ {
		t.next[i] = unknown
	}
	d.table.Store(t)
	return true
}

// take claims memory for the table, if the DFA has earned it and the Account has it.
func (c *cache) take(bytes int) bool {
	if c.credit.Load() < int64(bytes) {
		return false
	}
	if !c.account.Take(bytes) {
		c.full.Store(true)
		return false
	}
	c.credit.Add(-int64(bytes))
	return true
}

// patience is how many bytes of text a full DFA gives up on, for each byte of its pattern's
// tables, before it drops them. Building them again then adds about a nanosecond to each byte of text.
const patience = 4

// giveUp notes that another engine must search so many bytes. A full table that keeps failing
// may hold only states that the texts no longer need, so its pattern starts afresh.
func (c *cache) giveUp(bytes int) {
	if !c.full.Load() {
		return
	}
	refused := c.refused.Add(int64(bytes) + 1)
	if refused >= patience*int64(max(c.account.Size(), freeBytes)) && !c.account.Dropped() {
		c.account.Drop()
	}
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
		d.credit.Add(bytesPerText + bytesPerTextByte*int64(*unpaid))
		*unpaid = 0
	}
}

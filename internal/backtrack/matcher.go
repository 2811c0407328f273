package backtrack

import (
	"math"
	"slices"
	"unsafe"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/fault"
	"github.com/lpcregexp/lpcregexp/internal/prog"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// This file keeps a search within its time and memory.

// MinMemory is the least memory that is worth starting with.
const MinMemory = 1024

// Limits are what a search may spend.
type Limits struct {
	Memory int
	Steps  int  // with back-references, for each match
	Eager  bool // the memo is on from the first step, and leaves nothing out
}

// A Matcher searches one text. Its zero value is ready for Reset.
type Matcher struct {
	// Full says that the last search ran out of memory, and decided nothing.
	Full bool

	prog   *prog.Program
	text   *char.Text
	meter  *work.Meter
	limits Limits
	end    int // no character from here on is taken

	slots    []int
	own      []int // the slots of a program with back-references
	stack    []retreat
	maxStack int

	// Without the memo, the meter may count up to allowance, and perByte more
	// for each byte up to reach.
	allowance, perByte int64
	reach              int

	restarting  bool // it has spent that, and must start again with the memo
	remembering bool
	memo        memo
	floor       int // how far back the text could be seen when the memo was last used
	written     work.Marks
}

const retreatSize = int(unsafe.Sizeof(retreat{}))

// What a search may spend before it turns to the memo. That wastes at most a few
// steps a byte, so the time stays linear.
const (
	freeSteps         = 256
	freeStepsPerMatch = 48
	freeStepsPerByte  = 8

	// A program with back-references has no memo to turn to, so it fails at
	// Limits.Steps instead. Mere length of text should not bring it there.
	refStepsPerByte = 100
)

// Reset starts on a text, of which matches may use the part from from to end.
func (m *Matcher) Reset(p *prog.Program, text *char.Text, from, end int, limits Limits, meter *work.Meter) {
	m.prog, m.text, m.meter, m.limits, m.end = p, text, meter, limits, end
	m.Full, m.remembering, m.restarting, m.maxStack = false, false, false, limits.Memory/2/retreatSize
	m.allow(freeSteps, freeStepsPerByte, from)
	if (p.EmptyLoops || limits.Eager) && !p.BackRefs {
		m.remember(from)
	}
}

func (m *Matcher) allow(steps, perByte int64, from int) {
	m.allowance, m.perByte, m.reach = m.meter.Steps()+steps-perByte*int64(from), perByte, from
}

// remember turns the memo on, for the starts from start on.
func (m *Matcher) remember(start int) {
	m.remembering, m.restarting, m.floor = true, false, m.text.Floor()
	m.allow(math.MaxInt64/2, 0, start)
	m.memo.reset(m.prog.MemoBits, m.lookback(start), m.end, m.limits.Memory/2)
}

// lookback returns the earliest position that a match from start can look at.
func (m *Matcher) lookback(start int) int {
	if m.prog.Behind == syntax.Endless {
		return m.text.Floor()
	}
	return max(start-int(m.prog.Behind), m.text.Floor())
}

// resume prepares to look for another match.
func (m *Matcher) resume(from int) {
	switch {
	case m.prog.BackRefs && m.meter.Bounded():
		m.allow(min(int64(m.limits.Steps), math.MaxInt64/2), refStepsPerByte, from)
	case m.prog.BackRefs:
		m.allow(math.MaxInt64/2, 0, from)
	case !m.remembering:
		m.allowance += freeStepsPerMatch
	case m.floor == m.text.Floor(): // the last match may have passed this way
		m.memo.forget(from, from)
	case m.prog.Behind == syntax.Endless: // the text has a new start, which any place may see
		m.remember(from)
	default:
		m.memo.forget(from, from+int(m.prog.Behind))
		m.floor = m.text.Floor()
	}
}

// begin prepares to try one pattern at one start.
func (m *Matcher) begin(start int, slots []int) {
	if m.remembering {
		m.memo.dropBefore(m.lookback(start))
	}
	m.slots = slots
	if m.prog.BackRefs {
		m.own = slices.Grow(m.own[:0], int(m.prog.Slots))[:m.prog.Slots]
		m.slots = m.own
		m.meter.Spend(len(m.own) / 8)
	}
	for i := range m.slots {
		m.slots[i] = -1
	}
}

// report fills the caller's slots with a match.
func (m *Matcher) report(slots []int, start, end int) {
	if m.prog.BackRefs {
		copy(slots, m.own)
	}
	slots[0], slots[1] = start, end
}

// carryOn notes that the search has reached pos, and reports whether it may go
// on as it is.
func (m *Matcher) carryOn(pos int) bool {
	m.reach = max(m.reach, pos)
	if m.meter.Steps() > m.allowance+m.perByte*int64(m.reach) {
		m.losePatience()
		return false
	}
	return !m.Full
}

func (m *Matcher) losePatience() {
	m.restarting = !m.prog.BackRefs
	if m.prog.BackRefs {
		m.meter.Stop(fault.Steps(m.limits.Steps))
	}
}

// firstTime reports whether this is the first time that the choice is made at pos.
func (m *Matcher) firstTime(choice int32, pos int) bool {
	word, bit := m.word(choice, pos)
	old := *word
	*word |= bit
	return old&bit == 0
}

// word returns the word of the memo that has a choice's bit. If there is no room
// for it the search is over, and every bit seems to be set.
func (m *Matcher) word(choice int32, pos int) (word *uint32, bit uint32) {
	i, bit := m.memo.locate(choice, pos)
	if i >= int64(len(m.memo.words)) && !m.memo.grow(i, m.meter) {
		m.Full, m.memo.overflow = true, bit
		return &m.memo.overflow, bit
	}
	return &m.memo.words[i], bit
}

func (m *Matcher) push(r retreat) bool {
	if len(m.stack) >= min(cap(m.stack), m.maxStack) && !m.growStack() {
		return false
	}
	m.stack = append(m.stack, r)
	return true
}

func (m *Matcher) growStack() bool {
	m.Full = m.Full || len(m.stack) >= m.maxStack
	if !m.Full {
		m.stack = work.Room(m.stack, 1, m.maxStack, m.meter)
	}
	return !m.Full && m.meter.Err() == nil
}

func (m *Matcher) pop() { m.stack = m.stack[:len(m.stack)-1] }

// Idle lets go of what a Find at from can do without, if that is more than so
// many bytes, and returns the bytes that it cannot.
func (m *Matcher) Idle(from, keep int) int {
	if retreatSize*cap(m.stack) > keep {
		m.stack = nil
	}
	if !m.remembering {
		m.memo.release(keep)
		return 0
	}
	return m.memo.trimBefore(m.lookback(from), keep)
}

// Release lets go of the program, and of scratch space past so many bytes.
func (m *Matcher) Release(keep int) {
	m.prog, m.slots = nil, nil
	if retreatSize*cap(m.stack)+m.memo.capacity()+8*cap(m.own)+m.written.Size() > keep {
		*m = Matcher{}
	}
}

// Package pike is a Pike VM (Cox, "Regular Expression Matching: the Virtual
// Machine Approach", 2009). It follows all of the backtracker's paths at once, a
// character at a time. It keeps its threads in the backtracker's order and drops
// one that comes where a preferred one has been, so it gives the same answers. It
// is a few times slower, but its memory depends on the program, and on the text
// only by a bit a byte for each lookaround. So it runs when the backtracker's does not fit.
//
// One thing is added, to keep finding all matches linear. A doomed thread is one
// that was still running when the last match ended, and so is known to fail.
package pike

import (
	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/nfa"
	"github.com/lpcregexp/lpcregexp/internal/reuse"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// Supports is the special constructs, such as lookaround, that the Pike VM can run.
const Supports = nfa.Supports

// A Matcher searches one text. Its zero value is ready for Reset.
type Matcher struct {
	nfa      *nfa.NFA
	text     *char.Text
	meter    *work.Meter
	anchored bool
	memory   int
	looks    looks
	start    int // of the latest match, before any \K

	now, next threadList
	seen      reuse.Marks
	stack     []pending

	// Threads carry a window of the slots, from firstSlot on, which is narrow
	// enough to fit in memory even with a thread at every instruction.
	width       int
	firstSlot   int32
	slots       []int // of the thread being followed
	best        []int // of the match
	bestPattern int

	// Doomed threads do for this engine what the kept memo does for the backtracker.
	// In the next search they run first and absorb every thread that goes their
	// way, so no failure is waited for twice.
	doomedThreads []int32
	doomedPos     int
}

// A thread is a path that has just taken a character.
type thread struct {
	pc, entry int32
	start     int // or doomed
}

const doomed = -1

// A threadList is threads in order of preference, and their slots side by side.
type threadList struct {
	threads []thread
	slots   []int
}

// pending is a pc still to be followed, or if negative, slot ^pc to be restored.
type pending struct {
	pc  int32
	old int
}

// Reset starts on a text.
func (m *Matcher) Reset(n *nfa.NFA, text *char.Text, anchored bool, memory int, meter *work.Meter) {
	m.nfa = n
	m.text = text
	m.meter = meter
	m.doomedThreads = m.doomedThreads[:0]
	m.anchored = anchored || n.Anchored
	m.memory = memory
	m.looks = looks{}
	m.width = max(2, memory/32/len(n.States))
}

// Release lets go of the program, and of scratch space past so many bytes.
func (m *Matcher) Release(keep int) {
	m.nfa = nil
	m.looks = looks{}
	if 16*m.seen.Size()+8*(cap(m.now.slots)+cap(m.next.slots)) > keep { // the rest is bounded by the program's size
		*m = Matcher{}
	}
}

// Find looks for the earliest match that starts at or after from. It fills
// slots, which hold at least the match's start and end, and returns the number
// of the pattern. Each call must start at or after the last match's end.
func (m *Matcher) Find(from int, slots []int) (pattern int, verdict work.Verdict) {
	if len(m.nfa.Bodies) > 0 && !m.fillLooks() {
		return 0, work.GaveUp
	}
	pattern, found := m.run(from, len(m.text.S), slots, 2, false)
	if !found {
		return 0, work.No
	}
	m.replay(slots, 2+m.width)
	m.start = slots[0]
	if m.nfa.MovesStart {
		span := [2]int{}
		m.run(m.start, slots[1], span[:], 0, true)
		slots[0] = max(m.start, span[0])
	}
	return pattern, work.Yes
}

// Start returns where the latest match began to take text.
func (m *Matcher) Start() int { return m.start }

// Groups fills the slots of the groups, given the match's in the first two.
func (m *Matcher) Groups(slots []int) { m.replay(slots, 2) }

// replay runs a known match again for each window of the slots from first on.
func (m *Matcher) replay(slots []int, first int) {
	for ; first < len(slots); first += m.width {
		m.run(slots[0], slots[1], slots, first, true)
	}
}

// run searches from from to end, and fills the match's slots and the window at
// first. A replay starts nowhere else, and leaves the doomed threads alone.
func (m *Matcher) run(from, end int, slots []int, first int, replay bool) (pattern int, found bool) {
	window := slots[first:min(first+m.width, len(slots))]
	m.firstSlot = int32(first)
	m.slots = append(m.slots[:0], window...)
	m.next.clear()
	if !replay {
		m.restoreDoomed(from)
	}
	m.now.clear()
	for pos := from; pos <= end; {
		starting := !found && (pos == from || !replay && !m.anchored)
		if !starting && !m.now.alive() {
			break
		}
		c, width := m.text.At(pos)
		if winner, ok := m.step(pos, c, starting); ok {
			pattern, found = m.bestPattern, true
			slots[0], slots[1] = winner.start, pos
			copy(window, m.best)
			if !replay {
				m.saveDoomed(pos + width)
			}
		}
		if width == 0 || m.meter.Err() != nil {
			break
		}
		pos += width
		m.now, m.next = m.next, m.now
		m.next.clear()
	}
	return pattern, found
}

// step moves every thread over c, from m.now to m.next. If one matches at pos
// it is returned, and the threads that it outranks are dropped.
func (m *Matcher) step(pos int, c rune, starting bool) (winner thread, matched bool) {
	if starting {
		for entry, pc := range m.nfa.Entries {
			m.now.addBlank(thread{pc, int32(entry), pos}, len(m.slots))
		}
	}
	m.seen.Reset(len(m.nfa.States))
	var latest thread // to match here; of equal matches the first wins
	for i, t := range m.now.threads {
		if matched && !m.canBeat(t, latest) {
			continue
		}
		copy(m.slots, m.now.slots[i*len(m.slots):])
		if !m.follow(t, pos, c, !matched) {
			continue
		}
		latest = t
		if !matched {
			winner, matched = t, true
		}
	}
	return winner, matched
}

// canBeat reports whether t, which comes after one that has matched, may yet beat it by
// matching more.
func (m *Matcher) canBeat(t, winner thread) bool {
	if t.entry == winner.entry {
		return t.start == winner.start && m.nfa.Longest
	}
	return t.start == winner.start && m.nfa.LongestPattern
}

// follow takes t along every path that uses no character, in order, and adds
// those that then take c to m.next. It reports whether one of them matched, and
// if it is the first to, keeps its slots.
func (m *Matcher) follow(t thread, pos int, c rune, first bool) (matched bool) {
	m.stack = append(m.stack[:0], pending{pc: t.pc})
	for len(m.stack) > 0 && m.meter.Spend(1) {
		top := m.stack[len(m.stack)-1]
		m.stack = m.stack[:len(m.stack)-1]
		if top.pc < 0 {
			m.slots[^top.pc] = top.old
			continue
		}
		if !m.seen.Add(top.pc) {
			continue
		}
		inst := &m.nfa.States[top.pc]
		next := top.pc + 1
		ok := true
		switch inst.Op {
		case nfa.Char, nfa.Set:
			ok = false
			if m.nfa.Takes(inst, c) {
				m.next.threads = append(m.next.threads, thread{next, t.entry, t.start})
				m.next.slots = append(m.next.slots, m.slots...)
				m.meter.Spend(len(m.slots) / 8)
			}
		case nfa.Assert, nfa.Peek:
			ok = m.nfa.Holds(inst, m.text, pos)
		case nfa.Look:
			next, ok = inst.To, m.passes(inst, pos)
		case nfa.Save:
			if slot := inst.Arg - m.firstSlot; slot >= 0 && int(slot) < len(m.slots) {
				m.stack = append(m.stack, pending{^slot, m.slots[slot]})
				m.slots[slot] = pos
			}
		case nfa.Jump:
			next = inst.To
		case nfa.Switch:
			next, ok = m.nfa.Target(inst, c)
		case nfa.Split:
			m.stack = append(m.stack, pending{pc: inst.Else})
			next = inst.To
		case nfa.Match:
			if first {
				m.best = append(m.best[:0], m.slots...)
				m.bestPattern = int(inst.Arg)
			}
			if !m.nfa.Longest {
				return true
			}
			matched, ok = true, false
		}
		if ok {
			m.stack = append(m.stack, pending{pc: next})
		}
	}
	return matched
}

// saveDoomed notes the threads in m.next, which stand at pos.
func (m *Matcher) saveDoomed(pos int) {
	m.doomedThreads = m.doomedThreads[:0]
	m.doomedPos = pos
	for _, t := range m.next.threads {
		m.doomedThreads = append(m.doomedThreads, t.pc)
	}
}

// restoreDoomed fills m.next with the doomed threads as they stand one character after
// from. They never meet the assertions at from as the new search sees them,
// because Begin may have moved there since they were known to fail.
func (m *Matcher) restoreDoomed(from int) {
	for _, pc := range m.doomedThreads {
		m.next.addBlank(thread{pc: pc, start: doomed}, len(m.slots))
	}
	begin, origin := m.text.Begin, m.text.Origin
	m.text.Begin, m.text.Origin = 0, -1
	for pos := m.doomedPos; pos <= from && len(m.next.threads) > 0; {
		m.now, m.next = m.next, m.now
		m.next.clear()
		c, width := m.text.At(pos)
		m.step(pos, c, false)
		pos += width
	}
	m.text.Begin = begin
	m.text.Origin = origin
	m.doomedThreads = m.doomedThreads[:0]
}

// addBlank adds a thread that has noted nothing in its slots.
func (c *threadList) addBlank(t thread, slots int) {
	c.threads = append(c.threads, t)
	for range slots {
		c.slots = append(c.slots, -1)
	}
}

func (c *threadList) clear() {
	c.threads = c.threads[:0]
	c.slots = c.slots[:0]
}

// alive reports whether any thread is not doomed. The doomed ones come first.
func (c *threadList) alive() bool {
	return len(c.threads) > 0 && c.threads[len(c.threads)-1].start != doomed
}

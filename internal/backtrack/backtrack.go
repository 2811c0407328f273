// Package backtrack is the engine of record. It tries the possibilities in the
// order that the LPC manual's AMBIGUITY section gives, and the first that works
// is the match:
//
//   - where to start is the first choice, and earlier starts come first;
//   - branches are tried from left to right, and *, + and ? longest first;
//   - a later choice is made subject to the earlier ones, so on failure it is
//     the latest choice that is made again.
//
// What can follow a choice depends only on the position, so making it there a
// second time can find nothing new. A memo of the choices made cuts off every
// second time, which makes the search linear in the text: this is a bit-state
// backtracker (Cox, "Regular Expression Matching in the Wild", 2010). Most
// searches never repeat themselves enough for the memo to pay, so it stays off
// until one has spent a few steps for each byte that it has reached.
//
// The cost is one bit for each choice and position in reach, and a stack. If
// those outgrow the limit, the search gives up and the Pike VM takes over.
//
// This file has the manual's rules. loops.go runs a loop over one character as a
// scan of bytes, and constructs.go has what the manual lacks, such as lookaround.
package backtrack

import (
	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/prog"
)

// A retreat is what to do on failure. All but restore are about the choice at
// pc, which has been made at each position from from to pos.
type retreat struct {
	action    action
	pc        int32
	from, pos int
}

type action uint8

const (
	restore  action = iota // put pos back in slot pc
	orElse                 // take the choice's other way
	giveBack               // end a Star sooner
	takeMore               // end a Lazy later
	spent                  // nothing: a choice in a sub-program has no way left
	failSub                // the sub-program that the Enter at pc began has no match
)

// Find looks for the earliest match that starts at or after from. It fills
// slots, which hold at least the match's start and end, and returns the number
// of the pattern. Each call must start at or after the last match's end: what
// failed beyond that point stays in the memo, so all the matches of a text
// together take linear time too.
func (m *Matcher) Find(from int, slots []int) (pattern int, found bool) {
	p, text := m.prog, m.text.S
	m.resume(from)
	for start := p.NextStart(text, from, m.meter); start <= len(text); {
		pattern, found = m.At(start, slots)
		if found || p.Anchored || m.Full {
			break
		}
		next := p.AfterFailure(text, start)
		if !m.meter.Spend(next - start) {
			break
		}
		start = p.NextStart(text, next, m.meter)
	}
	return pattern, found
}

// At is like Find, for a match that starts at start.
func (m *Matcher) At(start int, slots []int) (pattern int, found bool) {
	longest := -1
	for i, entry := range m.prog.Entries {
		m.begin(start, slots)
		end := m.try(entry, start)
		if end > longest {
			pattern, longest = i, end
		}
		if end >= 0 && !m.prog.LongestPattern || m.restarting {
			break
		}
	}
	if m.restarting { // it has lost patience, and wants the memo
		m.remember(start)
		return m.At(start, slots)
	}
	m.report(slots, start, longest)
	return pattern, longest >= 0 && !m.Full
}

// try runs the program from pc at pos, and returns where the match ends, or -1.
func (m *Matcher) try(pc int32, pos int) (end int) {
	insts, text := m.prog.Insts, m.text.S[:m.end]
	end, m.stack = -1, m.stack[:0]
	for m.meter.Spend(1) {
		inst, ok := &insts[pc], true
		pc++
		switch inst.Op {
		case prog.Char, prog.Set:
			c, width := m.text.First(text[pos:])
			ok = m.prog.Takes(inst, c)
			pos += width
		case prog.Assert:
			ok = m.text.Holds(char.Assertion(inst.Arg), pos)
		case prog.Save:
			ok = m.save(inst.Arg, pos)
		case prog.Jump:
			pc = inst.To
		case prog.Switch:
			c, _ := m.text.At(pos)
			pc, ok = m.prog.Target(inst, c)
		case prog.Split, prog.Star, prog.Lazy:
			pc, pos, ok = m.choose(inst, pc-1, pos)
		case prog.Match:
			if !m.prog.Longest || pos == len(text) {
				return pos
			}
			end, ok = max(end, pos), false // POSIX: look for a longer one
		default:
			pc, pos, ok = m.construct(inst, pc-1, pos)
		}
		if !ok {
			pc, pos, ok = m.retreat(pos)
		}
		if !ok {
			return end
		}
	}
	return -1
}

// choose takes the first way of the choice at pc, and leaves a retreat to the other.
func (m *Matcher) choose(inst *prog.Inst, pc int32, pos int) (next int32, _ int, ok bool) {
	switch {
	case m.remembering && inst.Nested:
		return m.chooseNested(inst, pc, pos)
	case m.remembering && !m.firstTime(m.prog.Choice(inst), pos):
		return 0, pos, false
	case inst.Op == prog.Star:
		end := m.takeAll(inst, pos)
		return inst.Else, end, end == pos || m.prog.Loops[inst.Arg].Possessive || m.push(retreat{giveBack, pc, pos, end})
	case inst.Op == prog.Lazy:
		return inst.To, pos, m.push(retreat{takeMore, pc, pos, pos})
	}
	return inst.To, pos, m.push(retreat{orElse, pc, pos, pos})
}

// retreat undoes the work since the latest choice that has a way left, after a
// failure at pos, and returns that way.
func (m *Matcher) retreat(pos int) (next int32, _ int, ok bool) {
	for ok = m.carryOn(pos); ok && len(m.stack) > 0; m.pop() {
		top := &m.stack[len(m.stack)-1]
		if top.action == restore {
			m.slots[top.pc] = top.pos
			continue
		}
		switch inst := &m.prog.Insts[top.pc]; {
		case top.action == orElse && m.remembering && inst.Nested:
			keepAsTrail(top, inst)
			return inst.Else, top.pos, true
		case top.action == orElse, top.action == failSub && prog.Use(inst.Arg) == prog.Absent:
			m.pop()
			return inst.Else, top.pos, true
		case top.action == giveBack && m.giveBack(inst, top):
			return inst.Else, top.pos, true
		case top.action == takeMore && m.takeMore(inst, top):
			return inst.To, top.pos, true
		}
		ok = !m.Full
	}
	return 0, 0, false
}

// save puts pos in a slot, if that is wanted.
func (m *Matcher) save(slot int32, pos int) bool {
	if int(slot) >= len(m.slots) {
		return true
	}
	old := m.slots[slot]
	m.slots[slot] = pos
	return len(m.stack) == 0 || m.push(retreat{action: restore, pc: slot, pos: old})
}

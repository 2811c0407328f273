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
// scan of bytes, constructs.go has what the manual lacks, such as lookaround, and
// memoize.go makes each choice under the memo.
package backtrack

import (
	"strings"
	"unicode/utf8"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/prog"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// A frame is one entry of the backtrack stack. It says what to do when a later instruction fails.
type frame struct {
	action    action
	pc        int32
	from, pos int
}

type action uint8

const (
	restore    action = iota // put pos back in slot pc
	orElse                   // go to pc at pos, which is a Split's other way
	giveBack                 // end the Greedy at pc before pos, but not before from
	takeMore                 // end the Lazy at pc after pos; from is its rounds left, or if it has no bound, where it began
	failSub                  // the sub-program that pc began at pos, after from steps, has no match
	dropped                  // start again, keeping every frame: older ones were dropped to save memory
	choiceMade               // nothing: it shows that the choice at pc was made at each position from from to pos
)

// Find looks for the earliest match that starts at or after from. It fills the
// slots and returns the number of the pattern. Each call must start at or after the
// last match's end: what failed beyond that point stays in the memo, so all the
// matches of a text together take linear time too.
func (m *Matcher) Find(from int) (pattern int, verdict work.Verdict) {
	if m.memoizing || m.prog.Needs&prog.BackRefs != 0 {
		m.resume(from)
	} else {
		m.allowance += freeStepsPerMatch + m.stepsPerMatchedByte()*int64(from-m.start)
	}
	if !m.Anchored {
		from = m.prefilter.Seek(m.subject, from, &m.cursor, m.meter)
	}
	return m.find(from)
}

func (m *Matcher) find(start int) (pattern int, verdict work.Verdict) {
	m.dirty = !m.prog.SetsEverySlot
	for start <= len(m.subject) {
		m.start = start
		m.nextStart = start + 1
		m.slots[0] = start
		m.backtracks = 0
		if m.dirty {
			m.clearSlots()
		}
		if m.memoizing {
			m.memo.dropBefore(m.lookback(start))
		}
		end := -1
		switch {
		case m.halt != running:
		case len(m.prog.Entries) == 1:
			end = m.try(m.at(0), start)
			pattern = m.pattern
		default:
			pattern, end = m.tryEach(start)
		}
		switch {
		case m.halt == wantsMemo:
			m.startMemo(start)
		case m.halt == wantsAllFrames && m.Memory > 0:
			m.keepAllFrames(start)
		case m.halt != running:
			return 0, m.verdict()
		case end >= 0:
			m.slots[1] = end
			return pattern, work.Yes
		case m.Anchored:
			return 0, work.No
		default:
			if m.prog.Starts != prog.Anywhere {
				m.skipStarts()
			}
			next := m.prefilter.Seek(m.subject, m.text.Align(m.subject, m.nextStart), &m.cursor, m.meter)
			m.spend(startSteps+(next-start)>>7, start)
			start = max(next, m.nextStart) // the prefilter may have just ruled out more
		}
	}
	return 0, work.No
}

// skipStarts passes over the rest of the current line or word, or a chunk of that, where no match can start.
func (m *Matcher) skipStarts() {
	limit := min(len(m.subject), m.start+maxChunk)
	if m.prog.Starts == prog.NotWithinWords {
		if m.nextStart == m.start+1 { // or else a loop has passed over the word already
			m.nextStart = max(m.nextStart, m.text.EndOfWord(m.start, limit))
		}
		return
	}
	rest := m.subject[m.start:limit]
	if i := strings.IndexByte(rest, '\n'); i >= 0 {
		rest = rest[:i]
	}
	m.nextStart = max(m.nextStart, m.start+len(rest)+1)
}

// tryEach returns the pattern that matches at start and where that match ends, or -1.
func (m *Matcher) tryEach(start int) (pattern, end int) {
	p := m.prog
	end = -1
	shown := start
	for i := 0; i < len(p.Entries) && (end < 0 || p.LongestPattern) && m.spend(1, start); i++ {
		if start == len(m.subject) || p.FirstBytes(i).Has(m.subject[start]) {
			if e := m.try(m.at(p.Entries[i]), start); e > end {
				pattern = i
				end = e
				shown = m.slots[0]
			}
			m.slots[0] = start
			m.clearSlots()
		}
	}
	m.slots[0] = shown
	return pattern, end
}

// try runs the program from inst at pos, and returns where the match ends, or -1.
// An instruction that succeeds goes on with continue. One that fails leaves the switch, and
// the search then backtracks.
func (m *Matcher) try(inst *prog.Inst, pos int) (end int) {
	text := m.subject
	m.stack = m.stack[:0]
	m.bestEnd = -1
	for {
		for ; inst.Op == prog.SaveNoUndo; inst = inst.Next { // half of a typical program, so it is spared the switch
			if slots, i := m.slots, uint(uint32(inst.Arg)); i < uint(len(slots)) {
				slots[i] = pos
			}
		}
		next := inst.Next
		switch inst.Op {
		case prog.Byte:
			if uint(pos) < uint(len(text)) && text[pos] == byte(inst.Arg) {
				inst, pos = next, pos+1
				continue
			}
		case prog.Text:
			if uint(pos) < uint(len(text)) && len(text)-pos >= len(inst.Text) && text[pos] == inst.Text[0] {
				end := pos + len(inst.Text)
				m.fuel -= len(inst.Text) >> 4
				if text[pos:end] == inst.Text {
					inst, pos = next, end
					continue
				}
			}
		case prog.Set:
			if uint(pos) < uint(len(text)) && text[pos] < utf8.RuneSelf {
				if m.prog.Sets[inst.Arg].HasByte(text[pos]) {
					inst, pos = next, pos+1
					continue
				}
			} else {
				inst, pos = m.takeWide(inst, pos)
				if inst != nil {
					continue
				}
			}
		case prog.Greedy:
			if m.memoizing {
				inst, pos = m.loopOnce(inst, pos)
			} else {
				inst, pos = m.takeAll(inst, pos)
			}
			if inst != nil {
				continue
			}
		case prog.Lazy:
			if m.memoizing {
				inst, pos = m.loopOnce(inst, pos)
			} else {
				inst, pos = m.takeFewest(inst, pos)
			}
			if inst != nil {
				continue
			}
		case prog.Start:
			if pos == m.text.Begin && !m.text.NotBOL {
				inst = next
				continue
			}
		case prog.End:
			if pos == len(m.text.S) && !m.text.NotEOL {
				inst = next
				continue
			}
			fallthrough
		case prog.Assert:
			if m.text.Holds(char.Assertion(inst.Arg), pos) {
				inst = next
				continue
			}
		case prog.Save:
			m.save(inst.Arg, pos)
			inst = next
			continue
		case prog.Jump:
			inst = next
			continue
		case prog.Split:
			inst, pos = m.split(inst, pos)
			if inst != nil {
				continue
			}
		case prog.Match:
			m.pattern = int(inst.Arg)
			if !m.prog.Exhaustive {
				return pos
			}
			if m.keepIfBest(pos) {
				return m.best()
			}
		default:
			inst, pos = m.construct(inst, pos)
			if inst != nil {
				continue
			}
		}
		if len(m.stack) == 0 && m.bestEnd < 0 {
			return -1
		}
		inst, pos = m.backtrack()
		if inst == nil {
			return m.best()
		}
	}
}

// The methods that run an instruction return the next and its position, or nil if it fails.

func (m *Matcher) takeWide(inst *prog.Inst, pos int) (*prog.Inst, int) {
	if c, width := m.text.First(m.subject[pos:]); m.prog.Sets[inst.Arg].Has(c) {
		return inst.Next, pos + width
	}
	return nil, 0
}

// split takes the first way of a Split that is worth trying, and pushes a frame
// for the other way if that is worth trying too.
func (m *Matcher) split(inst *prog.Inst, pos int) (*prog.Inst, int) {
	choice := &m.prog.Choices[inst.Arg]
	m.fuel--
	if m.fuel < 0 && !m.refuel(pos) {
		return nil, 0
	}
	if m.memoizing {
		if known := m.recall(choice.Place, inst, pos); known != unmade {
			return m.replay(known)
		}
	}
	if uint(pos) < uint(len(m.subject)) {
		if !choice.First.Has(m.subject[pos]) {
			return m.at(inst.Else), pos
		} else if choice.Exclusive {
			return inst.Next, pos
		}
	}
	if !m.pushIfRoom(orElse, inst.Else, 0, pos) {
		m.push(orElse, inst.Else, 0, pos)
	}
	return inst.Next, pos
}

func (m *Matcher) at(pc int32) *prog.Inst { return &m.prog.Insts[pc] }

// backtrack undoes the work since the latest choice that has a way left, and
// returns that way.
func (m *Matcher) backtrack() (*prog.Inst, int) {
	m.backtracks++
	m.fuel -= stepsPerBacktrack
	if m.fuel < 0 && !m.refuel(m.start) {
		return nil, 0
	}
	for ; len(m.stack) > 0; m.pop() {
		switch top := &m.stack[len(m.stack)-1]; top.action {
		case restore:
			m.slots[top.pc] = top.pos
		case orElse:
			m.pop()
			return m.at(top.pc), top.pos
		case giveBack:
			if inst := m.at(top.pc); m.giveBack(inst.Loop, top) {
				m.chargeForAmbiguity(inst.Loop)
				return inst.Next, top.pos
			}
		case takeMore:
			inst := m.at(top.pc)
			if next, pos := m.takeMore(inst, top); next != nil {
				m.chargeForAmbiguity(inst.Loop)
				return next, pos
			}
		case failSub:
			if enter := m.at(top.pc); enter.Op == prog.NegativeLook {
				m.pop()
				return m.at(enter.To), top.pos
			}
		case dropped:
			m.stop(wantsAllFrames)
		}
	}
	return nil, 0
}

// save puts pos in a slot, if that is wanted, and pushes a frame that will undo it.
func (m *Matcher) save(slot int32, pos int) {
	if uint(slot) >= uint(len(m.slots)) {
		return
	}
	old := m.slots[slot]
	m.slots[slot] = pos
	m.dirty = true
	if len(m.stack) > 0 && !m.pushIfRoom(restore, slot, 0, old) {
		m.push(restore, slot, 0, old)
	}
}

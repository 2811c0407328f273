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
// second time, which makes the search linear in the text. The cost is one bit
// for each choice and position in reach, and a stack; if those outgrow the
// limit, the search gives up and the lock-step engine takes over.
package backtrack

import (
	"unsafe"

	"github.com/lpcregexp/lpcregexp/regexp/internal/char"
	"github.com/lpcregexp/lpcregexp/regexp/internal/prog"
	"github.com/lpcregexp/lpcregexp/regexp/internal/work"
)

// MinMemory is the least memory that is worth starting with.
const MinMemory = 1024

// A Matcher searches one text. Its zero value is ready for Reset.
type Matcher struct {
	// Full says that the last search ran out of memory, and decided nothing.
	Full bool

	prog     *prog.Program
	text     *char.Text
	meter    *work.Meter
	end      int // no character from here on is taken
	memo     memo
	stack    []retreat
	maxStack int
}

// A retreat is what to do on failure: go on from pc at pos, and if that fails
// too, at each character back to floor. With a negative pc it instead puts
// pos back in slot ^pc.
type retreat struct {
	pc         int32
	pos, floor int
}

const retreatSize = int(unsafe.Sizeof(retreat{}))

// Reset starts on a text, of which matches may use the part before end.
func (m *Matcher) Reset(p *prog.Program, text *char.Text, end, memory int, meter *work.Meter) {
	m.prog, m.text, m.end, m.meter, m.Full = p, text, end, meter, false
	m.memo.reset(p.Choices, end, memory/2)
	m.maxStack = memory / 2 / retreatSize
}

// Release lets go of the program, and of scratch space past so many bytes.
func (m *Matcher) Release(keep int) {
	m.prog = nil
	if 8*cap(m.memo.words)+retreatSize*cap(m.stack) > keep {
		m.memo.words, m.stack = nil, nil
	}
}

// Idle lets go of what the next Find can do without, if that is more than so
// many bytes, and returns the bytes that it cannot.
func (m *Matcher) Idle(from, keep int) int {
	if retreatSize*cap(m.stack) > keep {
		m.stack = nil
	}
	if 8*cap(m.memo.words) > keep+16*len(m.memo.words) {
		m.memo.trimBefore(from)
	}
	return 8 * len(m.memo.words)
}

// Find looks for the earliest match that starts at or after from. It fills
// slots, which hold at least the match's start and end, and returns the number
// of the pattern. Each call must start at or after the last match's end: what
// failed beyond that point stays in the memo, so all the matches of a text
// together take linear time too.
func (m *Matcher) Find(from int, slots []int) (pattern int, found bool) {
	if !m.prog.AdmitsLong(m.text.S[from:m.end], m.meter) {
		return 0, false
	}
	m.memo.forget(from) // the last match may have passed this way
	for start := m.prog.NextStart(m.text.S, from, m.meter); start <= m.end; {
		if pattern, found = m.At(start, slots); found {
			return pattern, true
		}
		if m.prog.Anchored || start == m.end || m.Full || m.meter.Err() != nil {
			break
		}
		_, width := m.text.At(start)
		start = m.prog.NextStart(m.text.S, start+width, m.meter)
	}
	return 0, false
}

// At is like Find, for a match that starts at start.
func (m *Matcher) At(start int, slots []int) (pattern int, found bool) {
	m.memo.dropBefore(start)
	for i := range slots {
		slots[i] = -1
	}
	for i, entry := range m.prog.Entries {
		if end := m.try(entry, start, slots); end > slots[1] {
			pattern, slots[0], slots[1] = i, start, end
			if !m.prog.LongestPattern {
				break
			}
		}
	}
	return pattern, slots[1] >= 0 && !m.Full
}

// try runs the program from pc at pos, and returns where the match ends, or -1.
func (m *Matcher) try(pc int32, pos int, slots []int) (end int) {
	end = -1
	m.stack = m.stack[:0]
	for m.meter.Spend(1) {
		inst, ok := &m.prog.Insts[pc], true
		pc++
		switch inst.Op {
		case prog.Char, prog.Set:
			c, width := m.text.First(m.text.S[pos:m.end])
			ok = m.prog.Takes(inst, c)
			pos += width
		case prog.Assert:
			ok = m.text.Holds(char.Assertion(inst.Arg), pos)
		case prog.Save:
			if int(inst.Arg) < len(slots) {
				ok = m.push(retreat{pc: ^inst.Arg, pos: slots[inst.Arg]})
				slots[inst.Arg] = pos
			}
		case prog.Jump:
			pc = inst.To
		case prog.Switch:
			c, _ := m.text.At(pos)
			pc, ok = m.prog.Target(inst, c)
		case prog.Split:
			ok = m.choose(inst, pos) && m.push(retreat{inst.Else, pos, pos})
			pc = inst.To
		case prog.Star:
			// Take all there is, then fail into the retreat, which gives
			// it back a character at a time.
			if m.choose(inst, pos) {
				m.push(retreat{inst.Else, m.takeAll(inst, pos), pos})
			}
			ok = false
		case prog.Match:
			if !m.prog.Longest || pos == m.end {
				return pos
			}
			end, ok = max(end, pos), false // POSIX: look for a longer one
		}
		if !ok {
			if pc, pos, ok = m.retreat(slots); !ok {
				return end
			}
		}
	}
	return -1
}

// takeAll goes round a Star as often as it can, and returns where it got to.
func (m *Matcher) takeAll(star *prog.Inst, pos int) int {
	atom := &m.prog.Insts[star.To]
	for {
		start := pos
		if atom.Op == prog.Set { // the same as what follows, but quicker
			narrow, _ := m.prog.Sets[atom.Arg].Narrow(m.text.Mode)
			pos += m.memo.markRun(star.Arg, pos, m.text.S[pos:min(m.end, pos+work.Interval)], &narrow)
		}
		c, width := m.text.First(m.text.S[pos:m.end])
		if !m.meter.Spend(1+pos-start) || !m.prog.Takes(atom, c) || !m.choose(star, pos+width) {
			return pos
		}
		pos += width
	}
}

// retreat undoes the work since the latest choice that has a possibility left,
// and returns that possibility.
func (m *Matcher) retreat(slots []int) (pc int32, pos int, ok bool) {
	for len(m.stack) > 0 && !m.Full {
		top := &m.stack[len(m.stack)-1]
		pc, pos = top.pc, top.pos
		if pc >= 0 && pos > top.floor {
			_, width := m.text.Last(m.text.S[top.floor:pos])
			top.pos -= width
			return pc, pos, true
		}
		m.stack = m.stack[:len(m.stack)-1]
		if pc >= 0 {
			return pc, pos, true
		}
		slots[^pc] = pos
	}
	return 0, 0, false
}

// choose reports whether this is the first time that the choice is made at pos.
func (m *Matcher) choose(choice *prog.Inst, pos int) bool {
	word, bit := m.memo.locate(choice.Arg, pos)
	if word >= int64(len(m.memo.words)) && !m.memo.grow(word, m.meter) {
		m.Full = true
		return false
	}
	old := m.memo.words[word]
	m.memo.words[word] = old | bit
	return old&bit == 0
}

func (m *Matcher) push(r retreat) bool {
	if len(m.stack) >= m.maxStack {
		m.Full = true
		return false
	}
	m.stack = append(work.Room(m.stack, 1, m.maxStack, m.meter), r)
	return true
}

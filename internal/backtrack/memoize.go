package backtrack

import (
	"github.com/lpcregexp/lpcregexp/internal/prog"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// This file makes each choice at most once at each position. A Split, or a loop
// with a bound, is one choice, made where it starts. A loop with no bound is a
// choice at each place where it could end.
//
// The search goes on after a sub-program has matched, so a choice that was made
// on the way there has not failed, and may be met again from another start. The
// memo therefore also notes where such a choice led (Fujinami and Hasuo,
// "Efficient Matching with Memoization for Regexes with Look-around and Atomic
// Grouping", 2024).

// What the memo says of a choice. A greater number is twice that of an outcome.
const (
	unmade = 0
	failed = 1 // or still being tried, which comes to the same
)

// An outcome is the rest of a sub-program's match, as a list. Each item but the
// last puts pos in a slot; the last goes to the Leave at pos.
type outcome struct {
	target int32  // the slot, or the Leave
	rest   uint32 // the number of the next item, or 0
	pos    int
}

// cheapSteps is the longest run of a sub-program that is not worth the memory
// for an outcome. Repeating one costs a bounded number of steps.
const cheapSteps = 32

// recall is mark for a choice whose frame would not show that it was made.
func (m *Matcher) recall(place prog.Place, inst *prog.Inst, pos int) (known uint32) {
	known = m.mark(place, pos)
	if known == unmade && place.Nested {
		m.push(choiceMade, inst.PC, pos, pos)
	}
	return known
}

// loopOnce runs a Greedy or a Lazy.
func (m *Matcher) loopOnce(inst *prog.Inst, pos int) (*prog.Inst, int) {
	switch loop := inst.Loop; {
	case !m.spend(1, pos):
		return nil, 0
	case loop.Max == syntax.Unbounded:
		return m.runOnce(inst, pos)
	case loop.Min != loop.Max:
		if known := m.recall(loop.Place, inst, pos); known != unmade {
			return m.replay(known)
		}
	}
	if inst.Op == prog.Lazy {
		return m.takeFewest(inst, pos)
	}
	return m.takeMany(inst, pos)
}

// runOnce runs a loop that has no bound.
func (m *Matcher) runOnce(inst *prog.Inst, pos int) (*prog.Inst, int) {
	loop := inst.Loop
	floor, missing := m.take(loop, pos, int(loop.Min))
	if missing > 0 {
		return nil, 0
	}
	known := m.mark(loop.Place, floor)
	if known != unmade {
		return m.replay(known)
	}
	if inst.Op == prog.Lazy {
		m.push(takeMore, inst.PC, floor, floor)
		return inst.Next, floor
	}
	pos = floor
	for m.spend(1, pos) {
		c, width := m.text.First(m.subject[pos:])
		if !loop.Set.Has(c) {
			break
		}
		known = m.mark(loop.Place, pos+width)
		if known != unmade {
			break
		}
		pos += width
	}
	switch {
	case known == failed && loop.Possessive: // its one end has been tried
		return nil, 0
	case known <= failed && !loop.Possessive:
		m.push(giveBack, inst.PC, floor, pos)
	case loop.Nested:
		m.push(choiceMade, inst.PC, floor, pos)
	}
	if known > failed {
		return m.replay(known)
	}
	return inst.Next, pos
}

// takeMoreOnce gives a Lazy that has no bound one more character, of so many bytes.
func (m *Matcher) takeMoreOnce(inst *prog.Inst, r *frame, width int) (*prog.Inst, int) {
	if known := m.mark(inst.Loop.Place, r.pos+width); known != unmade {
		return m.replay(known)
	}
	r.pos += width
	m.reach = max(m.reach, r.pos)
	return inst.Next, r.pos
}

// mark notes that a choice is being made at pos, and returns what was known of it.
func (m *Matcher) mark(place prog.Place, pos int) (known uint32) {
	i, bit := m.memo.locate(place.Bit, pos)
	if i >= int64(len(m.memo.words)) && !m.memo.grow(i, m.meter) {
		m.stop(outOfMemory)
		return failed
	}
	word := &m.memo.words[i]
	switch {
	case place.Nested && *word != unmade:
		return *word
	case *word&bit != 0:
		return failed
	}
	*word |= bit
	return unmade
}

// replay goes where a choice that is known went before.
func (m *Matcher) replay(known uint32) (*prog.Inst, int) {
	if known == failed {
		return nil, 0
	}
	o := m.memo.outcomes[known/2-1]
	for ; o.rest != 0 && m.spend(1, o.pos); o = m.memo.outcomes[o.rest-1] {
		m.save(o.target, o.pos)
	}
	if m.halt != running {
		return nil, 0
	}
	return m.at(o.target), o.pos
}

// record notes the outcome of each choice above the failSub at place base of the
// stack. Its sub-program has come to the Leave at pc, at end.
func (m *Matcher) record(base int, pc int32, end int) {
	worthIt := m.AlwaysMemoize || int(m.steps())-m.stack[base].from > cheapSteps
	needed := len(m.memo.outcomes)
	rest := m.addOutcome(outcome{pc, 0, end})
	m.memo.written.Reset(len(m.slots))
	for i := len(m.stack) - 1; i > base && m.halt == running; i-- {
		r := m.stack[i]
		if r.action == restore && m.memo.written.Add(r.pc) {
			rest = m.addOutcome(outcome{r.pc, rest, m.slots[r.pc]})
		}
		place, made := m.placeOf(r)
		known := uint32(unmade)
		if made && worthIt {
			known, needed = 2*rest, len(m.memo.outcomes)
		}
		for pos := r.from; made && pos <= r.pos && m.spend(1, pos); pos++ {
			word, _ := m.memo.locate(place.Bit, pos)
			m.memo.words[word] = known
		}
	}
	m.memo.outcomes = m.memo.outcomes[:needed]
}

// placeOf returns the choice that a frame shows to have been made at each
// position from r.from to r.pos, if there is one.
func (m *Matcher) placeOf(r frame) (place prog.Place, made bool) {
	if r.action != choiceMade && r.action != giveBack && r.action != takeMore {
		return place, false
	}
	inst := m.at(r.pc)
	if inst.Op == prog.Split {
		return m.prog.Choices[inst.Arg].Place, true
	}
	return inst.Loop.Place, r.action == choiceMade || inst.Loop.Max == syntax.Unbounded
}

// addOutcome returns the number of a new outcome.
func (m *Matcher) addOutcome(o outcome) uint32 {
	memo := m.memo
	if memo.size() > memo.maxBytes || len(memo.outcomes) >= 1<<30 {
		m.stop(outOfMemory)
	}
	memo.outcomes = append(work.Room(memo.outcomes, 1, memo.maxBytes/outcomeSize, m.meter), o)
	return uint32(len(memo.outcomes))
}

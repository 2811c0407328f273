package backtrack

import (
	"github.com/lpcregexp/lpcregexp/internal/prog"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// This file keeps sub-programs linear. The search goes on after one has matched,
// so a choice that was made on the way there has not failed, and may be met again
// from another start. The memo therefore also notes where such a choice led
// (Fujinami and Hasuo, "Efficient Matching with Memoization for Regexes with
// Look-around and Atomic Grouping", 2024).
//
// A choice in a sub-program has a word of the memo for each position. Its lowest
// bit is the usual one, and the rest are the number of an outcome, or 0.
//
// In a loop over the null string, where a choice leads depends on which others
// have just been made at the same position. So an outcome is noted, and trusted,
// only for the first choice that a path makes at a position.

// An outcome is the rest of a sub-program's match, as a list. Each item but the
// last puts pos in a slot; the last is where the match ends.
type outcome struct {
	slot int32
	rest uint32 // the number of the next item, or 0
	pos  int
}

// cheapSteps is the longest run of a sub-program that is not worth the memory
// for an outcome. Repeating one costs a bounded number of steps.
const cheapSteps = 32

// chooseNested is choose for a sub-program under the memo. It treats every choice
// as a Split, so that the stack shows each one that the path has made.
func (m *Matcher) chooseNested(inst *prog.Inst, pc int32, pos int) (next int32, _ int, ok bool) {
	choice := m.prog.Choice(inst)
	if word, _ := m.word(choice, pos); *word > 1 && m.isFirst(len(m.stack), pos) {
		return m.replay(*word >> 1)
	}
	if !m.firstTime(choice, pos) {
		return 0, pos, false
	}
	if top := &m.stack[len(m.stack)-1]; inst.Op != prog.Split && top.action != restore && top.pc == pc {
		top.action, top.pos = orElse, pos // the rounds of one loop share a retreat
		return inst.To, pos, true
	}
	return inst.To, pos, m.push(retreat{orElse, pc, pos, pos})
}

// keepAsTrail leaves a choice on the stack, though its other way has been taken.
func keepAsTrail(r *retreat, inst *prog.Inst) {
	r.action = spent
	if inst.Op == prog.Star {
		r.action = giveBack
	}
}

// isFirst reports whether no choice below place i of the stack, in the same
// sub-program, was made at pos.
func (m *Matcher) isFirst(i, pos int) bool {
	for i--; m.stack[i].action == restore; i-- {
	}
	return m.stack[i].action == failSub || m.stack[i].pos != pos
}

// replay ends a sub-program as it ended before.
func (m *Matcher) replay(number uint32) (next int32, pos int, ok bool) {
	o := m.memo.outcomes[number-1]
	for ; o.rest != 0; o = m.memo.outcomes[o.rest-1] {
		if !m.meter.Spend(1) || !m.save(o.slot, o.pos) {
			return 0, 0, false
		}
	}
	return m.leave(o.pos)
}

// record notes the outcome of each choice above the mark of a sub-program that
// has matched up to end.
func (m *Matcher) record(mark int, enter *prog.Inst, end int) {
	memo, leave := &m.memo, &m.prog.Insts[enter.Else-1]
	worthIt := m.limits.Eager || int(m.meter.Steps())-m.stack[mark].from > cheapSteps
	needed := len(memo.outcomes)
	rest := m.addOutcome(outcome{pos: end})
	m.written.Reset(len(m.slots))
	for i := len(m.stack) - 1; i > mark && !m.Full; i-- {
		r := m.stack[i]
		if r.action == restore {
			if m.written.Add(r.pc) {
				rest = m.addOutcome(outcome{r.pc, rest, m.slots[r.pc]})
			}
			continue
		}
		choice := m.prog.Choice(&m.prog.Insts[r.pc])
		for pos := r.pos; pos >= r.from && m.meter.Spend(1+int(leave.Else-leave.To)/prog.CellBits/4); pos-- {
			// What has failed here may only have been cut off by this path.
			cells := memo.cells(leave.To, leave.Else, pos)
			for k := range cells {
				cells[k] &^= 1
			}
			if worthIt && (pos > r.from || m.isFirst(i, pos)) {
				cells[(choice-leave.To)/prog.CellBits], needed = rest<<1, len(memo.outcomes)
			}
		}
	}
	memo.outcomes = memo.outcomes[:needed]
}

// addOutcome returns the number of a new outcome.
func (m *Matcher) addOutcome(o outcome) uint32 {
	memo := &m.memo
	m.Full = m.Full || memo.size() > memo.maxBytes || len(memo.outcomes) >= 1<<30
	memo.outcomes = append(work.Room(memo.outcomes, 1, memo.maxBytes/outcomeSize, m.meter), o)
	return uint32(len(memo.outcomes))
}

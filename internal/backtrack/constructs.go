package backtrack

import (
	"slices"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/prog"
)

// This file is what the LPC manual lacks: lookaround, atomic groups and
// back-references.
//
// A lookaround or an atomic group is a sub-program. Enter leaves a mark on the
// stack. Reaching Leave is a match, and drops the choices made since the mark, so
// that there is never a second. Retreating to the mark means that there is none.

// construct runs the instruction at pc, and returns what comes next.
func (m *Matcher) construct(inst *prog.Inst, pc int32, pos int) (next int32, _ int, ok bool) {
	switch inst.Op {
	case prog.Enter:
		ok = m.carryOn(pos) && m.push(retreat{failSub, pc, int(m.meter.Steps()), pos})
	case prog.Leave:
		return m.leave(pos)
	case prog.Back:
		pos, ok = m.stepBack(pos, inst.Arg)
	case prog.Behind:
		c, width := m.before(pos)
		ok = m.prog.Takes(&prog.Inst{Op: prog.Op(inst.To), Arg: inst.Arg}, c)
		pos -= width
	case prog.Balance:
		pos, ok = m.balance(inst, pos)
		return inst.Else, pos, ok
	case prog.BackRef:
		pos, ok = m.takeAgain(inst, pos)
	case prog.Copy:
		ok = m.save(inst.Arg, m.slots[inst.To])
	case prog.Progress:
		if pos == m.slots[inst.Arg+1] {
			return inst.Else, pos, pos == m.slots[inst.Arg]
		}
		ok = true
	}
	return pc + 1, pos, ok
}

// leave ends the innermost sub-program, which has matched up to end.
func (m *Matcher) leave(end int) (next int32, pos int, ok bool) {
	mark := len(m.stack) - 1
	for m.stack[mark].action != failSub {
		mark--
	}
	m.meter.Spend(len(m.stack) - mark)
	m.reach = max(m.reach, end)
	enter, start := &m.prog.Insts[m.stack[mark].pc], m.stack[mark].pos
	if m.remembering {
		m.record(mark, enter, end)
	}

	// Its groups stay as they are, until a retreat passes them.
	kept := slices.DeleteFunc(m.stack[mark:], func(r retreat) bool { return r.action != restore })
	m.stack = m.stack[:mark+len(kept)]
	if prog.Use(enter.Arg) == prog.Atomic {
		return enter.Else, end, !m.Full
	}
	return enter.Else, start, !m.Full && prog.Use(enter.Arg) == prog.Present
}

func (m *Matcher) before(pos int) (c rune, width int) {
	return m.text.Last(m.text.S[m.text.Floor():pos])
}

func (m *Matcher) stepBack(pos int, count int32) (_ int, ok bool) {
	for ; count > 0; count-- {
		_, width := m.before(pos)
		if width == 0 || !m.meter.Spend(1) {
			return pos, false
		}
		pos -= width
	}
	return pos, true
}

// takeAgain takes the text of a group, which must have taken part.
func (m *Matcher) takeAgain(ref *prog.Inst, pos int) (_ int, ok bool) {
	start, end := m.slots[2*ref.Arg], m.slots[2*ref.Arg+1]
	if start < 0 {
		return pos, false
	}
	mode, group := char.Mode{Bytes: m.text.Bytes, Fold: ref.To&prog.RefFolds != 0}, m.text.S[start:end]
	next := pos
	if ref.To&prog.RefBehind != 0 {
		next, ok = m.stepBack(pos, int32(mode.Count(group)))
		if !ok {
			return pos, false
		}
	}
	width, ok := mode.Prefix(m.text.S[next:], group, m.meter)
	if ref.To&prog.RefBehind == 0 {
		next += width
	}
	return next, ok
}

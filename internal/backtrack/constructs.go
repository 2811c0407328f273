package backtrack

import (
	"slices"

	"github.com/lpcregexp/lpcregexp/internal/prog"
)

// This file is what the LPC manual lacks: lookaround, atomic groups and
// back-references.
//
// A lookaround or an atomic group is a sub-program, whose start leaves a failSub on
// the stack. Reaching Leave is a match, and drops the choices made since then, so
// that there is never a second. Backtracking to the failSub means that there is none.

// construct runs one of the instructions that are seldom met.
func (m *Matcher) construct(inst *prog.Inst, pos int) (*prog.Inst, int) {
	m.fuel--
	if m.fuel < 0 && !m.refuel(pos) {
		return nil, 0
	}
	if inst.Leftward && m.memoizing {
		m.memo.lookedBehind = max(m.memo.lookedBehind, pos)
	}
	next := inst.Next
	end := pos
	ok := true
	switch inst.Op {
	case prog.Folded:
		end, ok = m.takeText(inst.Text, true, pos)
	case prog.Switch:
		c, _ := m.text.First(m.subject[pos:])
		pc, found := m.prog.Cases[inst.Arg].Target(m.text.Folding(inst.Fold).Key(c))
		next, ok = m.at(pc), found
		m.fuel -= switchSteps
	case prog.Count:
		m.fuel -= prog.CountSteps
	case prog.Atomic, prog.Look, prog.NegativeLook:
		m.push(failSub, inst.PC, int(m.steps()), pos)
		next = m.at(inst.Arg)
	case prog.Leave:
		return m.leave(inst, pos)
	case prog.Peek:
		ok = m.prog.Sets[inst.Arg].Has(m.text.Beside(pos, inst.Leftward)) != inst.Negated
	case prog.Back:
		end, ok = m.stepBack(pos, int(inst.Arg))
	case prog.Behind:
		end, ok = m.takeBehind(inst, pos)
	case prog.Balance:
		end, ok = m.balance(pair{inst.Text[:inst.Arg], inst.Text[inst.Arg:]}, pos)
	case prog.BackRef:
		end, ok = m.takeAgain(inst, pos)
		next = m.after(inst, pos, end)
	case prog.Copy:
		m.save(inst.Arg, m.slots[inst.To])
	case prog.Progress:
		if pos == m.slots[inst.Arg+1] {
			next, ok = m.at(inst.Else), pos == m.slots[inst.Arg]
		}
	}
	if !ok {
		return nil, 0
	}
	return next, end
}

// after returns what follows an instruction that has taken from start to end.
func (m *Matcher) after(inst *prog.Inst, start, end int) *prog.Inst {
	if start == end {
		return m.at(inst.To)
	}
	return m.at(inst.Else)
}

// leave ends the innermost sub-program, which has come to its Leave at end.
func (m *Matcher) leave(inst *prog.Inst, end int) (*prog.Inst, int) {
	base := len(m.stack) - 1
	for m.stack[base].action != failSub {
		base--
	}
	m.fuel -= len(m.stack) - base
	m.reach = max(m.reach, end)
	enter := m.at(m.stack[base].pc)
	start := m.stack[base].pos
	if m.memoizing {
		m.record(base, inst.PC, end)
	}

	// The sub-program's groups keep their values until the search backtracks past it.
	kept := slices.DeleteFunc(m.stack[base:], func(r frame) bool { return r.action != restore })
	m.stack = m.stack[:base+len(kept)]
	switch enter.Op {
	case prog.Atomic:
		return m.after(enter, start, end), end
	case prog.Look:
		return m.at(enter.To), start
	}
	return nil, 0
}

func (m *Matcher) stepBack(pos, count int) (_ int, ok bool) {
	m.fuel -= count
	for ; count > 0; count-- {
		_, width := m.text.Last(m.text.S[m.text.Floor():pos])
		if width == 0 {
			return pos, false
		}
		pos -= width
	}
	return pos, true
}

func (m *Matcher) takeBehind(inst *prog.Inst, pos int) (_ int, ok bool) {
	if op := prog.Op(inst.To); op != prog.Set {
		return m.takeTextBehind(inst.Text, op == prog.Folded, pos)
	}
	c, width := m.text.Last(m.text.S[m.text.Floor():pos])
	return pos - width, m.prog.Sets[inst.Arg].Has(c)
}

func (m *Matcher) takeText(want string, fold bool, pos int) (_ int, ok bool) {
	width, ok := m.text.Folding(fold).Prefix(m.subject[pos:], want)
	m.fuel -= width / 2
	return pos + width, ok
}

func (m *Matcher) takeTextBehind(want string, fold bool, pos int) (_ int, ok bool) {
	width, ok := m.text.Folding(fold).Suffix(m.text.S[m.text.Floor():pos], want)
	m.fuel -= width
	return pos - width, ok
}

// takeAgain takes the text of a group, which must have taken part.
func (m *Matcher) takeAgain(ref *prog.Inst, pos int) (_ int, ok bool) {
	start, end := m.slots[2*ref.Arg], m.slots[2*ref.Arg+1]
	switch {
	case start < 0 || ref.Negated:
		return pos, start < 0 && ref.Negated
	case ref.Leftward:
		return m.takeTextBehind(m.text.S[start:end], ref.Fold, pos)
	}
	return m.takeText(m.text.S[start:end], ref.Fold, pos)
}

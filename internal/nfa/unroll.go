package nfa

import (
	"slices"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/prog"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// Supports is the special constructs that a program may have and still be unrolled into an NFA.
const Supports = prog.Lookaround | prog.SearchStart | prog.MovedStart | prog.LongestOfPatterns

type unroller struct {
	*NFA
	prog  *prog.Program
	meter *work.Meter
	first []int32 // for each instruction, its first state
	open  []Body  // the lookarounds that it is in
}

// New unrolls a program. It moves the outline, if there is one, from the
// instructions to the states. It returns nil if the work is stopped.
func New(p *prog.Program, outline *prog.Part, meter *work.Meter) *NFA {
	n := &NFA{Sets: slices.Clone(p.Sets), Mode: p.Mode}
	n.Longest = p.Longest
	n.LongestPattern = p.LongestPattern
	n.Anchored = p.Anchored
	n.Backward = p.Backward
	n.IsSet = p.IsSet
	n.MovesStart = p.Needs&prog.MovedStart != 0
	u := unroller{NFA: n, prog: p, meter: meter, first: make([]int32, len(p.Insts)+1)}
	for pc := 0; pc < len(p.Insts) && meter.Spend(2); pc++ {
		u.first[pc+1] = u.first[pc] + u.size(&p.Insts[pc])
	}
	n.States = make([]State, 0, u.first[len(p.Insts)])
	for pc := 0; pc < len(p.Insts) && meter.Spend(2*int(u.first[pc+1]-u.first[pc])); pc++ {
		u.unroll(&p.Insts[pc], u.first[pc+1])
	}
	if meter.Err() != nil {
		return nil
	}
	for _, entry := range p.Entries {
		n.Entries = append(n.Entries, u.first[entry])
	}
	if outline != nil {
		u.move(outline)
	}
	return n
}

func (u *unroller) move(part *prog.Part) {
	part.Start, part.End = u.first[part.Start], u.first[part.End]
	for _, sub := range part.Parts {
		u.move(sub)
	}
}

// size returns how many states an instruction becomes.
func (u *unroller) size(inst *prog.Inst) int32 {
	switch op := inst.Op; {
	case op == prog.Text, op == prog.Folded, op == prog.Behind && prog.Op(inst.To) != prog.Set:
		return int32(u.Mode.Count(inst.Text))
	case op != prog.Greedy && op != prog.Lazy:
		return 1
	}
	loop := &u.prog.Loops[inst.Arg]
	size := loop.Min + 2*(loop.Max-loop.Min)
	if loop.Max == syntax.Unbounded {
		size = loop.Min + 3
	}
	if loop.Atomic {
		size += 2
	}
	return size
}

// unroll adds the states of an instruction, after which next comes.
func (u *unroller) unroll(inst *prog.Inst, next int32) {
	s := State{Fold: inst.Fold, Leftward: inst.Leftward, Negated: inst.Negated, Arg: inst.Arg}
	switch inst.Op {
	case prog.Text, prog.Folded:
		u.text(inst.Text, inst.Op == prog.Folded, false)
		return
	case prog.Greedy, prog.Lazy:
		u.loop(&u.prog.Loops[inst.Arg], inst.Op == prog.Lazy, next)
		return
	case prog.Behind:
		if op := prog.Op(inst.To); op != prog.Set {
			u.text(inst.Text, op == prog.Folded, true)
			return
		}
		s.Op = Set
		s.Leftward = true
	case prog.Assert, prog.Start, prog.End:
		s.Op = Assert
		u.Sees[char.Assertion(inst.Arg).Sees()], u.Sees[char.Edge], u.Sees[char.BrokenEdge] = true, true, true
	case prog.Jump:
		s.Op, s.To = Jump, u.first[inst.To]
	case prog.Count:
		s.Op, s.To = Jump, next
	case prog.Split:
		s.Op = Split
		s.To = u.first[inst.To]
		s.Else = u.first[inst.Else]
	case prog.Switch:
		s.Op = Switch
		s.Arg = u.cases(u.prog.Cases[inst.Arg])
	case prog.Look, prog.NegativeLook:
		s.Op = Look
		s.Arg = u.first[inst.Arg]
		s.To = u.first[inst.To]
		s.Negated = inst.Op == prog.NegativeLook
		if s.Arg == next { // and so it is no copy of an earlier one
			u.open = append(u.open, Body{First: next, Leftward: inst.Leftward})
		}
	case prog.Leave:
		body := u.open[len(u.open)-1]
		s.Op = Leave
		body.Leave = u.here()
		u.Bodies = append(u.Bodies, body)
		u.open = u.open[:len(u.open)-1]
	default:
		op, ok := sameOps[inst.Op]
		if !ok {
			panic("nfa: the program has needs that are not Within Unrolls")
		}
		s.Op = op
	}
	u.add(s)
}

// sameOps are the instructions that are one state as they are.
var sameOps = map[prog.Op]Op{
	prog.Byte: Char, prog.Set: Set, prog.Save: Save, prog.SaveNoUndo: Save, prog.Match: Match, prog.Peek: Peek,
}

func (u *unroller) add(s State) { u.States = append(u.States, s) }

func (u *unroller) here() int32 { return int32(len(u.States)) }

func (u *unroller) text(text string, fold, leftward bool) {
	start := u.here()
	mode := u.Mode.Folding(fold)
	for text != "" {
		c, width := mode.First(text)
		u.add(State{Op: Char, Fold: fold, Leftward: leftward, Arg: mode.Key(c)})
		text = text[width:]
	}
	if leftward || u.Backward {
		slices.Reverse(u.States[start:])
	}
}

func (u *unroller) cases(cases prog.Cases) int32 {
	cases.List = slices.Clone(cases.List)
	for i, k := range cases.List {
		cases.List[i].To = u.first[k.To]
	}
	u.Cases = append(u.Cases, cases)
	return int32(len(u.Cases) - 1)
}

// loop writes out the rounds of a loop, after which next comes. One that gives
// nothing back may stop early only where it could take no more.
func (u *unroller) loop(loop *prog.Loop, lazy bool, next int32) {
	u.Sets = append(u.Sets, loop.Set)
	round := State{Op: Set, Arg: int32(len(u.Sets) - 1)}
	out := next
	if loop.Atomic {
		out--
	}
	optional := func() {
		split := State{Op: Split, To: u.here() + 1, Else: out}
		if lazy {
			split.To, split.Else = split.Else, split.To
		}
		u.add(split)
		u.add(round)
	}
	for range loop.Min {
		u.add(round)
	}
	for range loop.Max - loop.Min {
		optional()
	}
	if top := u.here(); loop.Max == syntax.Unbounded {
		optional()
		u.add(State{Op: Jump, To: top})
	}
	if loop.Atomic {
		u.add(State{Op: Jump, To: next})
		u.add(State{Op: Peek, Negated: true, Arg: round.Arg})
	}
}

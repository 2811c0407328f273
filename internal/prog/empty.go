package prog

import "github.com/lpcregexp/lpcregexp/internal/syntax"

// This file is Perl's rule that a round which takes no text is its loop's last.
//
// The body of such a loop is laid down twice. Each round starts in the second
// copy, which stands for "nothing taken yet" and whose end leaves the loop.
// Whatever takes a character leads into the first copy, whose end may go round
// again. So no engine needs to know the rule, and no path comes back to an
// instruction without having moved on.

// plusUntilEmpty is plus under that rule.
func (c *compiler) plusUntilEmpty(n *syntax.Node) {
	entry := c.jump(0)
	body := c.here()
	c.node(n.Subs[0])
	if c.meter.Err() != nil {
		return
	}
	again := c.split()
	out := c.jump(0)
	r := freshRound{c, map[int32]int32{again: out}, map[int32]int32{}, nil}
	start := r.placeOf(body)
	for len(r.todo) > 0 && c.meter.Spend(16) {
		pc := r.todo[len(r.todo)-1]
		r.todo = r.todo[:len(r.todo)-1]
		r.link(pc)
	}
	c.Insts[out].To = c.here()
	c.Insts[entry].To = start
	c.prefer(n.Lazy, again, start, c.here())
}

// A freshRound is the second copy of a body, being made.
type freshRound struct {
	*compiler
	places map[int32]int32 // for an instruction of the first copy, that of the second
	exits  map[int32]int32 // for an instruction of the first copy, the Jump with which its copy ends
	todo   []int32         // the instructions whose copies do not yet lead anywhere
}

// placeOf returns what stands for pc while the round has taken nothing.
func (r *freshRound) placeOf(pc int32) int32 {
	for r.Insts[pc].Op == Jump && r.meter.Spend(1) {
		pc = r.Insts[pc].To
	}
	if place, ok := r.places[pc]; ok {
		return place
	}
	if r.mustTake(&r.Insts[pc]) {
		return pc
	}
	place := r.here()
	inst := r.Insts[pc]
	r.places[pc] = place
	r.todo = append(r.todo, pc)
	switch inst.Op {
	case Split:
		r.split()
	case Greedy, Lazy:
		r.exits[pc] = r.splitLoop(inst, pc)
	default:
		r.Insts = append(r.Insts, inst)
		r.exits[pc] = r.jump(0)
	}
	r.copies += int(r.here() - place)
	r.checkSize(int64(r.copies))
	return place
}

func (r *freshRound) mustTake(inst *Inst) bool {
	switch inst.Op {
	case Byte, Text, Folded, Set, Switch, Behind, Balance:
		return true
	case Greedy, Lazy:
		return r.Loops[inst.Arg].Min > 0
	}
	return false
}

// splitLoop lays down x* as a choice between x+, which leads into the first copy,
// and nothing. A possessive loop takes nothing only if it can take no more.
// It returns the Jump that follows taking nothing.
func (r *freshRound) splitLoop(inst Inst, pc int32) (exit int32) {
	loop := r.Loops[inst.Arg]
	loop.Min = 1
	split := r.split()
	some := r.addLoop(inst.Op, loop)
	r.jump(pc + 1)
	r.prefer(inst.Op == Lazy, split, some, r.here())
	if loop.Atomic {
		r.Insts = append(r.Insts, Inst{Op: Peek, Negated: true, Arg: r.addSet(loop.Set)})
	}
	r.copies += 2 * max(int(loop.Max), 0) // once unrolled
	return r.jump(0)
}

// link makes the copy of pc lead to the copies of what pc leads to.
func (r *freshRound) link(pc int32) {
	switch inst, place := r.Insts[pc], r.places[pc]; inst.Op {
	case Split:
		to := r.placeOf(inst.To)
		other := r.placeOf(inst.Else)
		r.Insts[place].To, r.Insts[place].Else = to, other
	case Atomic, Look, NegativeLook, BackRef:
		to := r.placeOf(inst.To)
		r.Insts[place].To, r.Insts[r.exits[pc]].To = to, to
	default:
		to := r.placeOf(pc + 1)
		r.Insts[r.exits[pc]].To = to
	}
}

package prog

import "github.com/lpcregexp/lpcregexp/internal/syntax"

// repeat compiles a repetition of one character as one instruction. For any other
// it writes out the rounds that must be there, and then a loop or the optional rounds.
func (c *compiler) repeat(n *syntax.Node) {
	atom := n.Subs[0]
	if atom.IsChar(c.Mode) && !c.leftward {
		c.charLoop(n, false)
		return
	}
	rounds := func(count int32) {
		for ; count > 0 && c.meter.Err() == nil; count-- {
			c.node(atom)
		}
	}
	c.optional++
	switch {
	case n.Max != syntax.Unbounded:
		rounds(n.Min)
		c.optionalRounds(n, n.Max-n.Min, func() { c.node(atom) })
	case n.Min > 0:
		rounds(n.Min - 1)
		c.plus(n)
	case atom.Nullable():
		c.optionalRounds(n, 1, func() { c.plus(n) })
	default:
		c.star(n)
	}
	c.optional--
}

func (c *compiler) charLoop(n *syntax.Node, possessive bool) {
	op := Greedy
	if n.Lazy {
		op = Lazy
	}
	if n.Max != 0 {
		c.addLoop(op, Loop{Set: n.Subs[0].Chars(c.Mode), Min: n.Min, Max: n.Max, Atomic: possessive})
	}
}

func (c *compiler) addLoop(op Op, loop Loop) int32 {
	if loop.Min != loop.Max {
		loop.Place = c.newPlace()
	} else {
		op = Greedy
	}
	c.Loops = append(c.Loops, loop)
	return c.emit(op, int32(len(c.Loops)-1))
}

// optionalRounds compiles so many rounds, before each of which the repetition may end.
func (c *compiler) optionalRounds(n *syntax.Node, rounds int32, round func()) {
	exits := noExits
	for ; rounds > 0 && c.meter.Err() == nil; rounds-- {
		exits = c.exit(c.split(), exits)
		round()
	}
	for exits != noExits {
		pc := exits
		exits = c.Insts[pc].Else
		c.prefer(n.Lazy, pc, pc+1, c.here())
	}
}

// star compiles "choose; atom; jump back".
func (c *compiler) star(n *syntax.Node) {
	top := c.split()
	c.node(n.Subs[0])
	c.jump(top)
	c.prefer(n.Lazy, top, top+1, c.here())
}

// plus compiles "atom; choose to go back". If the atom may be empty, something
// must end the loop. Under Spencer's rules that is the memo: no engine makes a
// choice twice in one place, so the first round may be empty, and no other.
func (c *compiler) plus(n *syntax.Node) {
	atom := n.Subs[0]
	switch {
	case atom.Nullable() && c.emptyRoundEnds:
		c.plusUntilEmpty(n)
	case atom.Nullable() && c.Needs&BackRefs != 0:
		c.plusWithoutMemo(n)
	default:
		c.EmptyLoops = c.EmptyLoops || atom.Nullable()
		top := c.here()
		c.node(atom)
		again := c.split()
		c.prefer(n.Lazy, again, top, c.here())
	}
}

// plusWithoutMemo gives Spencer's rule to a program that has no memo. It notes
// where the loop and each round begin instead.
func (c *compiler) plusWithoutMemo(n *syntax.Node) {
	began := c.borrowSlots(2)
	c.emit(Save, began)
	top := c.emit(Save, began+1)
	c.node(n.Subs[0])
	progress := c.emit(Progress, began)
	again := c.split()
	c.prefer(n.Lazy, again, top, c.here())
	c.Insts[progress].Else = c.here()
	c.spareSlot = began
}

// prefer makes the Split at pc a choice between another round and the way out.
func (c *compiler) prefer(lazy bool, pc, round, out int32) {
	inst := &c.Insts[pc]
	inst.To, inst.Else = round, out
	if lazy {
		inst.To, inst.Else = out, round
	}
}

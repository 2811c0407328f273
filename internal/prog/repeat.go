package prog

import "github.com/lpcregexp/lpcregexp/internal/syntax"

// repeat writes out the rounds that must be there, and then a loop or the
// optional rounds. No engine makes a choice twice in one place, so the shapes
// here decide what a loop over the null string does: it may be empty in its
// first round, and in no other.
func (c *compiler) repeat(n *syntax.Node) {
	atom := n.Subs[0]
	rounds := func(count int32) {
		for ; count > 0 && c.meter.Err() == nil; count-- {
			c.node(atom)
		}
	}
	switch {
	case n.Max != syntax.Unbounded:
		rounds(n.Min)
		c.optional(n, n.Max-n.Min, func() { c.node(atom) })
	case atom.IsChar(c.Mode):
		rounds(n.Min)
		c.loop(n)
	case n.Min > 0:
		rounds(n.Min - 1)
		c.plus(n)
	case atom.Nullable:
		c.optional(n, 1, func() { c.plus(n) })
	default:
		c.loop(n)
	}
}

// optional compiles so many rounds, before each of which the repetition may end.
func (c *compiler) optional(n *syntax.Node, rounds int32, round func()) {
	exits := noExits
	for ; rounds > 0 && c.meter.Err() == nil; rounds-- {
		exits = c.exit(c.choice(), exits)
		round()
	}
	for exits != noExits {
		pc := exits
		exits = c.Insts[pc].Else
		c.prefer(n, pc, pc+1)
	}
}

// loop compiles "choose; atom; jump back".
func (c *compiler) loop(n *syntax.Node) {
	top := c.choice()
	c.node(n.Subs[0])
	back := c.emit(Jump, 0)
	c.Insts[back].To = top
	c.prefer(n, top, top+1)
	if n.Subs[0].IsChar(c.Mode) && !c.reversed() {
		c.addLoop(&c.Insts[top], n.Lazy)
	}
}

// plus compiles "atom; choose to go back".
func (c *compiler) plus(n *syntax.Node) {
	atom := n.Subs[0]
	if atom.Nullable && c.BackRefs {
		c.plusWithoutMemo(n)
		return
	}
	c.EmptyLoops = c.EmptyLoops || atom.Nullable
	top := c.here()
	c.node(atom)
	c.prefer(n, c.choice(), top)
}

// prefer makes the choice at pc one between another round and going on from here.
func (c *compiler) prefer(n *syntax.Node, pc, round int32) {
	inst := &c.Insts[pc]
	inst.To, inst.Else = round, c.here()
	if n.Lazy {
		inst.To, inst.Else = inst.Else, inst.To
	}
}

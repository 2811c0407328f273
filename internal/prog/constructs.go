package prog

import (
	"unicode/utf8"

	"github.com/lpcregexp/lpcregexp/internal/syntax"
)

// This file compiles what only the backtracker runs: lookaround, atomic groups,
// balanced text and back-references.

// subProgram compiles what body does as a sub-program.
func (c *compiler) subProgram(use Use, body func()) {
	c.Nested = true
	c.depth++
	enter, firstChoice := c.emit(Enter, int32(use)), c.nextCell()
	body()
	leave := c.emit(Leave, 0)
	c.Insts[leave].To, c.Insts[leave].Else, c.Insts[enter].Else = firstChoice, c.nextCell(), c.here()
	c.depth--
}

// nextCell pads the memo's bits to a whole cell, and returns where the next starts.
func (c *compiler) nextCell() int32 {
	c.MemoBits = (c.MemoBits + CellBits - 1) / CellBits * CellBits
	return c.MemoBits
}

func (c *compiler) look(n *syntax.Node) {
	use, body, leftward := Present, n.Subs[0], c.leftward
	if n.Negated {
		use = Absent
	}
	c.leftward = false
	c.subProgram(use, func() {
		switch {
		case !n.Behind:
			c.node(body)
		case body.Kind == syntax.Alternate:
			c.eachBranch(len(body.Subs), func(i int) { c.behind(body.Subs[i]) })
		default:
			c.behind(body)
		}
	})
	c.leftward = leftward
}

// behind compiles one branch of a lookbehind. One of fixed length steps back and
// reads forward, as in PCRE. Any other is read from right to left.
func (c *compiler) behind(n *syntax.Node) {
	least, most := n.Length(c.Mode)
	outer := c.reach
	c.reach = min(outer+utf8.UTFMax*int32(most), syntax.Endless)
	c.Behind = max(c.Behind, c.reach)
	c.leftward = least != most
	if !c.leftward {
		c.emit(Back, int32(most))
	}
	c.node(n)
	c.reach = outer
}

// eachBranch compiles a choice among so many branches, in order.
func (c *compiler) eachBranch(count int, branch func(i int)) {
	exits := noExits
	for i := 0; i < count-1 && c.meter.Spend(4); i++ {
		split := c.choice()
		branch(i)
		exits = c.exit(c.emit(Jump, 0), exits)
		c.Insts[split].Else = c.here()
	}
	branch(count - 1)
	c.land(exits)
}

func (c *compiler) balanced(n *syntax.Node) {
	c.Nested = true
	pc := c.emit(Balance, c.nextCell())
	c.MemoBits += CellBits
	c.node(n.Subs[0])
	c.Insts[pc].To, c.Insts[pc].Else = int32(n.Text[0])<<8|int32(n.Text[1]), c.here()
}

func (c *compiler) backRef(n *syntax.Node) {
	inst := &c.Insts[c.emit(BackRef, n.Index)]
	if n.Fold {
		inst.To |= RefFolds
	}
	if c.leftward {
		inst.To |= RefBehind
	}
}

// groupForRefs compiles a group that gets both its slots only when it ends, so
// that a reference from within it sees the round before.
func (c *compiler) groupForRefs(n *syntax.Node, entry, exit int32) {
	held := c.borrowSlots(1)
	c.emit(Save, held)
	c.node(n.Subs[0])
	c.Insts[c.emit(Copy, entry)].To = held
	c.emit(Save, exit)
	c.spareSlot = held
}

// plusWithoutMemo is plus for an atom that may be empty, in a program that has no
// memo to end the loop. It notes where the loop and each round begin instead.
func (c *compiler) plusWithoutMemo(n *syntax.Node) {
	began := c.borrowSlots(2)
	c.emit(Save, began)
	top := c.emit(Save, began+1)
	c.node(n.Subs[0])
	progress := c.emit(Progress, began)
	c.prefer(n, c.choice(), top)
	c.Insts[progress].Else = c.here()
	c.spareSlot = began
}

// borrowSlots returns the first of so many slots that no group has.
func (c *compiler) borrowSlots(count int32) int32 {
	c.spareSlot += count
	c.Slots = max(c.Slots, c.spareSlot)
	return c.spareSlot - count
}

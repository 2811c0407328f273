package prog

import (
	"slices"
	"unicode/utf8"

	"github.com/lpcregexp/lpcregexp/internal/syntax"
)

// This file compiles what the LPC manual lacks: lookaround, atomic groups,
// balanced text and back-references.

// subProgram compiles what body does as a sub-program, which enter runs.
func (c *compiler) subProgram(enter Inst, body func()) {
	pc := c.here()
	c.Insts = append(c.Insts, enter)
	c.depth++
	c.optional++
	body()
	c.depth--
	c.optional--
	c.emit(Leave, 0)
	c.Insts[pc].Arg = pc + 1
	c.Insts[pc].To, c.Insts[pc].Else = c.here(), c.here()
}

func (c *compiler) atomic(body *syntax.Node) {
	if body.Kind == syntax.Repeat && !body.Lazy && body.Subs[0].IsChar(c.Mode) && !c.leftward {
		c.Needs |= Lookaround // x*+ is x*(?!x)
		c.charLoop(body, true)
		return
	}
	c.Needs |= SubMatches
	c.subProgram(Inst{Op: Atomic}, func() { c.node(body) })
}

func (c *compiler) look(n *syntax.Node) {
	enter := Inst{Op: Look, Leftward: n.Behind}
	body := n.Subs[0]
	leftward := c.leftward
	c.Needs |= Lookaround
	if body.IsChar(c.Mode) {
		c.Insts = append(c.Insts, Inst{Op: Peek, Leftward: n.Behind, Negated: n.Negated, Arg: c.addSet(body.Chars(c.Mode))})
		if n.Behind {
			c.Behind = max(c.Behind, min(c.reach+utf8.UTFMax, syntax.Endless))
		}
		return
	}
	if n.Negated {
		enter.Op = NegativeLook
	}
	if n.Groups > 0 {
		c.Needs |= SubMatches
	}
	c.leftward = false
	c.subProgram(enter, func() {
		switch {
		case !n.Behind:
			c.node(body)
		case body.Kind == syntax.Alternate:
			c.choice(func(i int) bool { return i+1 < len(body.Subs) }, func(i int) { c.behind(body.Subs[i]) })
		default:
			c.behind(body)
		}
	})
	c.leftward = leftward
}

// behind compiles one branch of a lookbehind, which is read from right to left.
// If the direction could show and the length is fixed, it steps back and reads
// forward instead, as in PCRE.
func (c *compiler) behind(n *syntax.Node) {
	outer := c.reach
	c.reach = min(outer+utf8.UTFMax*n.Length.Max, syntax.Endless)
	c.Behind = max(c.Behind, c.reach)
	c.leftward = !n.Length.Fixed() || n.Groups == 0 && !c.holdsAtomic(n)
	if !c.leftward {
		c.Needs |= SubMatches
		c.emit(Back, n.Length.Max)
	}
	c.node(n)
	c.reach = outer
}

func (c *compiler) holdsAtomic(n *syntax.Node) bool {
	return n.Kind == syntax.Atomic || c.meter.Spend(1) && slices.ContainsFunc(n.Subs, c.holdsAtomic)
}

func (c *compiler) balanced(n *syntax.Node) {
	c.Needs |= SubMatches
	c.Insts = append(c.Insts, Inst{Op: Balance, Arg: n.Index, Text: n.Text})
}

func (c *compiler) backRef(n *syntax.Node) {
	next := c.here() + 1
	c.Insts = append(c.Insts, Inst{Op: BackRef, Fold: n.Fold, Leftward: c.leftward, Negated: n.Negated, Arg: n.Index, To: next, Else: next})
}

// groupForRefs compiles a group that gets both its slots only when it ends, so
// that a reference from within it sees the round before.
func (c *compiler) groupForRefs(n *syntax.Node, entry, exit int32) {
	held := c.borrowSlots(1)
	c.emit(Save, held)
	c.node(n.Subs[0])
	c.Insts = append(c.Insts, Inst{Op: Copy, Arg: entry, To: held})
	c.emit(Save, exit)
	c.spareSlot = held
}

// borrowSlots returns the first of so many slots that no group has.
func (c *compiler) borrowSlots(count int32) int32 {
	c.spareSlot += count
	c.Slots = max(c.Slots, c.spareSlot)
	return c.spareSlot - count
}

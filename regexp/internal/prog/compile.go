package prog

import (
	"github.com/lpcregexp/lpcregexp/regexp/internal/char"
	"github.com/lpcregexp/lpcregexp/regexp/internal/fault"
	"github.com/lpcregexp/lpcregexp/regexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/regexp/internal/work"
)

type compiler struct {
	*Program
	meter *work.Meter
	part  *Part // the Part being compiled, while the outline is wanted
}

// Compile fills p with the program for the trees, which have one mode and no
// back-references. If that would take more than limit instructions, or the
// work is stopped, the meter has the error.
func (p *Program) Compile(trees []syntax.Tree, limit int, meter *work.Meter) {
	c := compiler{Program: p, meter: meter}
	p.Longest, p.LongestPattern = trees[0].Longest, trees[0].LongestPattern
	if p.Longest && len(trees) == 1 && trees[0].Root.Groups > 0 {
		c.part = new(Part)
	}
	c.compile(trees, limit)
	if meter.Err() != nil {
		return
	}
	if c.part != nil {
		p.Outline = c.part.Parts[0]
	}
	p.findShortcuts(trees, meter)
}

// CompileBackward is like Compile, but the program takes the characters of a
// match from last to first, is anchored where it starts, and prefers no match
// to another.
func (p *Program) CompileBackward(trees []syntax.Tree, limit int, meter *work.Meter) {
	p.Backward, p.Longest, p.LongestPattern, p.Anchored = true, true, true, true
	c := compiler{Program: p, meter: meter}
	c.compile(trees, limit)
}

func (c *compiler) compile(trees []syntax.Tree, limit int) {
	c.Mode = trees[0].Mode
	var size int64
	for _, tree := range trees {
		size += 1 + c.measure(tree.Root)
		c.setWeight += tree.Weight
	}
	if size+int64(c.setWeight) > int64(limit) {
		c.meter.Stop(fault.Limit(fault.Nowhere, "the pattern compiles to", limit, "instructions", "MaxProgram"))
	}
	if c.meter.Err() != nil {
		return
	}
	c.Insts = make([]Inst, 0, size)
	c.Entries = c.oneEntry[:0]
	for i, tree := range trees {
		c.Entries = append(c.Entries, c.here())
		c.node(tree.Root)
		c.emit(Match, int32(i))
	}
}

// measure returns about how many instructions n needs, without making them.
func (c *compiler) measure(n *syntax.Node) int64 {
	var subs int64
	for i := 0; i < len(n.Subs) && c.meter.Spend(2); i++ {
		subs += c.measure(n.Subs[i])
	}
	switch n.Kind {
	case syntax.Literal:
		return int64(len(n.Text))
	case syntax.Group:
		return subs + 2
	case syntax.Concat:
		return subs
	case syntax.Alternate:
		return subs + 2*int64(len(n.Subs)-1)
	case syntax.Repeat:
		const enough = 1 << 32 // past any limit, and far from overflow
		switch {
		case n.Max != syntax.Unbounded:
			return min(enough, subs*int64(n.Max)+int64(n.Max-n.Min))
		case n.Subs[0].IsChar(c.Mode):
			return subs*int64(n.Min) + 3
		}
		return min(enough, subs*int64(max(n.Min, 1))+2)
	}
	return 1
}

// node compiles n, and adds it to the outline if that is wanted.
func (c *compiler) node(n *syntax.Node) {
	parent := c.part
	if parent == nil {
		c.code(n)
		return
	}
	part := &Part{Kind: n.Kind, Min: n.Min, Index: n.Index, Start: c.here(), HasGroups: n.Groups > 0}
	parent.Parts = append(parent.Parts, part)
	if c.part = nil; part.HasGroups {
		c.part = part
	}
	c.code(n)
	part.End, c.part = c.here(), parent
}

func (c *compiler) code(n *syntax.Node) {
	if !c.meter.Spend(4) {
		return
	}
	switch n.Kind {
	case syntax.Literal:
		c.literal(n.Text)
	case syntax.Set:
		if len(c.Sets) == 0 || c.Sets[len(c.Sets)-1] != n.Set {
			c.Sets = append(c.Sets, n.Set)
		}
		c.emit(Set, int32(len(c.Sets)-1))
	case syntax.Assert:
		c.Sees[n.Assert.Sees()], c.Sees[char.Edge], c.Sees[char.BrokenEdge] = true, true, true
		c.emit(Assert, int32(n.Assert))
	case syntax.Group:
		c.emit(Save, 2*n.Index)
		c.node(n.Subs[0])
		c.emit(Save, 2*n.Index+1)
	case syntax.Repeat:
		c.repeat(n)
	case syntax.Concat:
		c.pieces(n.Subs)
	case syntax.Alternate:
		c.alternate(n.Subs)
	}
}

func (c *compiler) literal(text string) {
	for text != "" && c.meter.Spend(2) {
		var key rune
		key, text = c.cut(text)
		c.emit(Char, key)
	}
}

// cut returns the Key of the character of text that comes next, and the rest.
func (c *compiler) cut(text string) (key rune, rest string) {
	if c.Backward {
		last, width := c.Mode.Last(text)
		return c.Mode.Key(last), text[:len(text)-width]
	}
	first, width := c.Mode.First(text)
	return c.Mode.Key(first), text[width:]
}

func (c *compiler) pieces(pieces []*syntax.Node) {
	for i := 0; i < len(pieces) && c.meter.Err() == nil; i++ {
		if c.Backward {
			c.node(pieces[len(pieces)-1-i])
		} else {
			c.node(pieces[i])
		}
	}
}

// repeat writes out the rounds that must be there, and then a loop or the
// optional rounds. No engine makes a choice twice in one place, so the shapes
// here decide what a loop over the null string does: it may be empty in its
// first round, and in no other.
func (c *compiler) repeat(n *syntax.Node) {
	atom := n.Subs[0]
	rounds := func(count int16) {
		for range count {
			c.node(atom)
		}
	}
	switch {
	case n.Max != syntax.Unbounded:
		rounds(n.Min)
		exits := noExits
		for range n.Max - n.Min {
			exits = c.exit(c.choice(Split), exits)
			c.node(atom)
		}
		c.land(exits)
	case atom.IsChar(c.Mode):
		rounds(n.Min)
		c.loop(Star, atom)
	case n.Min > 0:
		rounds(n.Min - 1)
		c.plus(atom)
	case atom.Nullable:
		skip := c.choice(Split)
		c.plus(atom)
		c.Insts[skip].Else = c.here()
	default:
		c.loop(Split, atom)
	}
}

// loop compiles "choose; atom; jump back".
func (c *compiler) loop(op Op, atom *syntax.Node) {
	top := c.choice(op)
	c.node(atom)
	back := c.emit(Jump, 0)
	c.Insts[back].To, c.Insts[top].Else = top, c.here()
}

// plus compiles "atom; choose to go back".
func (c *compiler) plus(atom *syntax.Node) {
	top := c.here()
	c.node(atom)
	again := c.choice(Split)
	c.Insts[again].To, c.Insts[again].Else = top, c.here()
}

func (c *compiler) here() int32 { return int32(len(c.Insts)) }

func (c *compiler) emit(op Op, arg int32) int32 {
	c.Insts = append(c.Insts, Inst{Op: op, Arg: arg})
	return c.here() - 1
}

// choice emits a choice that prefers the next instruction.
func (c *compiler) choice(op Op) int32 {
	pc := c.emit(op, int32(c.Choices))
	c.Choices++
	c.Insts[pc].To = pc + 1
	return pc
}

// Exits are Jumps and Splits that lead to a place not yet known. They form a
// list, linked through Else.
const noExits int32 = -1

func (c *compiler) exit(pc, exits int32) int32 {
	c.Insts[pc].Else = exits
	return pc
}

// land makes the exits lead here.
func (c *compiler) land(exits int32) {
	for exits != noExits {
		inst := &c.Insts[exits]
		exits, inst.Else = inst.Else, c.here()
		if inst.Op == Jump {
			inst.To = c.here()
		}
	}
}

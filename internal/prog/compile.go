package prog

import (
	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/fault"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

type compiler struct {
	*Program
	meter       *work.Meter
	sets, loops int   // how many the trees spell, to allocate for
	nodes       int64 // that have been measured
	part        *Part // the Part being compiled, while the outline is wanted

	depth     int   // of sub-programs
	leftward  bool  // it is in a lookbehind that is read from right to left
	reach     int32 // how many bytes back the lookbehinds that it is in can look
	spareSlot int32 // the first that neither a group nor an enclosing construct has
}

// Compile fills p with the program for the trees, which have one mode, and no
// back-references if the longest match wins. If that would take more than limit
// instructions, or the work is stopped, the meter has the error.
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
		p.Outline, p.Order = c.part.Parts[0], c.habitOf(trees[0].Root).order
	}
	p.studyLoops(meter)
	p.findShortcuts(trees, meter)
}

// CompileBackward is like Compile, for trees whose program is Regular. It takes
// the characters of a match from last to first, is anchored where it starts, and
// prefers no match to another.
func (p *Program) CompileBackward(trees []syntax.Tree, limit int, meter *work.Meter) {
	p.Backward, p.Longest, p.LongestPattern, p.Anchored = true, true, true, true
	c := compiler{Program: p, meter: meter}
	c.compile(trees, limit)
}

func (c *compiler) compile(trees []syntax.Tree, limit int) {
	c.Mode = trees[0].Mode
	var size, weight int64
	for i := range trees {
		c.BackRefs = c.BackRefs || trees[i].BackRefs
		c.Slots = max(c.Slots, 2*(trees[i].Root.Groups+1))
		weight += int64(trees[i].Weight)
	}
	for i := range trees {
		size += 1 + c.measure(trees[i].Root)
	}
	if size+weight > int64(min(limit, maxInsts)) {
		c.meter.Stop(fault.Limit(fault.Nowhere, "the pattern compiles to", min(limit, maxInsts), "instructions", "MaxProgram"))
	}
	if c.meter.Err() != nil {
		return
	}
	c.Insts, c.Entries = make([]Inst, 0, size), c.oneEntry[:0]
	c.Sets, c.Loops = make([]*char.Set, 0, min(c.sets, 8)), make([]Loop, 0, c.loops)
	c.setWeight, c.spareSlot = int32(weight), c.Slots
	for i := range trees {
		c.Entries = append(c.Entries, c.here())
		c.node(trees[i].Root)
		c.emit(Match, int32(i))
	}
	if c.Nested {
		c.nextCell()
	}
}

// maxInsts keeps the numbers of the choices within 31 bits.
const maxInsts = 1<<31/CellBits - 1

// measure returns about how many instructions n needs, without making them.
func (c *compiler) measure(n *syntax.Node) int64 {
	var subs int64
	before := c.nodes
	c.nodes++
	for i := 0; i < len(n.Subs) && c.meter.Spend(2); i++ {
		subs += c.measure(n.Subs[i])
	}
	extra := int64(0) // for each slot that a program with back-references borrows
	if c.BackRefs {
		extra = 1
	}
	switch n.Kind {
	case syntax.Literal:
		return int64(len(n.Text))
	case syntax.Set:
		c.sets++
	case syntax.Group:
		return subs + 2 + extra
	case syntax.Concat:
		return subs
	case syntax.Alternate:
		return subs + 2*int64(len(n.Subs)-1)
	case syntax.Atomic, syntax.Balanced:
		return subs + 2
	case syntax.Look:
		return subs + 3 + int64(len(n.Subs[0].Subs))
	case syntax.Repeat:
		const enough = 1 << 32                                // past any limit, and far from overflow
		round := min(max(subs, 1+(c.nodes-before)/8), enough) // even what needs no instruction takes time to write out
		switch {
		case n.Max != syntax.Unbounded:
			return min(enough, round*int64(n.Max)+int64(n.Max-n.Min))
		case n.Subs[0].IsChar(c.Mode):
			c.loops++
			return round*int64(n.Min) + 3
		}
		return min(enough, round*int64(max(n.Min, 1))+2+3*extra)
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
	c.part = nil
	if part.HasGroups {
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
		c.take(Set, int32(len(c.Sets)-1))
	case syntax.Assert:
		c.Sees[n.Assert.Sees()], c.Sees[char.Edge], c.Sees[char.BrokenEdge] = true, true, true
		c.emit(Assert, int32(n.Assert))
	case syntax.Group:
		c.group(n)
	case syntax.Repeat:
		c.repeat(n)
	case syntax.Concat:
		c.pieces(n.Subs)
	case syntax.Alternate:
		c.alternate(n.Subs)
	case syntax.Look:
		c.look(n)
	case syntax.Atomic:
		c.subProgram(Atomic, func() { c.node(n.Subs[0]) })
	case syntax.Balanced:
		c.balanced(n)
	case syntax.BackRef:
		c.backRef(n)
	}
}

func (c *compiler) group(n *syntax.Node) {
	entry, exit := 2*n.Index, 2*n.Index+1
	if c.leftward {
		entry, exit = exit, entry
	}
	if c.BackRefs {
		c.groupForRefs(n, entry, exit)
		return
	}
	c.emit(Save, entry)
	c.node(n.Subs[0])
	c.emit(Save, exit)
}

// take emits a Char or a Set.
func (c *compiler) take(op Op, arg int32) {
	if c.leftward {
		c.Insts = append(c.Insts, Inst{Op: Behind, Arg: arg, To: int32(op)})
	} else {
		c.emit(op, arg)
	}
}

// reversed reports whether the last character of a match is taken first.
func (c *compiler) reversed() bool { return c.Backward || c.leftward }

func (c *compiler) literal(text string) {
	for text != "" && c.meter.Spend(2) {
		var key rune
		key, text = c.cut(text)
		c.take(Char, key)
	}
}

// cut returns the Key of the character of text that comes next, and the rest.
func (c *compiler) cut(text string) (key rune, rest string) {
	if c.reversed() {
		last, width := c.Mode.Last(text)
		return c.Mode.Key(last), text[:len(text)-width]
	}
	first, width := c.Mode.First(text)
	return c.Mode.Key(first), text[width:]
}

func (c *compiler) pieces(pieces []*syntax.Node) {
	for i := 0; i < len(pieces) && c.meter.Err() == nil; i++ {
		if c.reversed() {
			c.node(pieces[len(pieces)-1-i])
		} else {
			c.node(pieces[i])
		}
	}
}

func (c *compiler) here() int32 { return int32(len(c.Insts)) }

// emit fills the instruction in place, where copying one just built would stall.
func (c *compiler) emit(op Op, arg int32) int32 {
	pc := c.here()
	c.Insts = append(c.Insts, Inst{})
	c.Insts[pc].Op, c.Insts[pc].Arg = op, arg
	return pc
}

// choice emits a Split that prefers the next instruction.
func (c *compiler) choice() int32 {
	c.Insts = append(c.Insts, Inst{Op: Split, Nested: c.depth > 0, Arg: c.MemoBits, To: c.here() + 1})
	c.MemoBits++
	if c.depth > 0 {
		c.nextCell()
	}
	return c.here() - 1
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

package prog

import (
	"unicode/utf8"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/fault"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

type compiler struct {
	*Program
	meter *work.Meter
	limit int
	part  *Part // the Part being compiled, while the outline is wanted

	emptyRoundEnds bool // as the trees say
	copies         int  // instructions that were laid down a second time for that

	counted   int32 // the last Count
	optional  int   // how many branches, repetitions and sub-programs it is in
	depth     int   // how many sub-programs
	leftward  bool  // it is in a lookbehind that is read from right to left
	reach     int32 // how many bytes back the lookbehinds that it is in can look
	spareSlot int32 // the first that neither a group nor an enclosing construct has
}

// Compile fills p with the program for the trees, which have one mode, and no
// back-references if the longest match wins. If that would unroll to more than
// limit instructions, or the work is stopped, the meter has the error.
func (p *Program) Compile(trees []syntax.Tree, limit int, meter *work.Meter) {
	c := compiler{Program: p, meter: meter, limit: limit, emptyRoundEnds: trees[0].EmptyRoundEnds}
	p.Longest = trees[0].Longest
	p.Exhaustive = trees[0].Longest
	p.LongestPattern = trees[0].LongestPattern
	if p.LongestPattern && !p.Longest {
		p.Needs |= LongestOfPatterns
	}
	var ranked [1]syntax.Tree
	if len(trees) == 1 {
		p.EndAnchored = trees[0].EndAnchored
		p.POSIXGroups = trees[0].POSIXGroups
		if p.Longest {
			ranked[0] = c.ranked(trees[0])
			trees = ranked[:]
		}
	}
	c.compile(trees)
	if meter.Err() == nil {
		p.analyze(meter)
	}
}

// CompileBackward is like Compile, for trees whose program has no Needs. It takes
// the characters of a match from last to first, is anchored where it starts, and
// prefers no match to another.
func (p *Program) CompileBackward(trees []syntax.Tree, limit int, meter *work.Meter) {
	c := compiler{Program: p, meter: meter, limit: limit}
	p.Backward, p.Longest, p.LongestPattern = true, true, true
	c.compile(trees)
	p.Anchored = true
}

func (c *compiler) compile(trees []syntax.Tree) {
	c.Mode = trees[0].Mode
	c.IsSet = len(trees) > 1
	c.Anchored = true
	m := measurer{mode: c.Mode, meter: c.meter}
	for i := range trees {
		m.backRefs = m.backRefs || trees[i].BackRefs
		c.Anchored = c.Anchored && trees[i].Anchored
		c.Slots = max(c.Slots, 2*(trees[i].Root.Groups+1))
	}
	var unrolled, weight, setBytes int64
	for i := range trees {
		unrolled += 1 + m.measure(trees[i].Root)
		weight += int64(trees[i].Weight)
		setBytes += int64(trees[i].SetBytes)
	}
	c.checkSize(unrolled + weight)
	if c.meter.Err() != nil {
		return
	}
	if m.backRefs {
		c.Needs |= BackRefs
	}
	// If the longest match wins, within a pattern or among them, an engine must keep the patterns apart.
	isOneChoice := c.IsSet && (c.Backward || !c.Longest && !c.LongestPattern)
	if isOneChoice {
		m.insts += 2 * len(trees)
		m.choices += len(trees)
	}
	c.Insts = make([]Inst, 0, m.insts+m.insts/CountSteps+len(trees))
	c.Entries = c.oneEntry[:0]
	c.Sets = make([]*char.Set, 0, m.sets)
	c.Loops = make([]Loop, 0, m.loops)
	c.Choices = make([]Choice, 0, m.choices)
	c.setBytes = int32(min(setBytes, 1<<30))
	c.spareSlot = c.Slots
	if isOneChoice {
		c.Entries = append(c.Entries, c.here())
		c.patterns(trees)
	} else {
		for i := range trees {
			c.Entries = append(c.Entries, c.here())
			c.node(trees[i].Root)
			c.emit(Match, int32(i))
		}
	}
	c.StartsText = c.Anchored && c.Needs&SearchStart == 0 && !trees[0].AtStart
	if c.Needs&(Lookaround|SubMatches) != 0 {
		c.padMemo()
	}
}

// CountSteps is about how many instructions lie between two Counts. The backtracker
// otherwise counts only choices and failures.
const CountSteps = 64

// maxInsts keeps the places in the memo within 31 bits.
const maxInsts = 1<<30/CellBits - 1

func (c *compiler) checkSize(insts int64) {
	if limit := min(c.limit, maxInsts); insts > int64(limit) {
		c.meter.Stop(fault.Limit(fault.Nowhere, "the pattern compiles to", limit, "instructions", "MaxProgram"))
	}
}

func (c *compiler) code(n *syntax.Node) {
	if !c.meter.Spend(4) {
		return
	}
	if c.here()-c.counted >= CountSteps {
		c.counted = c.emit(Count, 0)
	}
	switch n.Kind {
	case syntax.Literal:
		c.literal(n.Text, n.Fold)
	case syntax.Set:
		c.take(Set, c.addSet(n.Set))
	case syntax.Assert:
		c.assert(n.Assert)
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
		c.atomic(n.Subs[0])
	case syntax.Balanced:
		c.balanced(n)
	case syntax.BackRef:
		c.backRef(n)
	}
}

func (c *compiler) assert(a char.Assertion) {
	op := Assert
	switch a {
	case char.TextStart:
		op = Start
	case char.TextEnd, char.PerlEnd:
		op = End
	case char.SearchStart:
		c.Needs |= SearchStart
		if c.depth > 0 {
			c.Needs |= SubMatches // what the sub-program finds changes with each search
		}
	case char.MatchStart:
		c.Needs |= MovedStart
		c.emit(Save, 0)
		return
	}
	c.emit(op, int32(a))
}

func (c *compiler) group(n *syntax.Node) {
	entry, exit := 2*n.Index, 2*n.Index+1
	if c.leftward {
		entry, exit = exit, entry
	}
	switch {
	case n.Index == rankIndex:
		c.rank(n.Subs[0])
	case c.Needs&BackRefs != 0:
		c.groupForRefs(n, entry, exit)
	default:
		c.save(entry)
		c.node(n.Subs[0])
		c.save(exit)
	}
}

func (c *compiler) save(slot int32) {
	if c.optional == 0 && len(c.Entries) == 1 {
		c.emit(SaveNoUndo, slot)
	} else {
		c.emit(Save, slot)
	}
}

func (c *compiler) literal(text string, fold bool) {
	if text == "" || !c.meter.Spend(len(text)) {
		return
	}
	op := Text
	if fold && c.Mode.HasCases(text) {
		op = Folded
	} else if len(text) == 1 && (text[0] < utf8.RuneSelf || c.Mode.Bytes) && !c.leftward {
		c.emit(Byte, int32(text[0]))
		return
	}
	c.take(op, 0)
	c.Insts[c.here()-1].Text = text
}

func (c *compiler) addSet(set *char.Set) int32 {
	if len(c.Sets) == 0 || c.Sets[len(c.Sets)-1] != set {
		c.Sets = append(c.Sets, set)
	}
	return int32(len(c.Sets) - 1)
}

// take emits a Text, a Folded or a Set.
func (c *compiler) take(op Op, arg int32) {
	if c.leftward {
		c.Insts = append(c.Insts, Inst{Op: Behind, Arg: arg, To: int32(op)})
	} else {
		c.emit(op, arg)
	}
}

func (c *compiler) pieces(pieces []*syntax.Node) {
	for i := 0; i < len(pieces) && c.meter.Err() == nil; i++ {
		if c.Backward || c.leftward {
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

// jump emits a Jump to a place that is known.
func (c *compiler) jump(to int32) int32 {
	c.Insts = append(c.Insts, Inst{Op: Jump, To: to})
	return c.here() - 1
}

// split emits a Split that prefers the next instruction.
func (c *compiler) split() int32 {
	c.Choices = append(c.Choices, Choice{Place: c.newPlace()})
	c.Insts = append(c.Insts, Inst{Op: Split, Arg: int32(len(c.Choices) - 1), To: c.here() + 1})
	return c.here() - 1
}

func (c *compiler) newPlace() Place {
	if c.depth == 0 {
		c.MemoBits++
		return Place{Bit: c.MemoBits - 1}
	}
	c.padMemo()
	c.MemoBits += CellBits
	return Place{c.MemoBits - CellBits, true}
}

// padMemo brings the memo's bits to a whole number of cells.
func (c *compiler) padMemo() { c.MemoBits = (c.MemoBits + CellBits - 1) / CellBits * CellBits }

// Exits are Jumps and Splits that lead to a place not yet known. They form a
// list, linked through Else.
const noExits int32 = -1

func (c *compiler) exit(pc, exits int32) int32 {
	c.Insts[pc].Else = exits
	return pc
}

// land makes the exits, which are Jumps, lead here.
func (c *compiler) land(exits int32) {
	for exits != noExits {
		inst := &c.Insts[exits]
		exits = inst.Else
		inst.To = c.here()
		inst.Else = 0
	}
}

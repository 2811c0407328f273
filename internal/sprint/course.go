package sprint

import (
	"unicode/utf8"
	"unsafe"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/literal"
	"github.com/lpcregexp/lpcregexp/internal/prog"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// A Course is a program laid out for a Runner. A step does the work of several
// instructions, and tests a byte with one look in a table. It does not change
// once made.
type Course struct {
	prog   *prog.Program
	steps  []step          // one for each instruction, and then those that choose a pattern
	seek   *step           // the first
	opener *literal.Finder // leaps towards the next start; may be nil
	tables map[char.ByteSet]*table
}

// A table says of each byte whether it is in a set.
type table [256]bool

type op uint8

const (
	seek        op = iota // pass over the bytes that no match starts with
	takeText              // take text
	takeOne               // take one character of atom
	takePlus              // the same, and then takeStar
	takeStar              // take as many as there are
	takeLazy              // take as few as will do
	assert                // go on if the assertion arg holds
	save                  // note the position in slot arg, and undo that on failure
	split                 // go on, or failing that to other
	nextPattern           // the same, unless the pattern before has matched
	branch                // the Switch atom
	match                 // pattern number arg has matched
)

type step struct {
	op op
	// Before the step, the position is noted in these slots, with nothing to undo:
	// every way to match notes them again, or this way cannot fail. A spare one is the match's end.
	notes [2]uint8
	index uint8 // in the steps
	arg   int32

	next, other *step
	text        string
	atom        *prog.Inst
	loop        *prog.Loop
	bytes       *table // that it takes without decoding; for a seek or split, that the next can start with
}

const (
	maxSteps = 256
	maxSlots = 32
)

// NewCourse returns the Course of a program, which the trees were compiled to, or
// nil if that is too large or needs a memo.
func NewCourse(p *prog.Program, trees []syntax.Tree, meter *work.Meter) *Course {
	if len(p.Insts)+len(p.Entries) > maxSteps || p.Slots > maxSlots || !p.Regular() || p.EmptyLoops || p.LongestPattern {
		return nil
	}
	c := &Course{prog: p, steps: make([]step, len(p.Insts)+len(p.Entries)-1), tables: make(map[char.ByteSet]*table)}
	optional := optionalInsts(p)
	for pc := range int32(len(p.Insts)) {
		c.lay(pc, optional)
	}
	start := c.at(p.Entries[len(p.Entries)-1])
	for i := len(p.Entries) - 2; i >= 0; i-- {
		index := len(p.Insts) + i
		c.steps[index] = step{op: nextPattern, notes: [2]uint8{1, 1}, index: uint8(index),
			next: c.at(p.Entries[i]), other: start, bytes: c.table(p.Follow(p.Entries[i]))}
		start = &c.steps[index]
	}
	first := char.AllBytes
	if !p.Nullable && !p.Anchored {
		first, c.opener = p.First, literal.NewOpener(trees, meter)
	}
	c.seek = &step{op: seek, notes: [2]uint8{1, 1}, next: start, bytes: c.table(first)}
	return c
}

// optionalInsts marks the instructions that a match may pass by, or pass again.
func optionalInsts(p *prog.Program) []bool {
	optional := make([]bool, len(p.Insts))
	markSpan := func(from, to int32) {
		for pc := min(from, to); pc < max(from, to); pc++ {
			optional[pc] = true
		}
	}
	for pc := range int32(len(p.Insts)) {
		switch inst := p.Insts[pc]; inst.Op {
		case prog.Jump:
			markSpan(pc, inst.To)
		case prog.Split:
			markSpan(pc, inst.To)
			markSpan(pc, inst.Else)
		case prog.Switch:
			for _, k := range p.Cases[inst.Arg] {
				markSpan(pc, k.To)
			}
		}
	}
	return optional
}

// lay makes the step that starts at pc.
func (c *Course) lay(pc int32, optional []bool) {
	p, s := c.prog, &c.steps[pc]
	s.index, s.notes = uint8(pc), [2]uint8{1, 1}
	for i := 0; i < len(s.notes) && p.Insts[pc].Op == prog.Save && (!optional[pc] || !p.Longest && p.Accepts(pc)); i++ {
		s.notes[i] = uint8(p.Insts[pc].Arg)
		pc++
	}
	for p.Insts[pc].Op == prog.Jump {
		pc = p.Insts[pc].To
	}
	inst, end := &p.Insts[pc], pc+1
	s.arg, s.atom = inst.Arg, inst
	switch {
	case inst.Op == prog.Match:
		s.op = match
		return
	case inst.Op == prog.Switch:
		s.op = branch
	case inst.Op == prog.Assert:
		s.op = assert
	case inst.Op == prog.Save:
		s.op = save
	case inst.Op == prog.Split:
		s.op, s.other, s.bytes, end = split, c.at(inst.Else), c.table(p.Follow(inst.To)), inst.To
	case inst.Op == prog.Star:
		end = c.layLoop(s, takeStar, pc)
	case inst.Op == prog.Lazy:
		end = c.layLoop(s, takeLazy, pc)
	case p.Insts[end].Op == prog.Star && p.Insts[end+1] == *inst:
		end = c.layLoop(s, takePlus, end)
	case isPlain(p, inst):
		text := []byte{byte(inst.Arg)}
		for ; isPlain(p, &p.Insts[end]); end++ {
			text = append(text, byte(p.Insts[end].Arg))
		}
		s.op, s.text = takeText, string(text)
	default:
		narrow, _ := p.Narrow(inst)
		s.op, s.bytes = takeOne, c.table(narrow)
	}
	s.next = c.at(end)
}

// isPlain reports whether inst takes just the one byte that is its Arg.
func isPlain(p *prog.Program, inst *prog.Inst) bool {
	return inst.Op == prog.Char && (inst.Arg < utf8.RuneSelf || p.Mode.Bytes) && p.Mode.NextCase(inst.Arg) == inst.Arg
}

// layLoop makes s the Star or Lazy at pc, and returns where that ends.
func (c *Course) layLoop(s *step, op op, pc int32) int32 {
	s.op, s.atom, s.loop = op, &c.prog.Insts[pc+1], &c.prog.Loops[c.prog.Insts[pc].Arg]
	narrow, _ := c.prog.Narrow(s.atom)
	s.bytes = c.table(narrow)
	return pc + 3
}

func (c *Course) at(pc int32) *step { return &c.steps[pc] }

func (c *Course) table(set char.ByteSet) *table {
	if c.tables[set] == nil {
		t := new(table)
		for b := range set.All() {
			t[b] = true
		}
		c.tables[set] = t
	}
	return c.tables[set]
}

// takeWide takes a character that the step's table cannot speak for, and returns
// its width, or 0.
func (c *Course) takeWide(s *step, text string) int {
	if text == "" || text[0] < utf8.RuneSelf {
		return 0
	}
	if r, width := c.prog.Mode.First(text); c.prog.Takes(s.atom, r) {
		return width
	}
	return 0
}

// Size returns about how many bytes the course takes.
func (c *Course) Size() int {
	size := len(c.steps)*int(8+unsafe.Sizeof(step{})) + len(c.tables)*int(64+unsafe.Sizeof(table{}))
	if c.opener != nil {
		size += int(unsafe.Sizeof(*c.opener))
	}
	return size
}

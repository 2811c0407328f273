// Package prog compiles trees into a program, which every linear-time engine
// runs.
package prog

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unsafe"

	"github.com/lpcregexp/lpcregexp/regexp/internal/char"
	"github.com/lpcregexp/lpcregexp/regexp/internal/syntax"
)

// An Op is what an instruction does. Unless it says otherwise, the instruction
// that follows comes next.
type Op uint8

const (
	Char   Op = iota // take one character whose Key is Arg
	Set              // take one character of Sets[Arg]
	Assert           // go on if the assertion Arg holds
	Save             // note the position in slot Arg
	Jump             // go to To
	Split            // choice number Arg: go to To, or failing that to Else
	Star             // a Split that loops over the one Char or Set at To
	Switch           // go where Cases[Arg] says for the next character
	Match            // pattern number Arg has matched
)

// An Inst is one instruction.
type Inst struct {
	Op       Op
	Arg      int32
	To, Else int32
}

// A Case sends a Switch to the Char that takes Key.
type Case struct {
	Key rune
	To  int32
}

// A Program matches one or more patterns. The earliest match wins, then the
// first pattern; within a pattern the first choice that works wins, or with
// Longest, the longest match.
type Program struct {
	Insts          []Inst
	Entries        []int32 // where each pattern starts
	Sets           []*char.Set
	Cases          [][]Case // each ascending by Key
	Choices        int      // how many Split and Star instructions there are
	Mode           char.Mode
	Longest        bool
	LongestPattern bool                // of the patterns that match at one start, the longest match wins
	Backward       bool                // it reads from right to left
	Sees           [char.NumSides]bool // the sides that its assertions tell from Other
	Outline        *Part               // for the POSIX group rules; nil if they do not apply

	// Spencer's three shortcuts, which cost next to nothing to work out.
	Anchored bool         // a match can start only at the start of the text
	First    char.ByteSet // a match starts with one of these bytes, unless Nullable
	Nullable bool         // a match may be empty
	Must     string       // every match holds this text

	setWeight int
	oneEntry  [1]int32 // saves Entries an allocation
}

// A Part ties a node of the tree to the instructions from Start up to End. It
// is entered at Start and left at End.
type Part struct {
	Kind       syntax.Kind
	Min        int16
	Index      int32
	Start, End int32
	HasGroups  bool
	Parts      []*Part // only if HasGroups; for a Repeat, each copy of the atom
}

// Takes reports whether inst, a Char or a Set, takes c.
func (p *Program) Takes(inst *Inst, c rune) bool {
	if inst.Op == Char {
		return p.Mode.Key(c) == inst.Arg
	}
	return p.Sets[inst.Arg].Has(c)
}

// Target returns where the Switch inst goes when c is next, if anywhere.
func (p *Program) Target(inst *Inst, c rune) (pc int32, ok bool) {
	cases := p.Cases[inst.Arg]
	i, ok := slices.BinarySearchFunc(cases, p.Mode.Key(c), func(k Case, key rune) int { return cmp.Compare(k.Key, key) })
	if !ok {
		return 0, false
	}
	return cases[i].To, true
}

// Size returns about how many bytes the program takes.
func (p *Program) Size() int {
	size := cap(p.Insts)*int(unsafe.Sizeof(Inst{})) + len(p.Sets)*int(8+unsafe.Sizeof(char.Set{})) + 8*p.setWeight
	for _, cases := range p.Cases {
		size += 32 + 8*len(cases)
	}
	if p.Outline != nil { // at worst a Part, and an edge for the splitter, an instruction
		size += len(p.Insts) * int(24+unsafe.Sizeof(Part{}))
	}
	return size
}

// String lists the instructions, one a line.
func (p *Program) String() string {
	var b strings.Builder
	for pc, inst := range p.Insts {
		fmt.Fprintf(&b, "%d %s\n", pc, p.describe(inst))
	}
	return b.String()
}

func (p *Program) describe(inst Inst) string {
	switch inst.Op {
	case Char:
		return fmt.Sprintf("char %c", inst.Arg)
	case Set:
		return fmt.Sprintf("set %x", p.Sets[inst.Arg].Ranges())
	case Assert:
		return "assert " + char.Assertion(inst.Arg).String()
	case Save:
		return fmt.Sprint("save ", inst.Arg)
	case Jump:
		return fmt.Sprint("jump ", inst.To)
	case Split:
		return fmt.Sprint("split ", inst.To, inst.Else)
	case Star:
		return fmt.Sprint("star ", inst.To, inst.Else)
	case Switch:
		text := "switch"
		for _, k := range p.Cases[inst.Arg] {
			text += fmt.Sprintf(" %c:%d", k.Key, k.To)
		}
		return text
	}
	return fmt.Sprint("match ", inst.Arg)
}

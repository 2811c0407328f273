// Package prog compiles trees into a program, which the engines run.
package prog

import (
	"unsafe"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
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
	Split            // choice Arg: go to To, or failing that to Else
	Star             // a Split that is Loops[Arg], with its one Char or Set at To
	Lazy             // the same, but with the way out at To and the Char or Set at Else
	Switch           // go where Cases[Arg] says for the next character
	Match            // pattern number Arg has matched

	// Only the backtracker runs the rest. The code from an Enter to its Leave
	// is a sub-program, of which only the first match counts.

	Enter    // run a sub-program as the Use Arg says, and go on at Else
	Leave    // the sub-program has matched; its choices are those from To up to Else
	Back     // step back over Arg characters
	Behind   // take the character before this place, as the Op To would take the next
	Balance  // choice Arg: take from the byte To>>8 to the To&255 that balances it, and go to Else; the code between is for the DFA
	BackRef  // take the text of group Arg again; To holds its RefFlags
	Copy     // put slot To in slot Arg
	Progress // end a round that began at slot Arg+1. If it was empty, fail, unless the loop also began there, at slot Arg: then go to Else
)

// A Use is what is made of a sub-program's match.
type Use int32

const (
	Atomic  Use = iota // go on from its end
	Present            // go on from its start
	Absent             // go on from its start only if there is none
)

// RefFlags say how a BackRef compares.
const (
	RefFolds  = 1 << iota // it ignores case
	RefBehind             // it takes the text before this place
)

// An Inst is one instruction.
type Inst struct {
	Op       Op
	Nested   bool // a choice is in a sub-program
	Arg      int32
	To, Else int32
}

// CellBits is how much of the memo a Nested choice takes. Another takes one bit.
const CellBits = 32

// A Case sends a Switch to the Char that takes Key.
type Case struct {
	Key rune
	To  int32
}

// A Program matches one or more patterns. The earliest match wins, then the
// first pattern; within a pattern the first choice that works wins, or with
// Longest, the longest match.
type Program struct {
	Insts   []Inst
	Entries []int32 // where each pattern starts
	Sets    []*char.Set
	Loops   []Loop
	Cases   [][]Case // each ascending by Key
	Outline *Part    // for the POSIX group rules; nil if they do not apply

	MemoBits int32 // for each position; a choice's number is that of its first bit
	Behind   int32 // the most bytes that it looks behind a place, or syntax.Endless
	Slots    int32 // how many it has; with BackRefs it needs them all, whether or not groups are wanted

	Mode           char.Mode
	Order          Order // with an Outline
	Longest        bool
	LongestPattern bool                // of the patterns that match at one start, the longest match wins
	Backward       bool                // it reads from right to left
	BackRefs       bool                // it has a BackRef, so that no memo can serve it
	Nested         bool                // it has a sub-program or a Balance
	EmptyLoops     bool                // it has a loop that only the memo can end
	Sees           [char.NumSides]bool // the sides that its assertions tell from Other

	// Spencer's shortcuts and one more, which cost next to nothing to work out.
	Anchored bool         // a match can start only where the search does
	Nullable bool         // a match may be empty
	First    char.ByteSet // a match starts with one of these bytes, unless Nullable
	Led      bool         // a match starts with a run of the first Loop, and has nothing else before that
	Must     string       // every match holds this text

	setWeight int32
	oneEntry  [1]int32 // saves Entries an allocation
}

// A Part ties a node of the tree to the instructions from Start up to End. It
// is entered at Start and left at End.
type Part struct {
	Kind       syntax.Kind
	HasGroups  bool
	Min, Index int32
	Start, End int32
	Parts      []*Part // only if HasGroups; for a Repeat, each copy of the atom
}

// Regular reports whether the program has only the instructions that every
// engine runs.
func (p *Program) Regular() bool { return !p.Nested && !p.BackRefs }

// Takes reports whether inst, a Char or a Set, takes c.
func (p *Program) Takes(inst *Inst, c rune) bool {
	if inst.Op == Char {
		return p.Mode.Key(c) == inst.Arg
	}
	return p.Sets[inst.Arg].Has(c)
}

// Choice returns the number of the choice that a Split, Star or Lazy is.
func (p *Program) Choice(inst *Inst) int32 {
	if inst.Op == Split {
		return inst.Arg
	}
	return p.Loops[inst.Arg].Choice
}

// Target returns where the Switch inst goes when c is next, if anywhere.
func (p *Program) Target(inst *Inst, c rune) (pc int32, ok bool) {
	cases, key := p.Cases[inst.Arg], p.Mode.Key(c)
	for len(cases) > 1 { // written out, so that it has no branch to mispredict
		half := len(cases) / 2
		first := 0
		if cases[half].Key <= key {
			first = half
		}
		cases = cases[first : first+len(cases)-half]
	}
	return cases[0].To, cases[0].Key == key
}

// Size returns about how many bytes the program takes.
func (p *Program) Size() int {
	size := cap(p.Insts)*int(unsafe.Sizeof(Inst{})) + cap(p.Loops)*int(unsafe.Sizeof(Loop{}))
	size += len(p.Sets)*int(8+unsafe.Sizeof(char.Set{})) + 8*int(p.setWeight)
	for _, cases := range p.Cases {
		size += 32 + 8*len(cases)
	}
	if p.Outline != nil { // at worst a Part, and an edge for the splitter, an instruction
		size += len(p.Insts) * int(24+unsafe.Sizeof(Part{}))
	}
	return size
}

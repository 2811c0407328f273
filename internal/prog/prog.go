// Package prog compiles trees into a program. The backtracker runs that as it is,
// and package nfa unrolls it for the engines that go a character at a time.
package prog

import (
	"unsafe"

	"github.com/lpcregexp/lpcregexp/internal/char"
)

// An Op is what an instruction does. Unless it says otherwise, the instruction
// that follows comes next.
type Op uint8

const (
	Byte       Op = iota // take the character Arg, which is one byte
	Text                 // take Text
	Folded               // take Text in any case
	Set                  // take one character of Sets[Arg]
	Greedy               // go round Loop as often as will work
	Lazy                 // go round Loop as seldom as will work
	Assert               // go on if the assertion Arg holds
	Start                // an Assert of ^ at the start of the text
	End                  // an Assert of $ that is known to hold at its end
	Save                 // put the position in slot Arg
	SaveNoUndo           // a Save that every way to match passes, so that it need never be undone
	Jump                 // go to To
	Count                // count the steps of the instructions before it, which make no choice
	Split                // make Choices[Arg]: go to To, or failing that to Else
	Switch               // go where Cases[Arg] says for the next character
	Match                // pattern number Arg has matched

	// The code from Arg to a Leave is a sub-program, of which only the first match
	// counts. These three and BackRef go on at To if they took nothing, or else at Else.

	Atomic       // take a match of the sub-program
	Look         // go on if it has a match
	NegativeLook // go on if it has none
	Leave        // the sub-program has matched

	Peek     // go on if the next character is in Sets[Arg], or with Negated, if it is not
	Back     // step back over Arg characters
	Behind   // take the text before this place, as the Op To would take the next
	Balance  // take from the character Text[:Arg] to the Text[Arg:] that balances it
	BackRef  // take the text of group Arg again, or with Negated, go on if it took no part
	Copy     // put slot To in slot Arg
	Progress // end a round that began at slot Arg+1. If it was empty, fail, unless the loop also began there, at slot Arg: then go to Else
)

// IsAssert reports whether the instruction's Arg is an assertion that it tests.
func (op Op) IsAssert() bool { return op == Assert || op == Start || op == End }

// An Inst is one instruction.
type Inst struct {
	Op       Op
	Fold     bool // a Switch or BackRef ignores case
	Leftward bool // a Peek, BackRef or lookaround looks at the text before this place
	Negated  bool
	Arg      int32
	To, Else int32
	Text     string

	// These are filled in last.
	Loop *Loop // Loops[Arg]
	Next *Inst // the one that follows, or a Jump's or Split's To; past any Jump
	PC   int32 // its own place
}

// Needs is what a program asks of an engine, beyond the LPC manual. Each engine
// has a constant Runs, of the needs that it meets.
type Needs uint8

const (
	Lookaround        Needs = 1 << iota // a Peek, a possessive loop, or a lookaround with no groups
	SubMatches                          // where a sub-program's match lies: an atomic group, a lookaround with groups, or a Balance
	BackRefs                            // a back-reference, which no memo can serve
	SearchStart                         // \G
	MovedStart                          // \K, which is a Save of slot 0
	LongestOfPatterns                   // the longest of several patterns' matches, each of which is its pattern's first
)

// Within reports whether an engine that meets so many needs can run the program.
func (n Needs) Within(runs Needs) bool { return n&^runs == 0 }

// Starts says where an assertion at the head of a program lets a match start.
type Starts uint8

const (
	Anywhere Starts = iota
	AtLineStarts
	NotWithinWords
)

// A Place is where the memo notes that a choice has been made.
type Place struct {
	Bit    int32 // among the MemoBits of a position
	Nested bool  // it is in a sub-program, and has CellBits from there on
}

// CellBits is how much of the memo a Nested choice takes.
const CellBits = 32

// A Choice is what is known of a Split.
type Choice struct {
	First char.ByteSet // the first way fails at once at any other byte
	Place
	Exclusive bool // the second way fails at once at those
}

// A Program matches one or more patterns. The earliest match wins, then the
// first pattern; within a pattern the first choice that works wins, or with
// Longest, the longest match.
type Program struct {
	Insts   []Inst
	Entries []int32 // where it starts; with Longest or LongestPattern, where each pattern does
	Sets    []*char.Set
	Loops   []Loop
	Choices []Choice // for each Split, and then, if there are several Entries, for each of those
	Cases   []Cases

	MemoBits int32 // for each position
	Behind   int32 // the most bytes that it looks behind a place, or syntax.Endless
	Slots    int32 // two for the match and for each group, and then its own
	Ranks    int32 // how many of the last slots say which of two ways POSIX prefers

	Mode           char.Mode
	Needs          Needs
	Order          Order
	IsSet          bool // it is several patterns
	Longest        bool
	Exhaustive     bool // the first way to match may not be the longest, or may not have POSIX's groups
	LongestPattern bool // of the patterns that match at one start, the longest match wins
	Anchored       bool // a match can start only where the search does
	StartsText     bool // and only where the text does
	Starts         Starts
	EndAnchored    bool // it is one pattern, and every match ends where the text does
	POSIXGroups    bool // it is one pattern, and its groups follow POSIX's rules
	Backward       bool // it reads from right to left, which only a DFA can
	Backtracks     bool // the backtracker may need a stack of frames for it
	ScansRuns      bool // it has a loop with no bound that at most one byte can end, such as .*
	SetsEverySlot  bool // every match sets every slot, so a search need not clear them first
	EmptyLoops     bool // it has a loop that only the memo can end

	setBytes int32    // what its sets and their tables take
	oneEntry [1]int32 // saves Entries an allocation
}

// FirstBytes returns the bytes at which one of several patterns might not fail at once.
func (p *Program) FirstBytes(pattern int) *char.ByteSet {
	return &p.Choices[len(p.Choices)-len(p.Entries)+pattern].First
}

// Size returns about how many bytes the program takes, beside its texts.
func (p *Program) Size() int {
	size := cap(p.Insts)*int(unsafe.Sizeof(Inst{})) + cap(p.Loops)*int(unsafe.Sizeof(Loop{})) + cap(p.Choices)*int(unsafe.Sizeof(Choice{}))
	size += 4*len(p.Entries) + (len(p.Sets)+len(p.Loops))*int(8+unsafe.Sizeof(char.Set{})) + int(p.setBytes)
	for _, cases := range p.Cases {
		size += cases.Size()
	}
	return size
}

// SlotsFor returns how many slots the backtracker needs to find so many spans.
func (p *Program) SlotsFor(spans int) int {
	if spans > 2 || p.Needs&BackRefs != 0 {
		return max(int(p.Slots), spans)
	}
	return 2
}

// Copy returns a Program that shares the instructions of p, but does not keep p from being freed.
func (p *Program) Copy() *Program {
	own := *p
	if len(p.Entries) == 1 {
		own.Entries = append(own.oneEntry[:0], p.Entries[0])
	}
	return &own
}

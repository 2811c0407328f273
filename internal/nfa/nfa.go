// Package nfa unrolls a program into an automaton that takes one character at a
// time. The DFA, the Pike VM and the POSIX splitter run that.
package nfa

import (
	"unsafe"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/prog"
)

// An Op is what a state does. Unless it says otherwise, the state that follows
// comes next.
type Op uint8

const (
	Char   Op = iota // take one character whose Key is Arg
	Set              // take one character of Sets[Arg]
	Assert           // go on if the assertion Arg holds
	Save             // put the position in slot Arg
	Jump             // go to To
	Split            // go to To, or failing that to Else
	Switch           // go where Cases[Arg] says for the next character
	Match            // pattern number Arg has matched

	Peek  // go on if the next character is in Sets[Arg], or with Negated, if it is not
	Look  // go to To if the states from Arg on can reach their Leave, or with Negated, if they cannot
	Leave // the end of a Look's states
)

// A State is one step of the automaton.
type State struct {
	Op       Op
	Fold     bool // a Char or Switch ignores case
	Leftward bool // a Char, Set, Peek or Look is about the text before this place
	Negated  bool
	Arg      int32
	To, Else int32
}

// A Body is the states of a lookaround.
type Body struct {
	First, Leave int32
	Leftward     bool
}

// An NFA matches what its program does. It does not change once made.
type NFA struct {
	States  []State
	Entries []int32 // as in the program
	Bodies  []Body  // each after those that it holds
	Sets    []*char.Set
	Cases   []prog.Cases

	Mode char.Mode
	Sees [char.NumSides]bool // the sides that its assertions tell from Other

	IsSet, Longest, LongestPattern, Anchored, Backward, MovesStart bool // as in the program
}

// Takes reports whether s, a Char or a Set, takes c.
func (n *NFA) Takes(s *State, c rune) bool {
	if s.Op == Char {
		return n.Mode.Folding(s.Fold).Key(c) == s.Arg
	}
	return n.Sets[s.Arg].Has(c)
}

// Target returns where the Switch s goes when c is next, if anywhere.
func (n *NFA) Target(s *State, c rune) (state int32, ok bool) {
	return n.Cases[s.Arg].Target(n.Mode.Folding(s.Fold).Key(c))
}

// Holds reports whether s, an Assert or a Peek, lets a path go on at pos.
func (n *NFA) Holds(s *State, text *char.Text, pos int) bool {
	if s.Op == Assert {
		return text.Holds(char.Assertion(s.Arg), pos)
	}
	return n.Sets[s.Arg].Has(text.Beside(pos, s.Leftward)) != s.Negated
}

// Size returns about how many bytes it takes, beside the sets of its program.
func (n *NFA) Size() int {
	size := int(unsafe.Sizeof(*n)) + cap(n.States)*int(unsafe.Sizeof(State{})) + 8*cap(n.Sets) + 4*len(n.Entries)
	for _, cases := range n.Cases {
		size += cases.Size()
	}
	return size
}

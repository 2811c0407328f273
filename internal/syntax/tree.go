// Package syntax reads a pattern, in any of the syntaxes, into a tree. No other
// package knows which syntax a tree came from.
package syntax

import (
	"slices"

	"github.com/lpcregexp/lpcregexp/internal/char"
)

// A Kind is what a Node matches.
type Kind uint8

const (
	Literal   Kind = iota // the characters of Text, of which there is at least one
	Set                   // one character of Set; Text is how the pattern spells it
	Assert                // the null string, where Assert holds
	BackRef               // the text of group Index again
	Group                 // Subs[0], noted as group Index; Text is its name, if any
	Repeat                // Subs[0], from Min to Max times
	Concat                // a branch: each of Subs in turn; with none, the null string
	Alternate             // one of the branches in Subs
	Look                  // the null string, where Subs[0] matches next
	Atomic                // the first match of Subs[0], and no other
	Balanced              // from Text[:Index] to the Text[Index:] that balances it; Subs[0] matches all of that and more
)

// Unbounded is the Max of * and +.
const Unbounded = -1

// A Node is one construct of a pattern.
type Node struct {
	Kind     Kind
	Assert   char.Assertion
	Fold     bool // a Literal or BackRef ignores case
	Lazy     bool // a Repeat tries fewer times first
	Behind   bool // a Look's text ends here instead of starting here
	Negated  bool // a Look holds where Subs[0] does not match; a BackRef is the null string, if its group took no part
	Min, Max int32
	Index    int32
	Groups   int32  // how many groups it holds, itself included
	Length   Length // of its matches
	Text     string
	Set      *char.Set
	Subs     []*Node
}

// A Tree is a whole pattern, and the rules by which it matches.
type Tree struct {
	Root      *Node
	Mode      char.Mode // its Fold is false: each node says whether it ignores case
	BackRefs  bool      // it holds a back-reference
	Weight    int       // the total Weight of its sets
	SetBytes  int       // and their ExtraBytes
	Names     []string  // of each group from 0 on; nil if none has one
	Positions Groups    // the groups that stand for where they are, as Lua's () does

	Anchored    bool // a match can start only where its search does
	EndAnchored bool // every match ends at the end of the text, or before a line feed that ends it

	Longest        bool // the longest match wins, not the first choice that works
	POSIXGroups    bool // with Longest, the groups follow POSIX's rules too
	EmptyRoundEnds bool // a round of a loop that takes no text is its last, as in Perl
	AtStart        bool // a match must start where its search does
	LongestPattern bool // in a set's scan, it yields to another pattern only if that matches more
}

// Groups is a set of the first 64 groups.
type Groups uint64

// Has reports whether a group is in the set.
func (g Groups) Has(group int) bool { return g>>group&1 != 0 }

// IsChar reports whether n always matches exactly one character.
func (n *Node) IsChar(m char.Mode) bool {
	if n.Kind == Literal {
		_, width := m.First(n.Text)
		return width == len(n.Text)
	}
	return n.Kind == Set
}

// Chars returns the characters that n matches, given that it IsChar.
func (n *Node) Chars(m char.Mode) *char.Set {
	if n.Kind == Set {
		return n.Set
	}
	c, _ := m.First(n.Text)
	return m.Folding(n.Fold).SetOf(c)
}

func (n *Node) anchored(atEnd bool) bool {
	switch n.Kind {
	case Assert:
		return atEnd && n.Assert.IsEnd() || !atEnd && n.Assert.IsStart()
	case Group, Atomic:
		return n.Subs[0].anchored(atEnd)
	case Repeat:
		return n.Min > 0 && n.Subs[0].anchored(atEnd)
	case Concat:
		if atEnd {
			return len(n.Subs) > 0 && n.Subs[len(n.Subs)-1].anchored(true)
		}
		return len(n.Subs) > 0 && n.Subs[0].anchored(false)
	case Alternate:
		return !slices.ContainsFunc(n.Subs, func(sub *Node) bool { return !sub.anchored(atEnd) })
	}
	return false
}

// SpecialConstruct names the first construct in n that an automaton cannot run as it reads
// the text once from left to right, as a user of the syntax knows it. It returns "" if there is none.
func (n *Node) SpecialConstruct(written Syntax) string {
	switch {
	case n.Kind == Look && written.IsLua():
		return "%f, which is a kind of lookaround"
	case n.Kind == Look && n.Behind:
		return "a lookbehind, or any other lookaround"
	case n.Kind == Look:
		return "a lookahead, or any other lookaround"
	case n.Kind == Atomic:
		return "an atomic group or a possessive repetition"
	case n.Kind == BackRef:
		return "a back-reference"
	case n.Kind == Balanced:
		return "%b"
	case n.Kind == Assert && n.Assert == char.SearchStart:
		return `\G`
	}
	for _, sub := range n.Subs {
		if name := sub.SpecialConstruct(written); name != "" {
			return name
		}
	}
	return ""
}

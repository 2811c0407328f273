// Package syntax reads a pattern, in any of the five syntaxes, into a tree.
// No later stage knows which syntax a tree came from.
package syntax

import (
	"slices"

	"github.com/lpcregexp/lpcregexp/regexp/internal/char"
)

// A Kind is what a Node matches.
type Kind uint8

const (
	Literal   Kind = iota // the characters of Text, of which there is at least one
	Set                   // one character of Set; Text is how the pattern spells it
	Assert                // the null string, where Assert holds
	BackRef               // the text of group Index again
	Group                 // Subs[0], noted as group Index
	Repeat                // Subs[0], from Min to Max times
	Concat                // a branch: each of Subs in turn; with none, the null string
	Alternate             // one of the branches in Subs
)

// Unbounded is the Max of * and +.
const Unbounded = -1

// A Node is one construct of a pattern.
type Node struct {
	Kind     Kind
	Assert   char.Assertion
	Nullable bool // it may match the null string
	Min, Max int16
	Index    int32
	Groups   int32 // how many groups it holds, itself included
	Text     string
	Set      *char.Set
	Subs     []*Node
}

// A Tree is a whole pattern.
type Tree struct {
	Root           *Node
	Mode           char.Mode
	Longest        bool // the POSIX rules choose the match, not Spencer's
	LongestPattern bool // in a set's scan, it yields to another pattern only if that matches more
	BackRefs       bool // it holds a back-reference
	Weight         int  // the total Weight of its sets
}

// IsChar reports whether n always matches exactly one character.
func (n *Node) IsChar(m char.Mode) bool {
	if n.Kind == Literal {
		_, width := m.First(n.Text)
		return width == len(n.Text)
	}
	return n.Kind == Set
}

// Anchored reports whether every match of n starts at the start of the text,
// given char.TextStart, or ends at its end, given char.TextEnd.
func (n *Node) Anchored(at char.Assertion) bool {
	switch n.Kind {
	case Assert:
		return n.Assert == at
	case Group:
		return n.Subs[0].Anchored(at)
	case Repeat:
		return n.Min > 0 && n.Subs[0].Anchored(at)
	case Concat:
		if at == char.TextEnd {
			return len(n.Subs) > 0 && n.Subs[len(n.Subs)-1].Anchored(at)
		}
		return len(n.Subs) > 0 && n.Subs[0].Anchored(at)
	case Alternate:
		return !slices.ContainsFunc(n.Subs, func(sub *Node) bool { return !sub.Anchored(at) })
	}
	return false
}

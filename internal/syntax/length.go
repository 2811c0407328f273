package syntax

import "github.com/lpcregexp/lpcregexp/internal/char"

// This file is the one place that works out how long a match can be. The parser gives
// each node its Length as it makes the node, and the other packages read it from there.

// Endless stands for a length with no upper bound. Sums and products stop there.
const Endless = 1 << 28

// A Length is how long the matches of a node can be.
type Length struct {
	Min, Max int32 // in characters; Max may be Endless
	MinBytes int32 // no match has fewer bytes
}

// oneChar is the Length of a Set.
var oneChar = Length{1, 1, 1}

// Fixed reports whether all matches have the same number of characters.
func (l Length) Fixed() bool { return l.Min == l.Max && l.Max < Endless }

// Then returns the Length of a match of l that is followed by a match of next.
func (l Length) Then(next Length) Length {
	return Length{min(l.Min+next.Min, Endless), min(l.Max+next.Max, Endless), min(l.MinBytes+next.MinBytes, Endless)}
}

// Or returns the Length of a match of either l or other.
func (l Length) Or(other Length) Length {
	return Length{min(l.Min, other.Min), max(l.Max, other.Max), min(l.MinBytes, other.MinBytes)}
}

// Times multiplies a length by a count, which may be Unbounded.
func Times(length, count int32) int32 { return int32(min(int64(length)*int64(uint32(count)), Endless)) }

// Nullable reports whether n may match the empty string.
func (n *Node) Nullable() bool { return n.Length.Min == 0 }

// measure returns the Length of n, whose Subs have theirs already.
func (n *Node) measure(mode char.Mode) (l Length) {
	switch n.Kind {
	case Literal:
		chars := int32(min(mode.Count(n.Text), Endless))
		if n.Fold && mode.HasCases(n.Text) { // another case of a letter may take fewer bytes
			return Length{chars, chars, chars}
		}
		return Length{chars, chars, int32(min(len(n.Text), Endless))}
	case Set:
		return oneChar
	case BackRef:
		return Length{Max: Endless}
	case Repeat:
		l = n.Subs[0].Length
		return Length{Times(l.Min, n.Min), Times(l.Max, n.Max), Times(l.MinBytes, n.Min)}
	case Alternate:
		l = n.Subs[0].Length
		for _, sub := range n.Subs {
			l = l.Or(sub.Length)
		}
	case Group, Atomic, Balanced:
		return n.Subs[0].Length
	case Concat:
		for _, sub := range n.Subs {
			l = l.Then(sub.Length)
		}
	}
	return l
}

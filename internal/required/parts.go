package required

import (
	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// A Kind says what is known of a Part.
type Kind uint8

const (
	Text   Kind = iota // the Text of the Node, which is a Literal
	Char               // one character of the Node's Set
	Choice             // a match of one of the Node's Subs
	Gap                // text of no fixed length: more rounds of the Node, which is a Repeat, or else a back-reference
)

// A Part is a stretch of every match. Parts that follow each other in a list are side by side in
// the match, since groups, assertions and lookarounds take no text of their own.
type Part struct {
	Node   *syntax.Node
	Kind   Kind
	Folds  bool  // a Text has letters, and ignores their case
	Rounds uint8 // how many times in a row a Text or a Char stands here, from 1 to MaxRounds

	// MinBytes is what the part adds to the length of the shortest match. It is 0 for rounds
	// that a later part may show again.
	MinBytes int32
}

// IsExactText reports whether the part is a Text that is matched byte for byte.
func (p *Part) IsExactText() bool { return p.Kind == Text && !p.Folds }

// MaxRounds is the most rounds of one character that a Part shows. The finders look at four bytes in a row.
const MaxRounds = 4

// A Reader finds the parts of the nodes of one tree.
type Reader struct {
	Mode  char.Mode
	Meter *work.Meter
}

// stepsPerNode is what the meter is charged for reading one node.
const stepsPerNode = 4

// AppendParts appends the parts of a match of n.
func (r *Reader) AppendParts(parts []Part, n *syntax.Node) []Part {
	if !r.Meter.Spend(stepsPerNode) || n.Length.Max == 0 {
		return parts
	}
	switch n.Kind {
	case syntax.Literal, syntax.Set:
		return append(parts, r.rounds(n, 1))
	case syntax.Alternate:
		return append(parts, Part{Node: n, Kind: Choice, MinBytes: n.Length.MinBytes})
	case syntax.BackRef:
		return append(parts, Part{Node: n, Kind: Gap})
	case syntax.Repeat:
		return r.appendRepeat(parts, n)
	}
	for _, sub := range n.Subs {
		parts = r.AppendParts(parts, sub)
	}
	return parts
}

// rounds returns the part for a Literal or a Set that stands count times in a row.
func (r *Reader) rounds(n *syntax.Node, count int32) Part {
	part := Part{Node: n, Kind: Char, Rounds: uint8(count), MinBytes: count * n.Length.MinBytes}
	if n.Kind == syntax.Literal {
		part.Kind = Text
		part.Folds = n.Fold && r.Mode.HasCases(n.Text)
	}
	return part
}

// appendRepeat shows a repetition as its first round, if it must have one, and a gap.
//
// For one character it shows the first few rounds, a gap and the last few. The first are there to join
// what comes before them, and the last to join what follows. In a short match they are the same rounds.
func (r *Reader) appendRepeat(parts []Part, n *syntax.Node) []Part {
	atom := n.Subs[0]
	gap := Part{Node: n, Kind: Gap}
	switch {
	case n.Min == 0:
		return append(parts, gap)
	case n.Max == 1:
		return r.AppendParts(parts, atom)
	case !atom.IsChar(r.Mode):
		gap.MinBytes = n.Length.MinBytes - atom.Length.MinBytes
		return append(r.AppendParts(parts, atom), gap)
	}
	last := r.rounds(atom, min(n.Min, MaxRounds))
	if int32(last.Rounds) == n.Max {
		return append(parts, last)
	}
	first := last
	first.MinBytes = 0
	gap.MinBytes = n.Length.MinBytes - last.MinBytes
	return append(parts, first, gap, last)
}

// Package required works out what every match of a pattern must hold: its literal text, in order,
// and the bytes that it can start and end with. A pattern's prefilter and the index of many
// patterns are both made from that, and neither reads the tree for literals itself.
//
// Every compile pays for a Summary, so it covers only the outermost level of the pattern. A
// reader that wants to look inside a choice or a gap asks for the parts of its branches.
package required

import (
	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// A Summary is what every match of a pattern holds. For ^You see (\w+)\.$, the parts are
// the text "You see ", one of \w, a gap, one of \w again, and the text ".".
type Summary struct {
	Root  *syntax.Node
	Parts []Part       // from left to right
	First char.ByteSet // a match that is not empty starts with one of these bytes

	Mode        char.Mode
	Anchored    bool // a match can start only where its search does
	EndAnchored bool // every match ends at the end of the text, or before a line feed that ends it
	BackRefs    bool // the pattern has a back-reference
}

// Read makes s the summary of a choice among the trees. It reuses the room that s has for parts.
// The summary is useless if the work is stopped.
func (s *Summary) Read(trees []syntax.Tree, meter *work.Meter) {
	tree := &trees[0]
	if len(trees) > 1 {
		tree = choiceAmong(trees)
	}
	s.Root = tree.Root
	s.Mode = tree.Mode
	s.Anchored, s.EndAnchored = tree.Anchored, tree.EndAnchored
	s.BackRefs = tree.BackRefs
	r := s.Reader(meter)
	s.Parts = r.AppendParts(s.Parts[:0], s.Root)
	s.First = char.ByteSet{}
	r.addEdge(&s.First, s.Root, start)
}

// choiceAmong returns a tree that has the matches of all the trees.
func choiceAmong(trees []syntax.Tree) *syntax.Tree {
	root := &syntax.Node{Kind: syntax.Alternate, Length: trees[0].Root.Length}
	all := &syntax.Tree{Root: root, Mode: trees[0].Mode, Anchored: true, EndAnchored: true}
	for i := range trees {
		tree := &trees[i]
		root.Subs = append(root.Subs, tree.Root)
		root.Length = root.Length.Or(tree.Root.Length)
		all.Anchored = all.Anchored && tree.Anchored
		all.EndAnchored = all.EndAnchored && tree.EndAnchored
		all.BackRefs = all.BackRefs || tree.BackRefs
	}
	return all
}

// LastPart returns the part that every match ends with. There must be some parts. A match
// of (?:x\d)+ ends with a round, so its last part is the \d that stands before the gap.
func (s *Summary) LastPart() *Part {
	i := len(s.Parts) - 1
	for s.Parts[i].Kind == Gap && s.Parts[i].Node.Min > 0 {
		i--
	}
	return &s.Parts[i]
}

// Last returns the bytes that a match can end with, unless it is empty.
func (s *Summary) Last(meter *work.Meter) (bytes char.ByteSet) {
	r := s.Reader(meter)
	r.addEdge(&bytes, s.Root, end)
	return bytes
}

// Reader returns a Reader for the nodes of the summary's tree.
func (s *Summary) Reader(meter *work.Meter) Reader { return Reader{s.Mode, meter} }

// maxKeptParts is the most parts that Clear keeps the room for.
const maxKeptParts = 256

// Clear lets go of the tree, so that s can wait in a pool for its next use.
func (s *Summary) Clear() {
	s.Root = nil
	clear(s.Parts)
	if cap(s.Parts) > maxKeptParts {
		s.Parts = nil
	}
}

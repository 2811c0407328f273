package prog

import (
	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// A Part ties a node of the tree to the instructions from Start up to End. It
// is entered at Start and left at End.
type Part struct {
	Kind       syntax.Kind
	HasGroups  bool
	Min, Index int32
	Start, End int32
	Parts      []*Part // only if HasGroups; for a Repeat, each copy of the atom
}

// CompileOutline is like Compile, but keeps each node that holds a group in one
// piece, and returns the Part of the root. POSIX's rules for groups speak of those.
func (p *Program) CompileOutline(tree syntax.Tree, limit int, meter *work.Meter) *Part {
	c := compiler{Program: p, meter: meter, limit: limit, part: new(Part)}
	c.compile([]syntax.Tree{tree})
	if meter.Err() != nil {
		return nil
	}
	return c.part.Parts[0]
}

// node compiles n, and adds it to the outline if that is wanted.
func (c *compiler) node(n *syntax.Node) {
	parent := c.part
	if parent == nil {
		c.code(n)
		return
	}
	part := &Part{Kind: n.Kind, Min: n.Min, Index: n.Index, Start: c.here(), HasGroups: n.Groups > 0}
	parent.Parts = append(parent.Parts, part)
	c.part = nil
	if part.HasGroups {
		c.part = part
	}
	c.code(n)
	part.End = c.here()
	c.part = parent
}

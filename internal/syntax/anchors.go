package syntax

import (
	"slices"

	"github.com/lpcregexp/lpcregexp/internal/char"
)

// This file gives a hint for each anchor that the text beside it makes impossible.

// An adjacentText describes the text that a match must have on one side of an anchor.
type adjacentText struct {
	length  Length
	newline bool // if there is any, the nearest may be a line feed
}

// then returns f with more text beyond it, further from the anchor.
func (f adjacentText) then(beyond adjacentText) adjacentText {
	return adjacentText{f.length.Then(beyond.length), f.newline || f.length.Min == 0 && beyond.newline}
}

// An anchorCheck looks at the anchors that face one way.
type anchorCheck struct {
	*parser
	after bool // it is for $ and the other anchors that look ahead
	known map[*Node]adjacentText
}

// noteAnchor returns the node of the current token, and remembers it if it is an anchor.
func (p *parser) noteAnchor(n *Node) *Node {
	if n != nil && n.Kind == Assert && p.wantsHints() {
		if p.anchors == nil {
			p.anchors = make(map[*Node]token)
		}
		p.anchors[n] = p.tok
	}
	return n
}

func (p *parser) hintAnchors(root *Node) {
	for _, after := range []bool{false, true} {
		c := anchorCheck{p, after, make(map[*Node]adjacentText)}
		c.check(root, adjacentText{})
	}
}

// check looks at the anchors of n, which has so much beside it.
func (c *anchorCheck) check(n *Node, beside adjacentText) {
	switch {
	case !c.meter.Spend(16):
	case n.Kind == Assert:
		if at, ok := c.anchors[n]; ok && c.forbids(n.Assert, beside) {
			side := map[bool]string{false: "comes before", true: "follows"}[c.after]
			c.hint(at.start, c.pattern[at.start:at.end], "is "+n.Assert.String()+", so the text that "+side+" it can never match; take that text out, or quote the anchor")
		}
	case n.Kind == Concat:
		for _, sub := range c.inward(n.Subs) {
			c.check(sub, beside)
			beside = c.adjacentTextOf(sub).then(beside)
		}
	default:
		for _, sub := range n.Subs {
			// An anchor that is one choice among others, as in a(^|,)b, bars no text.
			if n.Kind == Look || sub.Nullable() && (n.Kind == Alternate || n.Kind == Repeat && n.Min == 0) {
				c.check(sub, adjacentText{})
			} else {
				c.check(sub, beside)
			}
		}
	}
}

// inward returns pieces from the side that is being looked at to the other.
func (c *anchorCheck) inward(pieces []*Node) []*Node {
	if c.after {
		pieces = slices.Clone(pieces)
		slices.Reverse(pieces)
	}
	return pieces
}

func (c *anchorCheck) forbids(a char.Assertion, beside adjacentText) bool {
	switch {
	case beside.length.Min == 0 || a.LooksBack() == c.after:
		return false
	case a.IsStart() || a.IsEnd() && a.Sees() == char.Other:
		return true
	case a.IsEnd():
		return beside.length.Min > 1 || !beside.newline
	}
	return a.Sees() == char.Newline && !beside.newline
}

// adjacentTextOf describes a match of n, as an anchor beside it sees it.
func (c *anchorCheck) adjacentTextOf(n *Node) adjacentText {
	f, known := c.known[n]
	switch {
	case known || !c.meter.Spend(16):
		return f
	case n.Kind == Literal && c.after:
		f.newline = n.Text[0] == '\n'
	case n.Kind == Literal:
		f.newline = n.Text[len(n.Text)-1] == '\n'
	case n.Kind == Set:
		f.newline = n.Set.Has('\n')
	case n.Kind == BackRef:
		f.newline = true
	case n.Kind == Alternate:
		f.newline = slices.ContainsFunc(n.Subs, func(sub *Node) bool { return c.adjacentTextOf(sub).newline })
	case n.Kind != Look:
		for _, sub := range c.inward(n.Subs) {
			f = c.adjacentTextOf(sub).then(f)
		}
	}
	f.length = n.Length
	c.known[n] = f
	return f
}

package syntax

import (
	"slices"

	"github.com/lpcregexp/lpcregexp/internal/char"
)

// This file gives a hint for each anchor that the text beside it makes impossible.

// A adjacentText is what must lie on one side of a place.
type adjacentText struct {
	chars   int  // at least so many characters, up to 2
	newline bool // if there is any, the nearest may be a line feed
}

// then returns f with another flank beyond it.
func (f adjacentText) then(beyond adjacentText) adjacentText {
	return adjacentText{min(f.chars+beyond.chars, 2), f.newline || f.chars == 0 && beyond.newline}
}

// An anchorCheck looks at the anchors that face one way.
type anchorCheck struct {
	*parser
	after bool // it is for $ and its kin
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
			if n.Kind == Look || sub.Nullable && (n.Kind == Alternate || n.Kind == Repeat && n.Min == 0) {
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
	case beside.chars == 0 || a.LooksBack() == c.after:
		return false
	case a.IsStart() || a.IsEnd() && a.Sees() == char.Other:
		return true
	case a.IsEnd():
		return beside.chars > 1 || !beside.newline
	}
	return a.Sees() == char.Newline && !beside.newline
}

// adjacentTextOf returns what n is to an anchor beside it.
func (c *anchorCheck) adjacentTextOf(n *Node) adjacentText {
	f, known := c.known[n]
	switch {
	case known || !c.meter.Spend(16):
		return f
	case n.Kind == Literal && c.after:
		f = adjacentText{min(c.mode.Count(n.Text), 2), n.Text[0] == '\n'}
	case n.Kind == Literal:
		f = adjacentText{min(c.mode.Count(n.Text), 2), n.Text[len(n.Text)-1] == '\n'}
	case n.Kind == Set:
		f = adjacentText{1, n.Set.Has('\n')}
	case n.Kind == BackRef:
		f.newline = true
	case n.Kind == Alternate:
		f.chars = 2
		for _, sub := range n.Subs {
			branch := c.adjacentTextOf(sub)
			f = adjacentText{min(f.chars, branch.chars), f.newline || branch.newline}
		}
	case n.Kind != Look:
		for _, sub := range c.inward(n.Subs) {
			f = c.adjacentTextOf(sub).then(f)
		}
	}
	if n.Kind == Repeat {
		f.chars = min(f.chars*int(n.Min), 2)
	}
	c.known[n] = f
	return f
}

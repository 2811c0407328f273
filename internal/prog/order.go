package prog

import (
	"github.com/lpcregexp/lpcregexp/internal/syntax"
)

// This file says when the backtracker's groups are POSIX's, which spares a match
// the far slower splitter. POSIX gives each piece in turn the longest text that it
// can. So does the backtracker, if each piece offers its longest text first.

// An Order is how far the backtracker's groups can be trusted.
type Order uint8

const (
	FirstWay Order = iota // the first way that it finds to the match's end is right
	OnlyWay               // a way is right if there is no other
	NoWay                 // a group in a loop may be left with the text of an earlier round
)

// Trusts reports whether the first way is right, given whether there is another.
func (o Order) Trusts(ambiguous bool) bool { return o == FirstWay || o == OnlyWay && !ambiguous }

// A habit is how a node goes through its ways to match.
type habit struct {
	least, most  int  // characters
	longestFirst bool // no way is longer than the one before
	order        Order
}

func (h habit) fixed() bool { return h.least == h.most && h.most < syntax.Endless }

func (c *compiler) habitOf(n *syntax.Node) (h habit) {
	switch {
	case !c.meter.Spend(4):
	case n.Kind == syntax.Group:
		h = c.habitOf(n.Subs[0])
	case n.Kind == syntax.Concat:
		h = c.habitOfPieces(n.Subs)
	case n.Kind == syntax.Alternate:
		h = c.habitOfBranches(n.Subs)
	case n.Kind == syntax.Repeat:
		h = c.habitOfRepeat(n)
	default:
		h.least, h.most = n.Length(c.Mode)
	}
	h.longestFirst = h.longestFirst || h.fixed()
	if n.Groups == 0 { // how it divides its text does not show
		h.order = FirstWay
	}
	return h
}

func (c *compiler) habitOfPieces(pieces []*syntax.Node) habit {
	all := habit{longestFirst: true}
	groupsFollow := false
	for i := len(pieces) - 1; i >= 0; i-- {
		h := c.habitOf(pieces[i])
		groupsFollow = groupsFollow || pieces[i].Groups > 0
		if !h.longestFirst && !all.fixed() && groupsFollow { // its end is open, and shows
			h.order = max(h.order, OnlyWay)
		}
		all.longestFirst = all.longestFirst && h.longestFirst && (all.fixed() || h.fixed())
		all.least, all.most = min(all.least+h.least, syntax.Endless), min(all.most+h.most, syntax.Endless)
		all.order = max(all.order, h.order)
	}
	return all
}

func (c *compiler) habitOfBranches(branches []*syntax.Node) habit {
	all := habit{least: syntax.Endless, longestFirst: true}
	for _, branch := range branches {
		h := c.habitOf(branch)
		all.longestFirst = all.longestFirst && h.longestFirst && h.most <= all.least && (h.most < syntax.Endless || branch == branches[0])
		all.least, all.most, all.order = min(all.least, h.least), max(all.most, h.most), max(all.order, h.order)
	}
	return all
}

func (c *compiler) habitOfRepeat(n *syntax.Node) habit {
	atom := n.Subs[0]
	h := c.habitOf(atom)
	if n.Max != 1 {
		switch {
		case atom.Groups > 1:
			h.order = NoWay
		case !h.longestFirst || atom.Nullable:
			h.order = max(h.order, OnlyWay)
		}
		h.longestFirst = h.fixed()
	}
	h.least, h.most = syntax.Times(h.least, n.Min), syntax.Times(h.most, n.Max)
	return h
}

package prog

import (
	"slices"

	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// This file lets the backtracker find POSIX's groups, which spares a match the far
// slower splitter. POSIX gives each piece in turn the longest text that it can.
// So does the backtracker, if each piece tries its longest text first.
//
// Where one does not, as in (a|ab)(b*), the pieces get ranks: slots that note where
// each ends, outer pieces before inner ones and earlier before later. Of two ways
// to one end, POSIX prefers the one whose ranks compare greater. A piece in a loop
// has many ends, so ranks cannot speak for it.

// An Order says when the backtracker's groups are POSIX's.
type Order uint8

const (
	FirstWay Order = iota // always: of the ways with the greatest ranks, the first is right
	OnlyWay               // if only one way has the greatest ranks
	NoWay                 // never: a group in a loop may be left with the text of an earlier round
)

// rankIndex is the Index of a Group that stands for a rank.
const rankIndex = -1

// ways describes how a node goes through its ways to match.
type ways struct {
	longestFirst bool  // no way is longer than the one before
	skipsGroup   bool  // some way leaves a group out
	plain        Order // of the node as it is, for a given start and end

	ranked *syntax.Node // the node with ranks where they help
	order  Order        // of that
}

// ranked returns the tree with the ranks that it needs, and notes its Order.
func (c *compiler) ranked(tree syntax.Tree) syntax.Tree {
	w := c.waysOf(tree.Root)
	c.Exhaustive = !w.longestFirst
	if tree.POSIXGroups && c.meter.Err() == nil {
		c.Order = w.order
		c.Exhaustive = c.Exhaustive || w.plain != FirstWay
		tree.Root = w.ranked
	}
	return tree
}

// TriesLongestFirst reports whether the first way that a tree matches at any start is sure to be the longest.
func TriesLongestFirst(tree *syntax.Tree, meter *work.Meter) bool {
	c := compiler{meter: meter}
	return c.waysOf(tree.Root).longestFirst
}

// rank compiles n, and notes its end in the next rank.
func (c *compiler) rank(n *syntax.Node) {
	slot := c.borrowSlots(1)
	c.Ranks++
	c.node(n)
	c.save(slot)
}

func (c *compiler) waysOf(n *syntax.Node) (w ways) {
	var space [8]ways
	subs := space[:0]
	for i := 0; i < len(n.Subs) && c.meter.Spend(4); i++ {
		subs = append(subs, c.waysOf(n.Subs[i]))
	}
	switch {
	case c.meter.Err() != nil:
		return w
	case n.Kind == syntax.Group:
		w = subs[0]
	case n.Kind == syntax.Concat:
		w = waysOfPieces(n, subs)
	case n.Kind == syntax.Alternate:
		w = waysOfBranches(n, subs)
	case n.Kind == syntax.Repeat:
		w = waysOfRepeat(n, subs[0])
	}
	w.longestFirst = w.longestFirst || n.Length.Fixed()
	w.skipsGroup = n.Groups > 0 && (n.Kind == syntax.Alternate || n.Kind == syntax.Repeat && n.Min == 0) ||
		slices.ContainsFunc(subs, func(sub ways) bool { return sub.skipsGroup })
	if n.Groups == 0 { // then it does not matter how it divides its text
		w.plain = FirstWay
	}
	w.ranked, w.order = n, w.plain
	if w.plain == OnlyWay && (n.Kind != syntax.Repeat || n.Max == 1) {
		w.ranked, w.order = withRanks(n, subs)
	}
	return w
}

// withRanks returns a copy of n in which each sub has a rank.
func withRanks(n *syntax.Node, subs []ways) (*syntax.Node, Order) {
	ranked, order := *n, FirstWay
	ranked.Subs = make([]*syntax.Node, len(subs))
	for i, w := range subs {
		ranked.Subs[i] = w.ranked
		order = max(order, w.order)
		if n.Kind != syntax.Group && (n.Kind != syntax.Concat || !n.Subs[i].Length.Fixed()) { // or else its end is no news
			ranked.Subs[i] = &syntax.Node{Kind: syntax.Group, Index: rankIndex, Length: w.ranked.Length, Subs: []*syntax.Node{w.ranked}}
		}
	}
	return &ranked, order
}

func waysOfPieces(n *syntax.Node, pieces []ways) ways {
	rest := ways{longestFirst: true}
	groupsFollow, restIsFixed := false, true
	for i := len(pieces) - 1; i >= 0; i-- {
		w := pieces[i]
		fixed := n.Subs[i].Length.Fixed()
		groupsFollow = groupsFollow || n.Subs[i].Groups > 0

		// It may end too early if the rest can make up the difference.
		if !w.longestFirst && !restIsFixed && groupsFollow {
			w.plain = max(w.plain, OnlyWay)
		}
		rest.longestFirst = rest.longestFirst && w.longestFirst && (restIsFixed || fixed)
		restIsFixed = restIsFixed && fixed
		rest.plain = max(rest.plain, w.plain)
	}
	return rest
}

func waysOfBranches(n *syntax.Node, branches []ways) ways {
	all := ways{longestFirst: true}
	earlier := n.Subs[0].Length
	for i, w := range branches {
		own := n.Subs[i].Length
		all.longestFirst = all.longestFirst && w.longestFirst && (i == 0 || own.Max <= earlier.Min && own.Max < syntax.Endless)
		all.plain = max(all.plain, w.plain)
		earlier = earlier.Or(own)
	}
	return all
}

func waysOfRepeat(n *syntax.Node, w ways) ways {
	if atom := n.Subs[0]; n.Max != 1 {
		switch {
		case w.skipsGroup:
			w.plain = NoWay
		case !w.longestFirst || atom.Nullable():
			w.plain = max(w.plain, OnlyWay)
		}
		w.longestFirst = atom.Length.Fixed()
	}
	w.longestFirst = w.longestFirst && !n.Lazy
	return w
}

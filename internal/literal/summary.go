package literal

import (
	"slices"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// A Summary is what every match of some patterns holds, in order, from left to right. A part whose
// length varies, such as .* or a back-reference, is a gap in it. The finders are made from it.
type Summary struct {
	items []item
	mode  char.Mode
}

// An item is a text, one character of a set, or a choice among lists of items. If
// it is a gap, it is some number of those.
type item struct {
	text     string
	set      *char.Set
	branches [][]item

	fold, gap bool
	rounds    int32 // the most that a gap has, or syntax.Unbounded
	least     int32 // the bytes that it adds to the shortest match
}

type summarizer struct {
	mode  char.Mode
	meter *work.Meter
}

// Summarize returns the summary of a choice among the trees.
func Summarize(trees []syntax.Tree, meter *work.Meter) Summary {
	k := summarizer{trees[0].Mode, meter}
	if len(trees) == 1 {
		return Summary{k.add(nil, trees[0].Root), k.mode}
	}
	roots := make([]*syntax.Node, len(trees))
	for i := range trees {
		roots[i] = trees[i].Root
	}
	return Summary{[]item{k.choice(roots)}, k.mode}
}

// add appends the summary of n to items.
func (k *summarizer) add(items []item, n *syntax.Node) []item {
	if !k.meter.Spend(4) {
		return items
	}
	switch n.Kind {
	case syntax.Literal, syntax.Set:
		return append(items, k.single(n))
	case syntax.Group, syntax.Atomic, syntax.Balanced, syntax.Concat:
		for _, sub := range n.Subs {
			items = k.add(items, sub)
		}
	case syntax.Alternate:
		return append(items, k.choice(n.Subs))
	case syntax.Repeat:
		return k.addRepeat(items, n)
	case syntax.BackRef:
		return append(items, item{set: char.Any, gap: true, rounds: syntax.Unbounded})
	}
	return items
}

// single returns the item for a Literal or a Set.
func (k *summarizer) single(n *syntax.Node) item {
	if n.Kind == syntax.Set {
		return item{set: n.Set, least: n.Length.MinBytes}
	}
	return item{text: n.Text, fold: n.Fold && k.mode.HasCases(n.Text), least: n.Length.MinBytes}
}

// choice returns the item for a match of any one of the branches.
func (k *summarizer) choice(branches []*syntax.Node) item {
	choice := item{branches: make([][]item, len(branches)), least: syntax.Endless}
	for i := 0; i < len(branches) && k.meter.Err() == nil; i++ {
		choice.branches[i], choice.least = k.add(nil, branches[i]), min(choice.least, branches[i].Length.MinBytes)
	}
	return choice
}

// addRepeat summarizes a repetition as its first round and a gap. For one character
// it has the first few rounds, a gap and the last few. Those may be the same
// rounds, but no window crosses a gap: the first are there for what comes before
// them, and the last for what follows.
func (k *summarizer) addRepeat(items []item, n *syntax.Node) []item {
	atom := n.Subs[0]
	switch {
	case n.Max == 0:
		return items
	case n.Max == 1 && n.Min == 0:
		return append(items, item{branches: [][]item{k.add(nil, atom), nil}})
	case !atom.IsChar(k.mode):
		gap := item{gap: true, rounds: n.Max}
		if old := len(items); n.Min > 0 {
			items = k.add(items, atom)
			gap.branches = [][]item{slices.Clip(items[old:])}
		} else {
			gap.branches = [][]item{k.add(nil, atom)}
		}
		gap.least = max(n.Length.MinBytes-atom.Length.MinBytes, 0)
		return append(items, gap)
	}
	round, shown := k.single(atom), min(n.Min, maxWidth)
	if shown != n.Max {
		first, gap := round, round
		first.least, gap.gap, gap.rounds, gap.least = 0, true, n.Max, n.Length.MinBytes-shown*round.least
		for range shown {
			items = append(items, first)
		}
		items = append(items, gap)
	}
	for range shown {
		items = append(items, round)
	}
	return items
}

package literal

import (
	"slices"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// A Summary is what every match of some patterns holds, in order, with all that is
// hard left as gaps. Making it is the one walk of the tree that looks for required
// text. The finders are made from it.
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
	repeats   bool  // it is a gap, and the items before it are its first round
	rounds    int32 // the most that a gap has, or syntax.Unbounded
	least     int32 // bytes that it adds to the shortest match
}

// Scratch is room to summarize a short pattern without allocating.
type Scratch struct {
	items              [192]item
	branches           [64][]item
	used, usedBranches int
}

// Clear lets go of the Summary that was made with s, which is then no longer valid.
func (s *Scratch) Clear() {
	clear(s.items[:s.used])
	clear(s.branches[:s.usedBranches])
	s.used, s.usedBranches = 0, 0
}

// list returns an empty list with room for n items.
func (s *Scratch) list(n int) []item {
	if s.used+n > len(s.items) {
		return make([]item, 0, n)
	}
	s.used += n
	return s.items[s.used-n : s.used-n : s.used]
}

// choice returns n empty branches.
func (s *Scratch) choice(n int) [][]item {
	if s.usedBranches+n > len(s.branches) {
		return make([][]item, n)
	}
	s.usedBranches += n
	return s.branches[s.usedBranches-n : s.usedBranches : s.usedBranches]
}

// only returns a choice that has one branch.
func (s *Scratch) only(branch []item) [][]item { return append(s.choice(1)[:0], branch) }

type summarizer struct {
	*Scratch
	mode  char.Mode
	meter *work.Meter
}

// Summarize returns the summary of a choice among the trees.
func (s *Scratch) Summarize(trees []syntax.Tree, meter *work.Meter) Summary {
	k := summarizer{s, trees[0].Mode, meter}
	summary := Summary{mode: k.mode}
	minBytes := int32(syntax.Endless)
	for i := range trees {
		minBytes = min(minBytes, trees[i].Root.Length.MinBytes)
	}
	if len(trees) == 1 {
		summary.items = k.of(trees[0].Root)
	} else {
		summary.items = k.addChoice(nil, minBytes, len(trees), func(i int) *syntax.Node { return trees[i].Root })
	}
	return summary
}

func (k *summarizer) of(n *syntax.Node) []item {
	room := 1
	if n.Kind != syntax.Literal && n.Kind != syntax.Set {
		room = min(2*len(n.Subs)+2, 48)
	}
	return k.add(k.list(room), n)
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
		return k.addChoice(items, n.Length.MinBytes, len(n.Subs), func(i int) *syntax.Node { return n.Subs[i] })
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

func (k *summarizer) addChoice(items []item, minBytes int32, count int, branch func(i int) *syntax.Node) []item {
	choice := item{branches: k.choice(count), least: minBytes}
	for i := 0; i < count && k.meter.Err() == nil; i++ {
		choice.branches[i] = k.of(branch(i))
	}
	return append(items, choice)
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
		return append(items, item{branches: append(k.choice(2)[:0], k.of(atom), nil)})
	case !atom.IsChar(k.mode):
		gap := item{gap: true, repeats: n.Min > 0, rounds: n.Max}
		if old := len(items); gap.repeats {
			items = k.add(items, atom)
			gap.branches = k.only(slices.Clip(items[old:]))
		} else {
			gap.branches = k.only(k.of(atom))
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

package literal

import (
	"unicode/utf8"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// A sketch is a pattern as bytes, with all that is hard left as gaps. It is a
// list of items, each of them one byte, a gap, or a choice among sketches.
type item struct {
	bytes    char.ByteSet // all that it can hold
	length   int          // the most bytes that it can span
	gap      bool
	branches [][]item
}

// endless is the length of what has no greatest length.
const endless = 1 << 29

// maxSpelled is the most characters beyond ASCII that a set is spelled out for.
const maxSpelled = 8

type sketcher struct {
	mode  char.Mode
	fuel  int // items left; past that, the rest of the pattern is one gap
	meter *work.Meter
}

// sketch returns the sketch of a choice among the trees.
func sketch(trees []syntax.Tree, meter *work.Meter) []item {
	roots := make([]*syntax.Node, len(trees))
	for i, tree := range trees {
		roots[i] = tree.Root
	}
	s := sketcher{trees[0].Mode, sketchFuel, meter}
	return s.addBranches(nil, roots)
}

// add appends the sketch of n to items.
func (s *sketcher) add(items []item, n *syntax.Node) []item {
	s.fuel--
	if s.fuel < 0 || !s.meter.Spend(32) {
		return append(items, anything)
	}
	switch n.Kind {
	case syntax.Literal:
		for text := n.Text; text != ""; {
			s.fuel--
			if s.fuel < 0 || !s.meter.Spend(32) {
				return append(items, anything)
			}
			c, width := s.mode.First(text)
			var set char.Set
			set.Add(c, c)
			items, text = s.addSet(items, set.Finish(s.mode, false)), text[width:]
		}
	case syntax.Set:
		return s.addSet(items, n.Set)
	case syntax.Group, syntax.Atomic, syntax.Balanced, syntax.Concat:
		for _, sub := range n.Subs {
			items = s.add(items, sub)
			if s.fuel < 0 {
				return append(items, anything)
			}
		}
	case syntax.Alternate:
		return s.addBranches(items, n.Subs)
	case syntax.Repeat:
		return s.addRepeat(items, n)
	}
	return items
}

var anything = item{bytes: char.AllBytes, length: endless, gap: true}

func (s *sketcher) addBranches(items []item, subs []*syntax.Node) []item {
	if len(subs) > maxWindows {
		return append(items, anything)
	}
	branches := make([][]item, len(subs))
	for i, sub := range subs {
		branches[i] = s.add(nil, sub)
	}
	return addChoice(items, branches)
}

// addRepeat sketches x+ as x, a gap and x. That is more than a match must
// hold, but no window crosses the gap: the first x is there for what precedes
// it, and the second for what follows.
func (s *sketcher) addRepeat(items []item, n *syntax.Node) []item {
	if n.Max == 0 {
		return items
	}
	atom := s.add(nil, n.Subs[0])
	if n.Min == 0 && n.Max == 1 {
		return addChoice(items, [][]item{atom, nil})
	}
	gap := cover(atom)
	gap.length = int(min(int64(gap.length)*int64(n.Max), endless))
	if n.Max == syntax.Unbounded {
		gap.length = endless
	}
	rounds := min(int(n.Min), maxWidth)
	s.fuel -= 2 * rounds * len(atom)
	if s.fuel < 0 {
		return append(items, gap)
	}
	addRounds := func() {
		for range rounds {
			items = append(items, atom...)
		}
	}
	addRounds()
	if rounds != int(n.Max) {
		items = append(items, gap)
		addRounds()
	}
	return items
}

func (s *sketcher) addSet(items []item, set *char.Set) []item {
	narrow, wide := set.Narrow(s.mode)
	if !wide {
		return append(items, item{bytes: narrow, length: 1})
	}
	vague := item{bytes: narrow.Union(char.HighBytes), length: utf8.UTFMax, gap: true}
	if set.Weight() > maxSpelled {
		return append(items, vague)
	}
	var branches [][]item
	if narrow.Len() > 0 {
		branches = append(branches, []item{{bytes: narrow, length: 1}})
	}
	for _, r := range set.Ranges() {
		for c := max(r.Lo, utf8.RuneSelf); c <= r.Hi; c++ {
			if len(branches) > maxSpelled {
				return append(items, vague)
			}
			var bytes []item
			for _, b := range s.mode.Append(nil, c) {
				bytes = append(bytes, item{length: 1})
				bytes[len(bytes)-1].bytes.Add(b)
			}
			branches = append(branches, bytes)
		}
	}
	return addChoice(items, branches)
}

func addChoice(items []item, branches [][]item) []item {
	if len(branches) == 1 {
		return append(items, branches[0]...)
	}
	choice := item{branches: branches}
	for _, branch := range branches {
		gap := cover(branch)
		choice.bytes, choice.length = choice.bytes.Union(gap.bytes), max(choice.length, gap.length)
	}
	return append(items, choice)
}

// cover returns the smallest gap that could stand for the items.
func cover(items []item) item {
	gap := item{gap: true}
	for i := range items {
		gap.bytes, gap.length = gap.bytes.Union(items[i].bytes), min(gap.length+items[i].length, endless)
	}
	return gap
}

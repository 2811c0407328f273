package literal

import (
	"slices"
	"unicode/utf8"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// This file writes a summary out as sets of bytes, which is what windows are made of.

// A cell is one byte, a gap, or a choice among lists of cells.
type cell struct {
	segment
	gap      bool
	branches [][]cell
}

// A segment is some bytes of a match.
type segment struct {
	bytes       char.ByteSet // all that it can hold
	least, most int
}

var anything = cell{segment: segment{char.AllBytes, 0, syntax.Endless}, gap: true}

const (
	// maxCells keeps the analysis of a huge pattern short. Past it, the rest is one gap.
	maxCells = 4096
	// maxExpanded is the most characters beyond ASCII that a set is spelled out for.
	maxExpanded = 8
)

type byteExpander struct {
	mode  char.Mode
	fuel  int
	meter *work.Meter
}

func (s *Summary) cells(meter *work.Meter) []cell {
	return (&byteExpander{s.mode, maxCells, meter}).expand(s.items)
}

func (s *byteExpander) spend() bool {
	s.fuel--
	return s.fuel >= 0 && s.meter.Spend(32)
}

func (s *byteExpander) expand(items []item) (cells []cell) {
	for i := range items {
		it, old := &items[i], len(cells)
		if !s.spend() {
			return append(cells, anything)
		}
		cells = s.add(cells, it)
		if it.gap {
			gap := cell{segment: cover(cells[old:]), gap: true}
			gap.least, gap.most = int(it.least), int(syntax.Times(int32(gap.most), it.rounds))
			cells = append(cells[:old], gap)
		}
		for k := old; k < len(cells) && it.least == 0; k++ {
			cells[k].least = 0
		}
	}
	return cells
}

// add appends the cells of one round of an item.
func (s *byteExpander) add(cells []cell, it *item) []cell {
	switch {
	case it.set != nil:
		return s.addSet(cells, it.set)
	case len(it.branches) > maxWindows:
		return append(cells, anything)
	case it.branches != nil:
		branches := make([][]cell, len(it.branches))
		for i, branch := range it.branches {
			branches[i] = s.expand(branch)
		}
		return addChoice(cells, branches)
	}
	for text := it.text; text != ""; {
		if !s.spend() {
			return append(cells, anything)
		}
		c, width := s.mode.First(text)
		if it.fold {
			cells = s.addSet(cells, s.mode.Folding(true).SetOf(c))
		} else {
			cells = addBytes(cells, text[:width])
		}
		text = text[width:]
	}
	return cells
}

func addBytes(cells []cell, text string) []cell {
	for i := range len(text) {
		cells = append(cells, cell{segment: segment{least: 1, most: 1}})
		cells[len(cells)-1].bytes.Add(text[i])
	}
	return cells
}

// addSet spells the members of each length as one branch, which may allow some
// other characters too.
func (s *byteExpander) addSet(cells []cell, set *char.Set) []cell {
	narrow, wide := set.Narrow(s.mode)
	oneByte := cell{segment: segment{narrow, 1, 1}}
	if !wide {
		return append(cells, oneByte)
	}
	vague := cell{segment: segment{narrow.Union(char.HighBytes), 1, utf8.UTFMax}, gap: true}
	if set.Weight() > maxExpanded {
		return append(cells, vague)
	}
	var byLength [utf8.UTFMax + 1][]cell
	if narrow.Len() > 0 {
		byLength[1] = []cell{oneByte}
	}
	spelled := 0
	for _, r := range set.Ranges() {
		for c := max(r.Lo, utf8.RuneSelf); c <= r.Hi; c++ {
			if spelled++; spelled > maxExpanded || c >= char.Invalid {
				return append(cells, vague)
			}
			bytes := addBytes(nil, string(c))
			for i, known := range byLength[len(bytes)] {
				bytes[i].bytes = bytes[i].bytes.Union(known.bytes)
			}
			byLength[len(bytes)] = bytes
		}
	}
	return addChoice(cells, slices.DeleteFunc(byLength[:], func(branch []cell) bool { return branch == nil }))
}

func addChoice(cells []cell, branches [][]cell) []cell {
	if len(branches) == 1 {
		return append(cells, branches[0]...)
	}
	choice := cell{segment: segment{least: syntax.Endless}, branches: branches}
	for _, branch := range branches {
		s := cover(branch)
		choice.segment = segment{choice.bytes.Union(s.bytes), min(choice.least, s.least), max(choice.most, s.most)}
	}
	return append(cells, choice)
}

// cover returns the smallest segment that could stand for the cells.
func cover(cells []cell) (all segment) {
	for i := range cells {
		all = all.then(cells[i].segment)
	}
	return all
}

func (s segment) then(next segment) segment {
	return segment{s.bytes.Union(next.bytes), min(s.least+next.least, syntax.Endless), min(s.most+next.most, syntax.Endless)}
}

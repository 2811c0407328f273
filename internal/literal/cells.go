package literal

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/required"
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
	// stepsPerCell is what the meter is charged for each cell.
	stepsPerCell = 32
	// maxCellSteps keeps the analysis of a huge pattern short. Past it, the rest is one gap.
	maxCellSteps = 4608 * stepsPerCell
	// maxExpanded is the most characters beyond ASCII that a set is spelled out for.
	maxExpanded = 8
)

type byteExpander struct {
	required.Reader
	stopAt int64 // the meter's steps when maxCellSteps are used up
}

func cellsOf(s *required.Summary, meter *work.Meter) []cell {
	e := byteExpander{s.Reader(meter), meter.Steps() + maxCellSteps}
	return e.expand(s.Parts)
}

func (e *byteExpander) spend() bool {
	return e.Meter.Steps() < e.stopAt && e.Meter.Spend(stepsPerCell)
}

func (e *byteExpander) expand(parts []required.Part) (cells []cell) {
	for i := range parts {
		if !e.spend() {
			return append(cells, anything)
		}
		part := &parts[i]
		old := len(cells)
		cells = e.add(cells, part)
		for k := old; k < len(cells) && part.MinBytes == 0; k++ {
			cells[k].least = 0
		}
	}
	return cells
}

// expandNode returns the cells of a branch, or of one round of a repetition.
func (e *byteExpander) expandNode(n *syntax.Node) []cell {
	if e.Meter.Steps() >= e.stopAt {
		return []cell{anything}
	}
	return e.expand(e.AppendParts(make([]required.Part, 0, 4), n))
}

// add appends the cells of a part.
func (e *byteExpander) add(cells []cell, part *required.Part) []cell {
	n := part.Node
	switch {
	case part.Kind == required.Text:
		return e.addText(cells, strings.Repeat(n.Text, int(part.Rounds)), part.Folds)
	case part.Kind == required.Char:
		for range part.Rounds {
			cells = e.addSet(cells, n.Set)
		}
		return cells
	case part.Kind == required.Choice && len(n.Subs) <= maxWindows:
		branches := make([][]cell, len(n.Subs))
		for i, branch := range n.Subs {
			branches[i] = e.expandNode(branch)
		}
		return addChoice(cells, branches)
	case n.Kind != syntax.Repeat:
		return append(cells, anything)
	case n.Max == 1:
		return addChoice(cells, [][]cell{e.expandNode(n.Subs[0]), nil})
	}
	round := cover(e.expandNode(n.Subs[0]))
	most := syntax.Times(int32(round.most), n.Max)
	return append(cells, cell{segment: segment{round.bytes, int(part.MinBytes), int(most)}, gap: true})
}

func (e *byteExpander) addText(cells []cell, text string, folds bool) []cell {
	for text != "" {
		if !e.spend() {
			return append(cells, anything)
		}
		c, width := e.Mode.First(text)
		if folds {
			cells = e.addSet(cells, e.Mode.Folding(true).SetOf(c))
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
func (e *byteExpander) addSet(cells []cell, set *char.Set) []cell {
	narrow, wide := set.Narrow(e.Mode)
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
			spelled++
			if spelled > maxExpanded || c >= char.Invalid {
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

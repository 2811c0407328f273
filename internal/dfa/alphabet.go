package dfa

import (
	"slices"
	"unicode/utf8"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/nfa"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// A column of the table is a class of characters that the program cannot tell
// apart, or one of these.
const (
	edgeColumn         = iota // the end of the text
	brokenEdgeColumn          // the same, with not-EOL or not-BOL
	finalNewlineColumn        // a line feed that ends the text, if the program tells that from others
	wideColumn                // never filled in: the byte alone does not decide the column
	firstClass
)

// Past these, the table's rows would be too wide, or too slow to lay out.
const (
	maxBoundaries = 1 << 14
	maxRefinement = 1 << 22
)

// An Alphabet maps characters to columns.
type Alphabet struct {
	byByte  [256]uint16
	starts  []rune   // where each interval of characters starts, ascending
	columns []uint16 // of each interval
	samples []rune   // a character of each column

	pages       *[numPages]uint16 // which page of cells each has; nil if beyondASCII will do
	cells       []uint16
	beyondASCII int32
	newline     int32 // the column of a line feed that is not final
}

// Pages divide the characters that take up to three bytes.
const (
	pageSize = 64
	numPages = 1 << 16 / pageSize
)

// NewAlphabet returns the alphabet of a program, or nil if it would be too
// large or the work is stopped.
func NewAlphabet(n *nfa.NFA, meter *work.Meter) *Alphabet {
	a := &Alphabet{starts: []rune{0}}
	sets := distinctSets(n, meter)
	for _, set := range sets {
		for _, r := range set {
			a.starts = append(a.starts, r.Lo, r.Hi+1)
		}
		if len(a.starts) > 2*maxBoundaries && a.compact() > maxBoundaries || !meter.Spend(32*len(set)) {
			return nil
		}
	}
	if a.compact() > maxBoundaries || sets == nil || !a.classify(sets, meter) {
		return nil
	}
	for b := range a.byByte {
		a.byByte[b] = wideColumn
		if b < utf8.RuneSelf || n.Mode.Bytes {
			a.byByte[b] = a.columns[a.interval(rune(b))]
		}
	}
	a.newline = int32(a.byByte['\n'])
	if n.Sees[char.FinalNewline] {
		a.byByte['\n'] = wideColumn
	}
	i := a.interval(utf8.RuneSelf)
	a.beyondASCII = int32(a.columns[i])
	if !n.Mode.Bytes && a.interval(numPages*pageSize-1) != i {
		a.paginate()
	}
	return a
}

// distinctSets returns all the sets that the program tells from their
// complements, or nil if they are too many.
func distinctSets(n *nfa.NFA, meter *work.Meter) [][]char.Range {
	sets := [][]char.Range{{{Lo: '\n', Hi: '\n'}}}
	if n.Sees[char.WordChar] {
		sets = append(sets, n.Mode.Words().Ranges())
	}
	seenKeys := make(map[nfa.State]bool)
	seenSets := make(map[*char.Set]bool)
	for _, inst := range n.States {
		switch {
		case len(seenKeys) > maxBoundaries || !meter.Spend(4):
			return nil
		case inst.Op == nfa.Char && !seenKeys[inst]:
			seenKeys[inst] = true
			cases := []char.Range{{Lo: inst.Arg, Hi: inst.Arg}}
			mode := n.Mode.Folding(inst.Fold)
			for c := mode.NextCase(inst.Arg); c != inst.Arg; c = mode.NextCase(c) {
				cases = append(cases, char.Range{Lo: c, Hi: c})
			}
			sets = append(sets, cases)
		case inst.Op == nfa.Set && !seenSets[n.Sets[inst.Arg]]:
			seenSets[n.Sets[inst.Arg]] = true
			sets = append(sets, n.Sets[inst.Arg].Ranges())
			meter.Spend(64)
		}
	}
	return sets
}

// compact sorts the starts, drops repeats, and returns how many are left.
func (a *Alphabet) compact() int {
	slices.Sort(a.starts)
	a.starts = slices.Compact(a.starts)
	return len(a.starts)
}

// classify gives two intervals one column if every set has both or neither.
func (a *Alphabet) classify(sets [][]char.Range, meter *work.Meter) bool {
	// Each set moves its intervals from their classes to new ones.
	classes := make([]int32, len(a.starts))
	movedTo := []int32{0} // for each class, the latest class split from it
	steps := 0
	for _, set := range sets {
		firstNew := int32(len(movedTo))
		before := steps
		for _, r := range set {
			for i := a.interval(r.Lo); i < len(a.starts) && a.starts[i] <= r.Hi; i++ {
				if movedTo[classes[i]] < firstNew {
					movedTo[classes[i]] = int32(len(movedTo))
					movedTo = append(movedTo, 0)
				}
				classes[i] = movedTo[classes[i]]
				steps++
			}
		}
		if steps > maxRefinement || !meter.Spend(steps-before+8*len(set)) {
			return false
		}
	}
	columnOf := make([]uint16, len(movedTo))
	a.samples = []rune{edgeColumn: char.None, brokenEdgeColumn: char.None, finalNewlineColumn: '\n', wideColumn: char.None}
	a.columns = make([]uint16, len(classes))
	for i, class := range classes {
		if columnOf[class] < firstClass {
			columnOf[class] = uint16(len(a.samples))
			a.samples = append(a.samples, a.starts[i])
		}
		a.columns[i] = columnOf[class]
	}
	return true
}

func (a *Alphabet) interval(c rune) int {
	i, exact := slices.BinarySearch(a.starts, c)
	if !exact {
		i--
	}
	return i
}

// paginate lays out the columns of the characters of up to three bytes, so that
// finding one takes no search. Pages that are all one column share their cells.
func (a *Alphabet) paginate() {
	a.pages = new([numPages]uint16)
	plain := make(map[uint16]uint16)
	for page, i := 0, 0; page < numPages; page++ {
		first := rune(page * pageSize)
		i = a.nextInterval(i, first)
		isPlain := a.nextInterval(i, first+pageSize-1) == i
		if shared, ok := plain[a.columns[i]]; ok && isPlain {
			a.pages[page] = shared
			continue
		}
		a.pages[page] = uint16(len(a.cells) / pageSize)
		if isPlain {
			plain[a.columns[i]] = a.pages[page]
		}
		for c := first; c < first+pageSize; c++ {
			i = a.nextInterval(i, c)
			a.cells = append(a.cells, a.columns[i])
		}
	}
}

// nextInterval returns the interval of c, which is not before interval i.
func (a *Alphabet) nextInterval(i int, c rune) int {
	for i+1 < len(a.starts) && a.starts[i+1] <= c {
		i++
	}
	return i
}

// first returns the column and width of the first character of s, which runs
// to the end of the text.
func (a *Alphabet) first(s string) (column int32, width int) {
	if column := a.byByte[s[0]]; column != wideColumn {
		return int32(column), 1
	}
	if startsWithThreeBytes(s) {
		return a.column(threeBytes(s)), 3
	}
	if s == "\n" {
		return finalNewlineColumn, 1
	} else if s[0] == '\n' {
		return a.newline, 1
	}
	c, width := utf8.DecodeRuneInString(s)
	if width == 1 {
		c = char.Invalid // no pattern can tell one invalid byte from another
	}
	if c >= numPages*pageSize {
		return int32(a.columns[a.interval(c)]), width
	}
	return a.column(c), width
}

// startsWithThreeBytes is true for the characters of most of Asia's scripts.
func startsWithThreeBytes(s string) bool {
	return len(s) >= 3 && s[0] > 0xe0 && s[0] < 0xed && s[1]&0xc0 == 0x80 && s[2]&0xc0 == 0x80
}

func threeBytes(s string) rune { return rune(s[0]&15)<<12 | rune(s[1]&63)<<6 | rune(s[2]&63) }

// before returns the column and width of the character of s that ends at pos.
func (a *Alphabet) before(s string, pos int) (column int32, width int) {
	if s[pos-1] >= utf8.RuneSelf && a.byByte[s[pos-1]] == wideColumn {
		start := pos - 1
		for start > max(pos-utf8.UTFMax, 0) && !utf8.RuneStart(s[start]) {
			start--
		}
		column, width = a.first(s[start:pos])
		if start+width == pos {
			return column, width
		}
		return a.first(s[pos-1 : pos])
	}
	return a.first(s[pos-1:])
}

// column returns the column of a character of two or three bytes.
func (a *Alphabet) column(c rune) int32 {
	if a.pages == nil {
		return a.beyondASCII
	}
	return int32(a.cells[int(a.pages[uint16(c)/pageSize])*pageSize+int(uint16(c)%pageSize)])
}

// Size returns about how many bytes the alphabet takes.
func (a *Alphabet) Size() int {
	size := 2*(len(a.byByte)+len(a.columns)+cap(a.cells)) + 4*(cap(a.starts)+cap(a.samples))
	if a.pages != nil {
		size += 2 * numPages
	}
	return size
}

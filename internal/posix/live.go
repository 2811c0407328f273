package posix

import (
	"math"
	"math/bits"
	"slices"
	"unicode/utf8"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/nfa"
)

// liveness is the result of the backward pass over one job: a row of bits for
// each position. Rows for a long text would not fit in memory, so it keeps one
// block of them, and for every block the row that it is worked out from. The
// forward pass visits the blocks in order, so each is worked out at most twice.
type liveness struct {
	*Splitter
	edges *nfa.Edges
	job   job

	words    int      // in a row
	span     int      // bytes of text in a block
	marks    []uint64 // for each block, the row at its top
	block    []uint64 // the rows from low to top, by byte offset
	low, top int
	stack    []int32
}

// A row is the instructions that are live at one position.
type row struct {
	bits  []uint64
	first int32 // the instruction of bit 0
}

func (r row) has(pc int32) bool { return r.bits[(pc-r.first)>>6]>>((pc-r.first)&63)&1 != 0 }

func (r row) add(pc int32) { r.bits[(pc-r.first)>>6] |= 1 << ((pc - r.first) & 63) }

// blockWords is the size of a block, unless the text is long enough to need more.
const blockWords = 4096

// mark makes the backward pass, and reports whether it could.
func (l *liveness) mark(j job) bool {
	length := j.end - j.start
	l.job = j
	l.words = int(j.part.End-j.part.Start)/64 + 1
	l.span = max(min(blockWords/l.words, length+1), int(math.Sqrt(float64(length))), 1)
	blocks := length/l.span + 1
	rows := l.span + utf8.UTFMax
	if !l.meter.Afford(8*int64(l.words)*int64(blocks+rows), l.memory) {
		return false
	}
	l.marks = slices.Grow(l.marks[:0], blocks*l.words)[:blocks*l.words]
	l.block = slices.Grow(l.block[:0], rows*l.words)[:rows*l.words]

	last := l.row(l.marks, blocks-1)
	clear(last.bits)
	l.spread(last, j.part.End, j.end)
	for b := blocks - 1; l.fill(b) && b > 0; b-- {
		copy(l.row(l.marks, b-1).bits, l.row(l.block, l.topOf(b-1)-l.low).bits)
	}
	return l.meter.Err() == nil
}

// at returns the row for pos.
func (l *liveness) at(pos int) row {
	if pos < l.low || pos > l.top {
		l.fill((pos - l.job.start) / l.span)
	}
	return l.row(l.block, pos-l.low)
}

// topOf returns the first position between characters that is past block b,
// or the end of the job.
func (l *liveness) topOf(b int) int {
	return l.text.Align(l.text.S, min(l.job.start+(b+1)*l.span, l.job.end))
}

// fill works out the rows of block b, from its top down.
func (l *liveness) fill(b int) bool {
	l.low, l.top = l.job.start+b*l.span, l.topOf(b)
	later := l.row(l.block, l.top-l.low)
	copy(later.bits, l.row(l.marks, b).bits)
	for pos := l.top; pos > l.low && l.meter.Spend(l.words); {
		c, width := l.text.Last(l.text.S[l.job.start:pos])
		pos -= width
		if pos < l.low {
			break
		}
		earlier := l.row(l.block, pos-l.low)
		l.stepBack(earlier, later, c, pos)
		later = earlier
	}
	return l.meter.Err() == nil
}

// stepBack works out the row at pos from the row after its character c.
func (l *liveness) stepBack(earlier, later row, c rune, pos int) {
	clear(earlier.bits)
	for i, word := range later.bits {
		for ; word != 0 && l.meter.Spend(1); word &= word - 1 {
			pc := later.first + int32(64*i+bits.TrailingZeros64(word)) - 1
			if pc < later.first {
				continue
			}
			if inst := &l.nfa.States[pc]; (inst.Op == nfa.Char || inst.Op == nfa.Set) && l.nfa.Takes(inst, c) {
				l.spread(earlier, pc, pos)
			}
		}
	}
}

// spread marks pc, and all in the part that lead to it without leaving pos.
func (l *liveness) spread(r row, pc int32, pos int) {
	r.add(pc)
	l.stack = append(l.stack[:0], pc)
	for len(l.stack) > 0 && l.meter.Spend(1) {
		to := l.stack[len(l.stack)-1]
		l.stack = l.stack[:len(l.stack)-1]
		for from := range l.edges.Into(to) {
			if from < r.first || from >= l.job.part.End || r.has(from) {
				continue
			}
			if inst := &l.nfa.States[from]; inst.Op != nfa.Assert || l.text.Holds(char.Assertion(inst.Arg), pos) {
				r.add(from)
				l.stack = append(l.stack, from)
			}
		}
	}
}

func (l *liveness) row(rows []uint64, i int) row {
	return row{rows[i*l.words : (i+1)*l.words], l.job.part.Start}
}

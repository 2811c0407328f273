package ansi

import (
	"slices"

	"github.com/lpcregexp/lpcregexp/internal/work"
)

// An Edit puts Text in place of the bytes of a line from Start to End.
type Edit struct {
	Start, End int
	Text       string
}

func isRange(start, end, length int) bool { return 0 <= start && start <= end && end <= length }

// winners returns, in the order of the line, the edits that lie within it and overlap
// no winner that is earlier in the list. It returns nil if the work is stopped.
func winners(length int, edits []Edit, meter *work.Meter) (won []Edit) {
	if areInOrder(length, edits) {
		return edits
	}
	// Offsets are replaced by their ranks, so that the cost does not depend on the line's length.
	offsets := make([]int, 0, 2*len(edits))
	for _, e := range edits {
		offsets = append(offsets, e.Start, e.End)
	}
	work.Sort(offsets, func(offset int) int { return offset }, meter)
	offsets = slices.Compact(offsets)
	claims := newClaims(len(offsets))
	type winner struct {
		edit  int
		order int64
	}
	var list []winner
	for i, e := range edits {
		if !meter.Spend(32) {
			return nil
		}
		start, _ := slices.BinarySearch(offsets, e.Start)
		end, _ := slices.BinarySearch(offsets, e.End)
		if isRange(e.Start, e.End, length) && claims.claim(start, end) {
			// At one offset, the insertions come first, in the order of the list.
			turn := len(edits)
			if start == end {
				turn = i
			}
			list = append(list, winner{i, int64(start)<<32 + int64(turn)})
		}
	}
	work.Sort(list, func(w winner) int64 { return w.order }, meter)
	if meter.Err() != nil {
		return nil
	}
	for _, w := range list {
		won = append(won, edits[w.edit])
	}
	return won
}

// areInOrder reports whether the edits are their own winners, as those of a single trigger are.
func areInOrder(length int, edits []Edit) bool {
	end := 0
	for _, e := range edits {
		if e.Start < end || !isRange(e.Start, e.End, length) {
			return false
		}
		end = e.End
	}
	return true
}

// claims is the ranges that edits have won. Two ranges overlap if one starts inside the other,
// or if they replace the same first byte.
type claims struct {
	marks  []mark
	starts []int32 // a Fenwick tree, which counts the ranges that start at or before each place
}

// A mark says how a place is claimed.
type mark uint8

const (
	free mark = iota
	firstReplaced
	inside
)

func newClaims(places int) claims { return claims{make([]mark, places), make([]int32, places+1)} }

func (c claims) startsUpTo(place int) (n int32) {
	for i := place + 1; i > 0; i &= i - 1 {
		n += c.starts[i]
	}
	return n
}

// claim adds a range unless it overlaps an earlier one, and reports whether it did.
func (c claims) claim(start, end int) bool {
	if c.marks[start] == inside {
		return false
	}
	if start < end {
		if c.marks[start] == firstReplaced || c.startsUpTo(end-1) > c.startsUpTo(start) {
			return false
		}
		c.marks[start] = firstReplaced
	}
	for i := start + 1; i < end; i++ {
		c.marks[i] = inside
	}
	for i := start + 1; i < len(c.starts); i += i & -i {
		c.starts[i]++
	}
	return true
}

package dfa

import (
	"math"
	"slices"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// This file builds the states of a Tracker, which differ from those of a search in two ways.
//
// A search stops starting threads at its first match. A Tracker goes on: a match drops the threads
// that it outranks, and the next search starts at once, behind the threads that could still change
// that match. So one state holds all the searches of a scan that are not yet decided. Where two of
// them reach the same instruction, the earlier thread stands for both. If it matches, the later
// search is void, and if it fails, so would the later thread.
//
// And the threads are always in ranks, one for each start. A marker follows each rank, and says
// which rank of the state before it was. From those the Tracker keeps the offset of each start.

const (
	// newRank is the marker of the threads that start at the character just read. Every other
	// rank has the marker ^i, where i is the number that it had in the previous state.
	newRank int32 = math.MinInt32
	// undecided is a thread whose fate depends on text that has not arrived.
	undecided int32 = math.MaxInt32
	// notArrived is the character after the end of the text so far.
	notArrived rune = char.None - 1
)

// isUndecided reports whether text that has not arrived could change an assertion.
func (b *Builder) isUndecided(a char.Assertion) bool {
	for _, after := range b.orAfter {
		if a.Holds(b.before, after) != a.Holds(b.before, b.after) {
			return true
		}
	}
	return false
}

// track returns the bytes of the state that follows s, once begin has been called.
func (b *Builder) track(s state, meter *work.Meter) []byte {
	rankStart := 0
	ranks := int32(0)
	isRenumbered := false
	closeRank := func(marker int32) {
		if len(b.threads) > rankStart {
			if b.nfa.Longest {
				slices.Sort(b.threads[rankStart:])
			}
			b.threads = append(b.threads, marker)
			isRenumbered = isRenumbered || marker != ^ranks
			rankStart, ranks = len(b.threads), ranks+1
		}
	}
	// Of the state after the end of the text, only the first rank is of any use.
	isEnough := func() bool { return b.c == notArrived && ranks > 0 }

	for offset, old := headerSize, int32(0); offset < len(s) && !isEnough(); offset += 4 {
		pc := s.number(offset)
		if pc == undecided {
			b.threads = append(b.threads, undecided)
		} else if pc >= 0 {
			b.follow(pc, meter)
		}
		if pc < 0 || b.pattern >= 0 && !b.nfa.Longest {
			closeRank(^old)
			if b.pattern >= 0 {
				b.forgetAllButThreads()
				break
			}
			old++
		}
	}
	if !isEnough() {
		b.follow(b.nfa.Entries[0], meter)
		closeRank(newRank)
	}
	packed := b.pack(b.after, true, meter)
	if isRenumbered {
		packed[1] |= renumbered
	}
	return packed
}

// forgetAllButThreads clears the set of visited instructions after a match, because the next
// search starts in the same step and may need the instructions that led to that match. The
// instructions that the surviving threads have just passed stay in the set, so that the new
// search does not add a second copy of those threads.
func (b *Builder) forgetAllButThreads() {
	b.seen.Reset(len(b.nfa.States))
	for _, pc := range b.threads {
		if pc > 0 && pc != undecided {
			b.seen.Add(pc - 1)
		}
	}
}

// renumber turns the starts of the ranks of the state before s into those of s. A new rank starts at pos.
func (s state) renumber(starts []int64, pos int64) []int64 {
	rank := 0 // a rank's number never grows, so this can work in place
	for offset := headerSize; offset < len(s); offset += 4 {
		if marker := s.number(offset); marker == newRank {
			return append(starts[:rank], pos)
		} else if marker < 0 {
			starts[rank] = starts[^marker]
			rank++
		}
	}
	return starts[:rank]
}

package index

import (
	"math/bits"
	"slices"
)

// Candidates is what the searches of an Index have found so far, and their scratch space.
type Candidates struct {
	Patterns []int32
	bits     []uint64 // the same, as a set
	buffer   []byte
}

// Reset empties h, for patterns numbered below n. It lets go of scratch space past so many bytes.
func (h *Candidates) Reset(n, keep int) {
	for _, pattern := range h.Patterns {
		h.bits[pattern/64] = 0
	}
	if h.Patterns = h.Patterns[:0]; 4*cap(h.Patterns) > keep {
		h.Patterns = nil
	}
	if 64*len(h.bits) < n {
		h.bits = make([]uint64, n/48+1)
	}
}

// Sort puts the Patterns in ascending order.
func (h *Candidates) Sort() {
	if n := len(h.Patterns); n*n < len(h.bits) {
		slices.Sort(h.Patterns)
		return
	}
	sorted := h.Patterns[:0]
	for i, word := range h.bits {
		for ; word != 0; word &= word - 1 {
			sorted = append(sorted, int32(64*i+bits.TrailingZeros64(word)))
		}
	}
}

func (h *Candidates) add(pattern int32) {
	if word, bit := &h.bits[pattern/64], uint64(1)<<(pattern%64); *word&bit == 0 {
		*word, h.Patterns = *word|bit, append(h.Patterns, pattern)
	}
}

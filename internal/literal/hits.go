package literal

// Hits is what a search of an Index has found so far.
type Hits struct {
	Patterns []int32
	decided  []int32  // those, and the ones that their second demands have ruled out
	bits     []uint64 // the same, as a set
}

// Reset empties h, for patterns numbered below n.
func (h *Hits) Reset(n int) {
	for _, pattern := range h.decided {
		h.bits[pattern/64] = 0
	}
	h.Patterns, h.decided = h.Patterns[:0], h.decided[:0]
	if 64*len(h.bits) < n {
		h.bits = make([]uint64, n/64+1)
	}
}

// Release lets go of scratch space past so many bytes.
func (h *Hits) Release(keep int) {
	if 4*(cap(h.Patterns)+cap(h.decided))+8*len(h.bits) > keep {
		*h = Hits{}
	}
}

// decide reports whether the pattern is new.
func (h *Hits) decide(pattern int32) bool {
	word, bit := &h.bits[pattern/64], uint64(1)<<(pattern%64)
	if *word&bit != 0 {
		return false
	}
	*word, h.decided = *word|bit, append(h.decided, pattern)
	return true
}

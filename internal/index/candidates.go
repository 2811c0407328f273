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
	facts    facts
}

// Reset empties c, for patterns numbered below n. It lets go of scratch space past so many bytes.
func (c *Candidates) Reset(n, keep int) {
	for _, pattern := range c.Patterns {
		c.bits[pattern/64] = 0
	}
	c.Patterns = c.Patterns[:0]
	if 4*cap(c.Patterns) > keep {
		c.Patterns = nil
	}
	if 64*len(c.bits) < n {
		c.bits = make([]uint64, n/48+1)
	}
}

// Sort puts the Patterns in ascending order.
func (c *Candidates) Sort() {
	if n := len(c.Patterns); n*n < len(c.bits) {
		slices.Sort(c.Patterns)
		return
	}
	sorted := c.Patterns[:0]
	for i, word := range c.bits {
		for ; word != 0; word &= word - 1 {
			sorted = append(sorted, int32(64*i+bits.TrailingZeros64(word)))
		}
	}
}

func (c *Candidates) add(pattern int32) {
	if word, bit := &c.bits[pattern/64], uint64(1)<<(pattern%64); *word&bit == 0 {
		*word |= bit
		c.Patterns = append(c.Patterns, pattern)
	}
}

package char

import (
	"iter"
	"math/bits"
)

// A ByteSet is a set of bytes.
type ByteSet [4]uint64

var (
	// AllBytes holds every byte.
	AllBytes = ByteSet{1<<64 - 1, 1<<64 - 1, 1<<64 - 1, 1<<64 - 1}
	// HighBytes holds the bytes outside ASCII.
	HighBytes = ByteSet{2: 1<<64 - 1, 3: 1<<64 - 1}
)

// Has reports whether b is in the set.
func (s *ByteSet) Has(b byte) bool { return s[b>>6]&(1<<(b&63)) != 0 }

// Add puts b in the set.
func (s *ByteSet) Add(b byte) { s[b>>6] |= 1 << (b & 63) }

// Union returns the bytes that are in s or in t.
func (s ByteSet) Union(t ByteSet) ByteSet {
	return ByteSet{s[0] | t[0], s[1] | t[1], s[2] | t[2], s[3] | t[3]}
}

// Intersection returns the bytes that are in both s and t.
func (s ByteSet) Intersection(t ByteSet) ByteSet {
	return ByteSet{s[0] & t[0], s[1] & t[1], s[2] & t[2], s[3] & t[3]}
}

// Intersects reports whether some byte is in both s and t.
func (s *ByteSet) Intersects(t *ByteSet) bool { return s[0]&t[0]|s[1]&t[1]|s[2]&t[2]|s[3]&t[3] != 0 }

// AddAll puts the members of t in the set.
func (s *ByteSet) AddAll(t ByteSet) {
	s[0], s[1], s[2], s[3] = s[0]|t[0], s[1]|t[1], s[2]|t[2], s[3]|t[3]
}

// Complement returns the bytes that are not in s.
func (s ByteSet) Complement() ByteSet { return ByteSet{^s[0], ^s[1], ^s[2], ^s[3]} }

// Len returns the number of members.
func (s ByteSet) Len() int {
	n := 0
	for _, word := range s {
		n += bits.OnesCount64(word)
	}
	return n
}

// All yields the members in ascending order.
func (s ByteSet) All() iter.Seq[byte] {
	return func(yield func(byte) bool) {
		for i, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(byte(i*64 + bits.TrailingZeros64(word))) {
					return
				}
			}
		}
	}
}

// Span returns how many members text starts with.
func (s *ByteSet) Span(text string) (n int) {
	for n < len(text) && s.Has(text[n]) {
		n++
	}
	return n
}

// LastIndex returns the offset of the last member in text, or -1.
func (s *ByteSet) LastIndex(text string) int {
	i := len(text) - 1
	for i >= 0 && !s.Has(text[i]) {
		i--
	}
	return i
}

package char

import (
	"encoding/binary"
	"math/bits"
	"strings"
	"sync/atomic"
)

// A Table is a set of bytes in the form that is quickest to look up: 1 for a member.
type Table [256]uint8

// recentTables lets the loops of all patterns share their tables, since most loops are over
// the same few sets. Each entry is the latest table whose bytes hash to it.
var recentTables [256]atomic.Pointer[cachedTable]

type cachedTable struct {
	Table
	of ByteSet
}

// Table returns s as a Table, which the caller must not change.
func (s *ByteSet) Table() *Table {
	const odd = 0x9e3779b97f4a7c15
	recent := &recentTables[((s[0]*odd+s[1])*odd+s[3])*odd>>56]
	if t := recent.Load(); t != nil && t.of == *s {
		return &t.Table
	}
	t := &cachedTable{of: *s}
	for i := 0; i < len(t.Table); i += 8 { // each of eight bits goes to the top of its own byte, and from there to the bottom
		eight := s[i/64] >> (i % 64) & 0xff * 0x0101010101010101 & 0x8040201008040201
		binary.LittleEndian.PutUint64(t.Table[i:], (eight+0x7f7f7f7f7f7f7f7f)>>7&0x0101010101010101)
	}
	recent.Store(t)
	return &t.Table
}

// SpanEight returns how many members text starts with, up to the eight bytes that
// it must have. It takes no branch, which at the end of a word would be mispredicted.
func (t *Table) SpanEight(text string) int { return bits.TrailingZeros(^t.members(text)) }

// members returns a bit for each of the first eight bytes of text that is a member, the first lowest.
func (t *Table) members(text string) uint {
	_ = text[7]
	low := uint(t[text[0]]) + 2*uint(t[text[1]]) + 4*(uint(t[text[2]])+2*uint(t[text[3]]))
	high := uint(t[text[4]]) + 2*uint(t[text[5]]) + 4*(uint(t[text[6]])+2*uint(t[text[7]]))
	return low + 16*high
}

// Span returns how many members text starts with.
func (t *Table) Span(text string) (n int) {
	for ; len(text)-n >= 8; n += 8 {
		if more := t.SpanEight(text[n:]); more < 8 {
			return n + more
		}
	}
	for n < len(text) && t[text[n]] != 0 {
		n++
	}
	return n
}

// SkipShortRuns returns an offset before which no run of n members starts, for n from 1 to 8. It
// reads eight bytes at a time. With stopAtWide, it stops at eight that are not all ASCII.
func (t *Table) SkipShortRuns(text string, n int, stopAtWide bool) (pos int) {
	var stop uint64
	if stopAtWide {
		stop = 0x8080808080808080
	}
	// Three shifts that add up to n-1 leave a bit set only where n bits in a row were.
	first := uint(min(n-1, 1))
	second := uint(min(n-1, 3)) - first
	third := uint(n-1) - first - second
	for len(text)-pos >= 8 && Load(text[pos:])&stop == 0 {
		runs := t.members(text[pos:]) + 0xff00 // the bytes that follow may all be members
		runs &= runs >> (first & 7)
		runs &= runs >> (second & 7)
		runs &= runs >> (third & 7)
		i := bits.TrailingZeros(runs)
		pos += i
		if i+n <= 8 {
			break
		}
	}
	return pos
}

// equalBytes sets the top bit of each byte of word that is b, and clears all others.
func equalBytes(word uint64, b byte) uint64 {
	const low = 0x7f7f7f7f7f7f7f7f
	word ^= uint64(b) * 0x0101010101010101
	return ^(word&low + low | word | low)
}

// IndexIn returns which byte of a word is the first to be b, or 8.
func IndexIn(word uint64, b byte) int { return bits.TrailingZeros64(equalBytes(word, b)) >> 3 }

// LastIndexByte is that of package strings, eight bytes at a time.
func LastIndexByte(text string, b byte) int {
	for ; len(text) >= 8; text = text[:len(text)-8] {
		if same := equalBytes(Load(text[len(text)-8:]), b); same != 0 {
			return len(text) - 1 - bits.LeadingZeros64(same)/8
		}
	}
	return strings.LastIndexByte(text, b)
}

// Load returns the first eight bytes of s, which must have as many.
func Load(s string) uint64 {
	_ = s[7]
	return uint64(s[0]) | uint64(s[1])<<8 | uint64(s[2])<<16 | uint64(s[3])<<24 |
		uint64(s[4])<<32 | uint64(s[5])<<40 | uint64(s[6])<<48 | uint64(s[7])<<56
}

// LoadShort is Load for a text of any length, with zeros past its end.
func LoadShort(s string) (bytes uint64) {
	if len(s) >= 8 {
		return Load(s)
	}
	for i := len(s) - 1; i >= 0; i-- {
		bytes = bytes<<8 | uint64(s[i])
	}
	return bytes
}

// Mask returns the bits that the first size bytes have in a word from Load.
func Mask(size int) uint64 { return ^uint64(0) >> (64 - 8*size) }

// IsASCII reports whether all of s is.
func IsASCII(s string) bool {
	var all uint64
	if len(s) < 8 {
		for i := range len(s) {
			all |= uint64(s[i])
		}
		return all < 0x80
	}
	all = Load(s[len(s)-8:]) // the words may overlap
	for ; len(s) > 32; s = s[32:] {
		all |= Load(s) | Load(s[8:]) | Load(s[16:]) | Load(s[24:])
	}
	for ; len(s) > 8; s = s[8:] {
		all |= Load(s)
	}
	return all&0x8080808080808080 == 0
}

package char

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
	"unsafe"

	"github.com/lpcregexp/lpcregexp/internal/work"
)

// A Range is the characters from Lo to Hi, both included.
type Range struct{ Lo, Hi rune }

// lowEnd divides the characters that a Set keeps as bits from the rest.
const lowEnd = 256

// A Set is a set of characters. Fill it with Add and AddSet and then call
// Finish, after which it does not change.
type Set struct {
	low  ByteSet
	high []Range // once normal: ascending, and no two touch

	index *rangeIndex // nil if the ranges are few

	shared bool // among all patterns, so that none of them counts its memory
}

// A rangeIndex spares a search through all the ranges.
type rangeIndex struct {
	alphabets [twoByteEnd / 64]uint64 // a bit for each member of up to two bytes
	pages     [numPages + 1]uint16    // for each 256 characters of up to three, the first range that reaches them
}

const (
	twoByteEnd     = 0x800
	numPages       = 256
	minPagedRanges = 32
)

// Add puts the characters from lo to hi in the set.
func (s *Set) Add(lo, hi rune) {
	for ; lo <= hi && lo < lowEnd; lo = lo | 63 + 1 { // a word of bits at a time
		s.low[lo/64] |= ^uint64(0) << (lo % 64) & (^uint64(0) >> (63 - min(hi, lo|63)%64))
	}
	if lo <= hi {
		s.high = append(s.high, Range{lo, hi})
	}
}

// AddSet puts the members of t in the set.
func (s *Set) AddSet(t *Set) {
	s.low = s.low.Union(t.low)
	s.high = append(s.high, t.high...)
}

// Finish adds the other cases of the members if the mode folds, and then takes
// the complement if negate is set. It returns s.
func (s *Set) Finish(m Mode, negate bool) *Set { return s.FinishMetered(m, negate, new(work.Meter)) }

// FinishMetered is Finish for a set that may be huge. It is useless if the work is stopped.
func (s *Set) FinishMetered(m Mode, negate bool, meter *work.Meter) *Set {
	s.normalize(meter)
	if m.Fold && meter.Err() == nil {
		s.addCases(m)
		s.normalize(meter)
	}
	if negate {
		s.negate()
	}
	s.paginate()
	return s
}

func (s *Set) normalize(meter *work.Meter) {
	if len(s.high) < 2 {
		return
	}
	work.Sort(s.high, func(r Range) rune { return r.Lo }, meter)
	merged := s.high[:1]
	for _, r := range s.high[1:] {
		if last := &merged[len(merged)-1]; r.Lo <= last.Hi+1 {
			last.Hi = max(last.Hi, r.Hi)
		} else {
			merged = append(merged, r)
		}
	}
	s.high = slices.Clone(merged)
}

func (s *Set) negate() {
	for i := range s.low {
		s.low[i] = ^s.low[i]
	}
	gaps := make([]Range, 0, len(s.high)+1)
	next := rune(lowEnd)
	for _, r := range s.high {
		if r.Lo > next {
			gaps = append(gaps, Range{next, r.Lo - 1})
		}
		next = r.Hi + 1
	}
	if next <= Max {
		gaps = append(gaps, Range{next, Max})
	}
	s.high = gaps
}

// Share notes that a finished set will serve all patterns, and returns it.
func (s *Set) Share() *Set {
	s.shared = true
	return s
}

// Shared reports whether Share has been called.
func (s *Set) Shared() bool { return s.shared }

// Complement returns the characters that a finished set lacks.
func (s *Set) Complement() *Set {
	t := Set{low: s.low, high: s.high}
	t.negate()
	t.paginate()
	return &t
}

// Has reports whether c is in the set. None never is.
func (s *Set) Has(c rune) bool {
	if uint32(c) < lowEnd {
		return s.low.Has(byte(c))
	}
	return s.hasHigh(c)
}

// HasByte is Has for a character that is one byte.
func (s *Set) HasByte(b byte) bool { return s.low.Has(b) }

// SpanWide returns the length in bytes and in characters of the members beyond
// ASCII that text starts with, up to so many.
func (s *Set) SpanWide(text string, most int) (width, count int) {
	if index := s.index; index != nil { // the letters of most alphabets take two bytes, and need no call
		for ; count < most && width+1 < len(text); count++ {
			first, second := text[width], text[width+1]
			// This is StartsWithTwoBytes. To slice the text for that call costs 5% on rebar's words-all-russian.
			if first-0xc2 >= 0x1e || second&0xc0 != 0x80 {
				break
			}
			if !index.hasTwoBytes(first, second) {
				return width, count
			}
			width += 2
		}
	}
	for ; count < most && width < len(text) && text[width] >= utf8.RuneSelf; count++ {
		c, n := decode(text[width:])
		if !s.Has(c) {
			break
		}
		width += n
	}
	return width, count
}

// hasTwoBytes reports whether the character that is written with these bytes is a member.
func (x *rangeIndex) hasTwoBytes(first, second byte) bool {
	return x.alphabets[first&31]>>(second&63)&1 != 0
}

func (s *Set) paginate() {
	s.index = nil
	if len(s.high) < minPagedRanges {
		return
	}
	s.index = new(rangeIndex)
	copy(s.index.alphabets[:], s.low[:])
	for _, r := range s.high {
		for c := r.Lo; c <= min(r.Hi, twoByteEnd-1); c++ {
			s.index.alphabets[c/64] |= 1 << (c % 64)
		}
	}
	for page, i := 0, 0; page <= numPages; page++ {
		for i < len(s.high) && s.high[i].Hi < rune(page)<<8 {
			i++
		}
		s.index.pages[page] = uint16(i)
	}
}

func (s *Set) hasHigh(c rune) bool {
	ranges := s.high
	if g, page := s.index, uint32(c)>>8; g != nil && uint32(c) < twoByteEnd {
		return g.alphabets[c>>6]>>(c&63)&1 != 0
	} else if g != nil && page < numPages {
		ranges = ranges[g.pages[page]:min(int(g.pages[page+1])+1, len(ranges))]
	}
	for len(ranges) > 0 {
		switch mid := len(ranges) / 2; {
		case c < ranges[mid].Lo:
			ranges = ranges[:mid]
		case c > ranges[mid].Hi:
			ranges = ranges[mid+1:]
		default:
			return true
		}
	}
	return false
}

// Ranges returns the members as ascending ranges.
func (s *Set) Ranges() []Range {
	var ranges []Range
	for b := range s.low.All() {
		if c, n := rune(b), len(ranges); n > 0 && ranges[n-1].Hi+1 == c {
			ranges[n-1].Hi = c
		} else {
			ranges = append(ranges, Range{c, c})
		}
	}
	return append(ranges, s.high...)
}

// Equal reports whether two finished sets have the same members.
func (s *Set) Equal(t *Set) bool { return s == t || s.low == t.low && slices.Equal(s.high, t.high) }

// Intersects reports whether two finished sets have a member in common.
func (s *Set) Intersects(t *Set) bool {
	for a, b := s.high, t.high; len(a) > 0 && len(b) > 0; {
		switch {
		case a[0].Hi < b[0].Lo:
			a = a[1:]
		case b[0].Hi < a[0].Lo:
			b = b[1:]
		default:
			return true
		}
	}
	return s.low.Intersects(&t.low)
}

// ExtraBytes returns the memory that the set points to.
func (s *Set) ExtraBytes() int {
	size := cap(s.high) * int(unsafe.Sizeof(Range{}))
	if s.index != nil {
		size += int(unsafe.Sizeof(*s.index))
	}
	return size
}

// Weight returns the number of ranges that the set keeps beside its bits.
func (s *Set) Weight() int { return len(s.high) }

// HasAllWide reports whether the set holds every character beyond ASCII.
func (s *Set) HasAllWide() bool {
	return s.low[2]&s.low[3] == 1<<64-1 && len(s.high) == 1 && s.high[0] == Range{lowEnd, Max}
}

// Narrow returns the members that are always one byte of text, and whether
// there are any others.
func (s *Set) Narrow(m Mode) (narrow ByteSet, wide bool) {
	if m.Bytes {
		return s.low, false
	}
	return ByteSet{s.low[0], s.low[1]}, s.low[2]|s.low[3] != 0 || len(s.high) > 0
}

// FirstBytes returns the bytes that a member can start with, and some others.
func (s *Set) FirstBytes(m Mode) ByteSet {
	bytes, wide := s.Narrow(m)
	if !wide {
		return bytes
	}
	lo, hi := rune(utf8.RuneSelf), rune(lowEnd-1)
	if n := len(s.high); n > 0 {
		hi = s.high[n-1].Hi
		if s.low[2]|s.low[3] == 0 {
			lo = s.high[0].Lo
		}
	}
	if hi >= Invalid {
		return bytes.Union(HighBytes)
	}
	// The first bytes of UTF-8 are in the order of their characters, and in one word of the set.
	bytes[3] |= (1<<(leadByte(hi)&63+1) - 1) &^ (1<<(leadByte(lo)&63) - 1)
	return bytes
}

// leadByte returns the first byte of a code point beyond ASCII.
func leadByte(c rune) byte {
	switch {
	case c < 1<<11:
		return 0xc0 | byte(c>>6)
	case c < 1<<16:
		return 0xe0 | byte(c>>12)
	}
	return 0xf0 | byte(c>>18)
}

// String lists the members, or those that it lacks, for a program's listing.
func (s *Set) String() string {
	text := "["
	if s.Has(Invalid) {
		text, s = "[^", s.Complement()
	}
	for _, r := range s.Ranges() {
		text += string(r.Lo)
		if r.Hi > r.Lo {
			text += "-" + string(r.Hi)
		}
	}
	return strings.Trim(strconv.Quote(text+"]"), `"`)
}

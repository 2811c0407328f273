package char

import (
	"cmp"
	"slices"
	"sync"
	"sync/atomic"
	"unicode"
	"unicode/utf8"
)

// Key returns the one character that stands for c and all that the mode takes
// to be the same as c: the least of them.
func (m Mode) Key(c rune) rune {
	if !m.Fold {
		return c
	}
	return m.foldKey(c)
}

func (m Mode) foldKey(c rune) rune {
	switch {
	case 'a' <= c && c <= 'z':
		return c - 'a' + 'A'
	case c < utf8.RuneSelf || m.Bytes:
		return c
	case c < twoByteEnd:
		return rune(keys()[c])
	case 0x2e00 <= c && c < 0xa640: // the scripts of East Asia, which have no cases
		return c
	}
	return leastCase(c)
}

// keys has the Keys of the alphabets that take two bytes, such as Greek and Cyrillic.
var keys = sync.OnceValue(func() *[twoByteEnd]uint16 {
	table := new([twoByteEnd]uint16)
	for c := range table {
		table[c] = uint16(leastCase(rune(c)))
	}
	return table
})

func leastCase(c rune) rune {
	key := c
	for other := unicode.SimpleFold(c); other != c; other = unicode.SimpleFold(other) {
		key = min(key, other)
	}
	return key
}

// Folding returns the mode, ignoring case or heeding it.
func (m Mode) Folding(fold bool) Mode {
	m.Fold = fold
	return m
}

// HasCases reports whether ignoring case would change what text matches.
func (m Mode) HasCases(text string) bool {
	m.Fold = true
	for text != "" {
		c, width := m.First(text)
		if 'a' <= c|0x20 && c|0x20 <= 'z' || c >= utf8.RuneSelf && m.NextCase(c) != c {
			return true
		}
		text = text[width:]
	}
	return false
}

// FoldsWithinASCII reports whether b is in ASCII, and so is any other case that it has.
// The letters k and s are not, because of the Kelvin sign and the long s.
func FoldsWithinASCII(b byte) bool { return b < utf8.RuneSelf && b|0x20 != 'k' && b|0x20 != 's' }

// NextCase steps round the characters that the mode takes to be the same as c.
// It comes back to c in at most four steps.
func (m Mode) NextCase(c rune) rune {
	switch {
	case !m.Fold:
		return c
	case !m.Bytes:
		return unicode.SimpleFold(c)
	case 'a' <= c|0x20 && c|0x20 <= 'z':
		return c ^ 0x20
	}
	return c
}

// FirstBytes returns the bytes that c and its other cases start with.
func (m Mode) FirstBytes(c rune) (bytes ByteSet) {
	var space [utf8.UTFMax]byte
	for other := m.NextCase(c); ; other = m.NextCase(other) {
		bytes.Add(m.Append(space[:0], other)[0])
		if other == c {
			return bytes
		}
	}
}

// Prefix reports whether s starts with the characters of prefix. It returns how
// many bytes of s agree with them.
func (m Mode) Prefix(s, prefix string) (width int, ok bool) {
	for i := 0; i < len(prefix); {
		if width == len(s) {
			return width, false
		}
		if a, b := s[width], prefix[i]; a|b < utf8.RuneSelf {
			if a != b && !(m.Fold && a^b == 0x20 && (a|0x20)-'a' < 26) {
				return width, false
			}
			i, width = i+1, width+1
			continue
		}
		if a, b := s[width:], prefix[i:]; !m.Bytes && StartsWithTwoBytes(a) && a[0] == b[0] && len(b) > 1 && a[1] == b[1] {
			i, width = i+2, width+2
			continue
		}
		want, wantWidth := m.First(prefix[i:])
		c, cWidth := m.First(s[width:])
		if c != want && m.Key(c) != m.Key(want) {
			return width, false
		}
		i, width = i+wantWidth, width+cWidth
	}
	return width, true
}

// Suffix is the mirror of Prefix.
func (m Mode) Suffix(s, suffix string) (width int, ok bool) {
	for suffix != "" {
		want, wantWidth := m.Last(suffix)
		c, cWidth := m.Last(s[:len(s)-width])
		if m.Key(c) != m.Key(want) {
			return width, false
		}
		suffix, width = suffix[:len(suffix)-wantWidth], width+cWidth
	}
	return width, true
}

// singles has the sets of one ASCII character: as it is, in ASCII's cases, and in Unicode's.
var singles [3][utf8.RuneSelf]atomic.Pointer[Set]

// SetOf returns the set of c and its other cases.
func (m Mode) SetOf(c rune) *Set {
	build := func() *Set {
		set := new(Set)
		set.Add(c, c)
		return set.Finish(m, false)
	}
	if c >= utf8.RuneSelf {
		return build()
	}
	shared := &singles[bit(m.Fold)+bit(m.Fold && !m.Bytes)][c]
	if shared.Load() == nil {
		shared.CompareAndSwap(nil, build().Share())
	}
	return shared.Load()
}

// AppendKeys appends s to dst with each character replaced by its Key.
func (m Mode) AppendKeys(dst []byte, s string) []byte {
	for s != "" {
		if b := s[0]; b < utf8.RuneSelf {
			dst = append(dst, byte(m.Key(rune(b))))
			s = s[1:]
			continue
		}
		c, width := m.First(s)
		dst = m.Append(dst, m.Key(c))
		s = s[width:]
	}
	return dst
}

// A casePair is a character and another case of it.
type casePair struct{ c, other rune }

// casePairs lists the pairs whose c is above 255, in order. Folding a range
// walks this list, so it costs no more for a million characters than for 3,000.
var casePairs = sync.OnceValue(func() []casePair {
	var pairs []casePair
	lastCased := rune(unicode.CaseRanges[len(unicode.CaseRanges)-1].Hi)
	for c := rune(lowEnd); c <= lastCased; c++ {
		for other := unicode.SimpleFold(c); other != c; other = unicode.SimpleFold(other) {
			pairs = append(pairs, casePair{c, other})
		}
	}
	return pairs
})

// addCases adds the other cases of every member to a normal set.
func (s *Set) addCases(m Mode) {
	for b := range s.low.All() {
		for c, other := rune(b), m.NextCase(rune(b)); other != c; other = m.NextCase(other) {
			s.Add(other, other)
		}
	}
	if m.Bytes {
		return
	}
	for _, r := range s.high {
		pairs := casePairs()
		i, _ := slices.BinarySearchFunc(pairs, r.Lo, func(p casePair, c rune) int { return cmp.Compare(p.c, c) })
		for ; i < len(pairs) && pairs[i].c <= r.Hi; i++ {
			if other := pairs[i].other; other < r.Lo || other > r.Hi {
				s.Add(other, other)
			}
		}
	}
}

package char

import (
	"cmp"
	"slices"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/lpcregexp/lpcregexp/internal/work"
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
	if 'a' <= c && c <= 'z' {
		return c - 'a' + 'A'
	}
	if c < utf8.RuneSelf {
		return c
	}
	key := c
	for other := m.NextCase(c); other != c; other = m.NextCase(other) {
		key = min(key, other)
	}
	return key
}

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

// Prefix reports whether s starts with the characters of prefix, and how many
// bytes they are there.
func (m Mode) Prefix(s, prefix string, meter *work.Meter) (width int, ok bool) {
	if !m.Fold && len(prefix) > len(s) {
		return 0, false
	}
	for prefix != "" {
		want, wantWidth := m.First(prefix)
		c, cWidth := m.First(s[width:])
		if m.Key(c) != m.Key(want) || !meter.Spend(1) {
			return 0, false
		}
		prefix, width = prefix[wantWidth:], width+cWidth
	}
	return width, true
}

// AppendKeys appends s to dst with each character replaced by its Key.
func (m Mode) AppendKeys(dst []byte, s string) []byte {
	for s != "" {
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

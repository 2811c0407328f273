// Package char says what a character is: how text divides into characters,
// which of them fold together, and what sets and assertions make of them.
package char

import (
	"unicode"
	"unicode/utf8"
)

const (
	// None stands for the lack of a character beyond either end of a text.
	None rune = -1
	// Invalid+b is the character that a byte b is when it is not valid UTF-8.
	// No pattern can spell it, so only negated sets and . hold it.
	Invalid rune = unicode.MaxRune + 1
	// Max is the greatest character.
	Max = Invalid + 0xff
)

// A Mode is the way that one pattern reads characters.
type Mode struct {
	Bytes bool // a character is a byte; classes and folding are ASCII
	Fold  bool // case is ignored
	ASCII bool // classes and words are ASCII, though characters are not bytes
}

// First returns the first character of s and its width, or None and 0.
func (m Mode) First(s string) (rune, int) {
	if s == "" {
		return None, 0
	}
	if s[0] < utf8.RuneSelf || m.Bytes {
		return rune(s[0]), 1
	}
	return decode(s)
}

// decode is First for a character beyond ASCII.
func decode(s string) (rune, int) {
	if StartsWithTwoBytes(s) {
		return rune(s[0]&31)<<6 | rune(s[1]&63), 2
	}
	c, width := utf8.DecodeRuneInString(s)
	if width == 1 {
		c = Invalid + rune(s[0])
	}
	return c, width
}

// StartsWithTwoBytes reports whether the first character of s takes two, as those of most alphabets do.
func StartsWithTwoBytes(s string) bool { return len(s) > 1 && s[0]-0xc2 < 0x1e && s[1]&0xc0 == 0x80 }

// Last returns the last character of s and its width, or None and 0. Valid
// sequences never overlap, so First and Last divide a text in the same places.
func (m Mode) Last(s string) (rune, int) {
	if s == "" {
		return None, 0
	}
	b := s[len(s)-1]
	if b < utf8.RuneSelf || m.Bytes {
		return rune(b), 1
	}
	if len(s) > 1 && StartsWithTwoBytes(s[len(s)-2:]) {
		return decode(s[len(s)-2:])
	}
	c, width := utf8.DecodeLastRuneInString(s)
	if width == 1 {
		c = Invalid + rune(b)
	}
	return c, width
}

// Count returns the number of characters in s.
func (m Mode) Count(s string) int {
	if m.Bytes || IsASCII(s) {
		return len(s)
	}
	return utf8.RuneCountInString(s)
}

// Append appends the encoding of c to dst.
func (m Mode) Append(dst []byte, c rune) []byte {
	switch {
	case m.Bytes:
		return append(dst, byte(c))
	case c >= Invalid:
		return append(dst, byte(c-Invalid))
	}
	return utf8.AppendRune(dst, c)
}

// Align returns the first boundary between characters at or after pos.
func (m Mode) Align(s string, pos int) int {
	if pos < len(s) && int8(s[pos]) < -0x40 { // !utf8.RuneStart, in a form that lets Align be inlined
		pos = m.alignWithin(s, pos)
	}
	return pos
}

func (m Mode) alignWithin(s string, pos int) int {
	for start := pos - 1; start >= 0 && start > pos-utf8.UTFMax; start-- {
		if _, width := m.First(s[start:]); start+width > pos {
			return start + width
		}
	}
	return pos
}

// FinishedLen returns the length of s without the first bytes of a character that it may end in.
// Text that is added to s later cannot change the characters before that.
func (m Mode) FinishedLen(s string) int {
	for start := len(s) - 1; !m.Bytes && start >= max(0, len(s)-utf8.UTFMax+1) && s[start] >= utf8.RuneSelf; start-- {
		if utf8.RuneStart(s[start]) && !utf8.FullRuneInString(s[start:]) {
			return start
		}
	}
	return len(s)
}

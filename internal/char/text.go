package char

import "unicode/utf8"

// A Text is the subject of a search. Positions are byte offsets into S.
type Text struct {
	Mode
	S              string
	Begin          int // where the text starts, as far as assertions can tell
	Origin         int // where \G holds
	NotBOL, NotEOL bool
	SeesAll        bool // a lookbehind, which must hold no assertion, sees past Begin
}

// A View says where a search starts in a text, and how it sees the ends. The fields
// that regexp.Search has too are described there.
type View struct {
	Start                          int // between two characters
	NotBOL, NotEOL, Rest, Anchored bool
	SeesAll                        bool // in spite of Rest, a lookbehind sees the text before Start, as Lua's %f does
}

// See prepares t for a search.
func (t *Text) See(at *View) {
	t.NotBOL = at.NotBOL
	t.NotEOL = at.NotEOL
	t.SeesAll = at.SeesAll
	t.Begin = 0
	t.Origin = at.Start
	if at.Rest {
		t.Begin = at.Start
	}
}

// Floor returns how far back a lookbehind can see.
func (t *Text) Floor() int {
	if t.SeesAll {
		return 0
	}
	return t.Begin
}

// At returns the character at pos and its width, or None and 0 at the end.
func (t *Text) At(pos int) (rune, int) { return t.First(t.S[pos:]) }

// Beside returns the character at pos, or the one before it that a lookbehind sees.
func (t *Text) Beside(pos int, before bool) (c rune) {
	if before {
		c, _ = t.Last(t.S[t.Floor():pos])
	} else {
		c, _ = t.At(pos)
	}
	return c
}

var asciiSides = func() (sides [utf8.RuneSelf]Side) {
	for c := range sides {
		sides[c] = Mode{}.Side(rune(c))
	}
	return sides
}()

// SideOfASCII returns what Text.Before does for a place that follows the ASCII character b.
func SideOfASCII(b byte) Side { return asciiSides[b] }

// Before returns the Side to the left of pos.
func (t *Text) Before(pos int) Side {
	if pos > t.Begin && t.S[pos-1] < utf8.RuneSelf {
		return asciiSides[t.S[pos-1]]
	}
	if pos-2 >= t.Begin && StartsWithTwoBytes(t.S[pos-2:]) {
		return t.sideOfTwoBytes(t.S[pos-2:])
	}
	c, _ := t.Last(t.S[t.Begin:pos])
	return t.sideOrEdge(c, t.NotBOL)
}

// After returns the Side to the right of pos.
func (t *Text) After(pos int) Side {
	if pos < len(t.S) && t.S[pos] < utf8.RuneSelf {
		return asciiSides[t.S[pos]]
	}
	if StartsWithTwoBytes(t.S[pos:]) {
		return t.sideOfTwoBytes(t.S[pos:])
	}
	c, _ := t.At(pos)
	return t.sideOrEdge(c, t.NotEOL)
}

// sideOfTwoBytes returns the Side of the character that s starts with, without decoding it.
func (t *Text) sideOfTwoBytes(s string) Side {
	if !t.Bytes && !t.ASCII && Word.plain().index.hasTwoBytes(s[0], s[1]) {
		return WordChar
	}
	return Other
}

// EndOfWord returns the end of the run of word characters at pos, or some place within it. It reads up to limit.
func (t *Text) EndOfWord(pos, limit int) int {
	rest := t.S[pos:limit]
	n := asciiWords.Span(rest)
	if n < len(rest) && rest[n] >= utf8.RuneSelf && !t.Bytes && !t.ASCII {
		width, _ := Word.plain().SpanWide(rest[n:], len(rest))
		n += width
	}
	return pos + n
}

var asciiWords = func() (table Table) {
	for c, side := range asciiSides {
		table[c] = uint8(bit(side == WordChar))
	}
	return table
}()

func (t *Text) sideOrEdge(c rune, broken bool) Side {
	switch {
	case c != None:
		return t.Side(c)
	case broken:
		return BrokenEdge
	}
	return Edge
}

// Holds reports whether the assertion is true at pos.
func (t *Text) Holds(a Assertion, pos int) bool {
	switch a { // the commonest need not decode a character
	case TextStart:
		return pos == t.Begin && !t.NotBOL
	case TextEnd:
		return pos == len(t.S) && !t.NotEOL
	case WordEdge:
		if s := t.S; pos > t.Begin && uint(pos) < uint(len(s)) && s[pos-1]|s[pos] < utf8.RuneSelf {
			return (asciiSides[s[pos-1]&0x7f] == WordChar) != (asciiSides[s[pos]&0x7f] == WordChar)
		}
	case SearchStart:
		return pos == t.Origin
	case PerlEnd, PerlVeryEnd:
		return (pos == len(t.S) || t.S[pos:] == "\n") && (a == PerlVeryEnd || !t.NotEOL)
	}
	return a.Holds(t.Before(pos), t.After(pos))
}

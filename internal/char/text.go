package char

// A Text is the subject of a search. Positions are byte offsets into S.
type Text struct {
	Mode
	S              string
	Begin          int // where the text starts, as far as assertions can tell
	NotBOL, NotEOL bool
	SeesAll        bool // a lookbehind, which must hold no assertion, sees past Begin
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

// Before returns the Side to the left of pos.
func (t *Text) Before(pos int) Side {
	c, _ := t.Last(t.S[t.Begin:pos])
	return t.sideOrEdge(c, t.NotBOL)
}

// After returns the Side to the right of pos.
func (t *Text) After(pos int) Side {
	c, _ := t.At(pos)
	return t.sideOrEdge(c, t.NotEOL)
}

func (t *Text) sideOrEdge(c rune, broken bool) Side {
	switch {
	case c != None:
		return t.Side(c)
	case broken:
		return BrokenEdge
	}
	return Edge
}

// PlainlyHolds is a part of Holds that is small enough to be inlined.
func (t *Text) PlainlyHolds(a Assertion, pos int) bool {
	return a == TextStart && pos == t.Begin && !t.NotBOL || (a == TextEnd || a == PerlEnd) && pos == len(t.S) && !t.NotEOL
}

// Holds reports whether the assertion is true at pos.
func (t *Text) Holds(a Assertion, pos int) bool {
	switch a { // the commonest need not decode a character
	case TextStart:
		return pos == t.Begin && !t.NotBOL
	case TextEnd:
		return pos == len(t.S) && !t.NotEOL
	case PerlEnd, PerlVeryEnd:
		return (pos == len(t.S) || t.S[pos:] == "\n") && (a == PerlVeryEnd || !t.NotEOL)
	}
	return a.Holds(t.Before(pos), t.After(pos))
}

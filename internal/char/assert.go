package char

import "unicode/utf8"

// A Side is what an assertion needs to know of what lies next to a position.
type Side uint8

const (
	Other        Side = iota // a character that is none of the next three
	WordChar                 // a word character
	Newline                  // a line feed
	FinalNewline             // a line feed that ends the text; only the DFA tells it from others
	Edge                     // an end of the text
	BrokenEdge               // an end of the text that does not end a line: not-BOL or not-EOL
	NumSides
)

// Side returns the Side that the character c is.
func (m Mode) Side(c rune) Side {
	switch {
	case c == '\n':
		return Newline
	case 'a' <= c|0x20 && c|0x20 <= 'z', '0' <= c && c <= '9', c == '_':
		return WordChar
	case c >= utf8.RuneSelf && !m.Bytes && !m.ASCII && Word.plain().Has(c):
		return WordChar
	}
	return Other
}

// Words returns the word characters.
func (m Mode) Words() *Set { return Word.Set(Mode{Bytes: m.Bytes, ASCII: m.ASCII}, false) }

// An Assertion is an atom that matches the null string, in some places only.
type Assertion uint8

const (
	TextStart      Assertion = iota // ^
	TextEnd                         // $
	LineStart                       // ^ with the Newline option
	LineEnd                         // $ with the Newline option
	WordStart                       // [[:<:]]
	WordEnd                         // [[:>:]]
	MudOSWordStart                  // \< as the drivers read it
	MudOSWordEnd                    // \> as the drivers read it
	WordEdge                        // \b
	NotWordEdge                     // \B
	NoWordBefore                    // what the WholeWord option puts first
	NoWordAfter                     // and last
	VeryStart                       // \A, which not-BOL does not affect
	VeryEnd                         // \z, which not-EOL does not affect
	PerlEnd                         // Perl's $, which also holds before a final line feed
	PerlVeryEnd                     // \Z, likewise
	PerlLineStart                   // Perl's ^ with the flag m
	SearchStart                     // \G, which only a Text can tell
	MatchStart                      // \K, which holds everywhere
	NoNewlineAfter                  // what makes a carriage return a whole \R
)

// Holds reports whether the assertion is true between before and after.
func (a Assertion) Holds(before, after Side) bool {
	switch a {
	case TextStart:
		return before == Edge
	case TextEnd:
		return after == Edge
	case LineStart:
		return before == Edge || before == Newline || before == FinalNewline
	case LineEnd:
		return after == Edge || after == Newline || after == FinalNewline
	case VeryStart:
		return before >= Edge
	case VeryEnd:
		return after >= Edge
	case PerlEnd:
		return after == Edge || after == FinalNewline
	case PerlVeryEnd:
		return after >= FinalNewline
	case PerlLineStart:
		return before == Edge || before == Newline && after < Edge
	case WordStart:
		return before != WordChar && after == WordChar
	case WordEnd:
		return before == WordChar && after != WordChar
	case MudOSWordStart:
		return before >= Edge || WordStart.Holds(before, after)
	case MudOSWordEnd:
		return after >= Edge || WordEnd.Holds(before, after)
	case WordEdge:
		return (before == WordChar) != (after == WordChar)
	case NotWordEdge:
		return (before == WordChar) == (after == WordChar)
	case MatchStart:
		return true
	case NoNewlineAfter:
		return after != Newline && after != FinalNewline
	case NoWordBefore:
		return before != WordChar
	}
	return after != WordChar
}

// IsStart reports whether the assertion can hold nowhere after the place where a search starts.
func (a Assertion) IsStart() bool { return a == TextStart || a == VeryStart || a == SearchStart }

// FailsWithinWord reports whether the assertion never holds between two word characters.
func (a Assertion) FailsWithinWord() bool { return a.Sees() == WordChar && a != NotWordEdge }

// IsEnd reports whether the assertion can hold only at the end of the text, or
// before a line feed that ends it.
func (a Assertion) IsEnd() bool { return a == TextEnd || a == VeryEnd || a.Sees() == FinalNewline }

// LooksBack reports whether what lies before a place can matter to the assertion.
func (a Assertion) LooksBack() bool {
	return !a.IsEnd() && a != LineEnd && a != NoWordAfter && a != NoNewlineAfter
}

// Sees returns the kind of character that the assertion tells from the rest,
// or Other if it looks only for the ends of the text.
func (a Assertion) Sees() Side {
	switch a {
	case TextStart, TextEnd, VeryStart, VeryEnd, SearchStart, MatchStart:
		return Other
	case PerlEnd, PerlVeryEnd:
		return FinalNewline
	case LineStart, LineEnd, PerlLineStart, NoNewlineAfter:
		return Newline
	}
	return WordChar
}

// String says in plain words where the assertion holds.
func (a Assertion) String() string {
	return [...]string{
		TextStart:      "the start of the text",
		TextEnd:        "the end of the text",
		LineStart:      "the start of a line",
		LineEnd:        "the end of a line",
		WordStart:      "the start of a word",
		WordEnd:        "the end of a word",
		MudOSWordStart: "the start of a word or of the text",
		MudOSWordEnd:   "the end of a word or of the text",
		WordEdge:       "the edge of a word",
		NotWordEdge:    "a place that is not the edge of a word",
		NoWordBefore:   "a place with no word character before it",
		NoWordAfter:    "a place with no word character after it",
		VeryStart:      "the start of the text",
		VeryEnd:        "the end of the text",
		PerlEnd:        "the end of the text, or before a line feed that ends it",
		PerlVeryEnd:    "the end of the text, or before a line feed that ends it",
		PerlLineStart:  "the start of a line",
		SearchStart:    "the place where the search starts, or the last match ended",
		MatchStart:     "the place where the match is said to start",
		NoNewlineAfter: "a place with no line feed after it",
	}[a]
}

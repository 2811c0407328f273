package char

import "unicode/utf8"

// A Side is what an assertion needs to know of what lies next to a position.
type Side uint8

const (
	Other      Side = iota // a character that is none of the next two
	WordChar               // a word character
	Newline                // a line feed
	Edge                   // an end of the text
	BrokenEdge             // an end of the text that does not end a line: not-BOL or not-EOL
	NumSides
)

// Side returns the Side that the character c is.
func (m Mode) Side(c rune) Side {
	switch {
	case c == '\n':
		return Newline
	case 'a' <= c|0x20 && c|0x20 <= 'z', '0' <= c && c <= '9', c == '_':
		return WordChar
	case c >= utf8.RuneSelf && Word.Set(m).Has(c):
		return WordChar
	}
	return Other
}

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
)

// Holds reports whether the assertion is true between before and after.
func (a Assertion) Holds(before, after Side) bool {
	switch a {
	case TextStart:
		return before == Edge
	case TextEnd:
		return after == Edge
	case LineStart:
		return before == Edge || before == Newline
	case LineEnd:
		return after == Edge || after == Newline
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
	case NoWordBefore:
		return before != WordChar
	}
	return after != WordChar
}

// Sees returns the kind of character that the assertion tells from the rest,
// or Other if it looks only for the ends of the text.
func (a Assertion) Sees() Side {
	switch a {
	case TextStart, TextEnd:
		return Other
	case LineStart, LineEnd:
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
	}[a]
}

package trigger

import (
	"math"
	"strings"

	"github.com/lpcregexp/lpcregexp/internal/ansi"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// Visible returns a line without its escape sequences. Those are ECMA-48's: CSI, a control
// string such as OSC, and short ones such as ESC ( B. One that is cut off is invisible too.
// A control string ends with its terminator or BEL, or else before CAN, SUB, LF or another ESC.
//
// Other control characters, such as CR, are kept, though most triggers do not see them.
func Visible(line string) string {
	if strings.IndexByte(line, '\x1b') < 0 {
		return line
	}
	var view ansi.View
	view.Read(line, ansi.HideEscapes, new(work.Meter))
	return view.Text
}

// A Style is how a terminal shows a character. The zero Style is the terminal's default.
// Styles can be compared with ==.
type Style struct {
	// Foreground and Background are SGR parameters, such as "31" or "38;5;208"; "" is the default.
	Foreground, Background string

	Bold, Faint, Italic, Underline, Blink, Reverse bool

	rest string // the other SGR parameters
	link string // from OSC 8
}

func (s *Style) set(d *ansi.Description) {
	s.Foreground = d.Foreground
	s.Background = d.Background
	s.rest = d.Rest
	s.link = d.Link
	s.Bold = d.Bold
	s.Faint = d.Faint
	s.Italic = d.Italic
	s.Underline = d.Underline
	s.Blink = d.Blink
	s.Reverse = d.Reverse
}

func (s *Style) forANSI() ansi.Style {
	d := ansi.Description{
		Foreground: s.Foreground, Background: s.Background, Rest: s.rest, Link: s.link,
		Bold: s.Bold, Faint: s.Faint, Italic: s.Italic, Underline: s.Underline, Blink: s.Blink, Reverse: s.Reverse,
	}
	return d.Style()
}

// A Paint lays a style over a range of a line, for [Line.Render]. The offsets are as in
// [Hit.Spans]. A Paint that does not lie within the line is passed over.
type Paint struct {
	Start, End int
	// SGR is parameters such as "1;33", for bold yellow. A Paint with anything else is passed over.
	SGR string
}

// An Edit puts Text in place of a range of a line. The offsets are as in [Hit.Spans].
type Edit struct {
	Start, End int
	Text       string
}

// Rewrite makes the edits. Each new text starts in the style of the first character
// that it replaces, and may have colours and links of its own. Every other character keeps
// its style, and so does the next line. Only SGR and OSC 8 links are put back: if a new text
// moves the cursor, or changes the character set or a mode, that lasts.
//
// Of two edits that overlap, the earlier in the list wins. One that does not lie
// within the line, such as that of a group that took no part, is passed over.
//
// The line is all that Rewrite knows. If a new text changes something, such as the colour,
// that an earlier line had set, that goes back to the terminal's default. [Line.Render] knows more.
func Rewrite(line string, edits []Edit) string { return render(&ansi.Line{Text: line}, edits, nil) }

func render(line *ansi.Line, edits []Edit, paints []Paint) string {
	ownEdits := make([]ansi.Edit, len(edits))
	ownPaints := make([]ansi.Paint, len(paints))
	for i, e := range edits {
		ownEdits[i] = ansi.Edit(e)
	}
	for i, p := range paints {
		ownPaints[i] = ansi.Paint(p)
	}
	return line.Render(ownEdits, ownPaints, math.MaxInt, new(work.Meter))
}

package trigger

import (
	"github.com/lpcregexp/lpcregexp/internal/ansi"
	"github.com/lpcregexp/lpcregexp/internal/core"
)

// Visible returns a line without its escape sequences. Those are ECMA-48's: CSI, a
// control string such as OSC up to its terminator or BEL, and short ones such as
// ESC ( B. One that is cut off is invisible too.
func Visible(line string) string {
	if !ansi.HasEscapes(line) {
		return line
	}
	var view ansi.View
	view.Read(line)
	return core.AsString(view.Text)
}

// An Edit puts Text in place of a range of a line. The offsets are as in [Hit.Spans].
type Edit struct {
	Start, End int
	Text       string
}

// Rewrite makes the edits. Each new text starts in the style of the first character
// that it replaces, and may have colours of its own. Every other character keeps its
// style, and so does the next line.
//
// Of two edits that overlap, the earlier in the list wins. One that does not lie
// within the line, such as that of a group that took no part, is passed over.
//
// The line is all that Rewrite knows. If a new text changes something, such as the
// colour, that an earlier line had set, that goes back to the terminal's default.
func Rewrite(line string, edits []Edit) string {
	own := make([]ansi.Edit, len(edits))
	for i, e := range edits {
		own[i] = ansi.Edit(e)
	}
	return ansi.Rewrite(line, own)
}

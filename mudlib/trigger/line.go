package trigger

import (
	"iter"

	"github.com/lpcregexp/lpcregexp/internal/ansi"
	"github.com/lpcregexp/lpcregexp/internal/table"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// A Line is one line of a [Stream], or one piece of a line that is longer than [Config.MaxLine].
type Line struct {
	// Text is the line as it came, with its line end. The Texts of all lines together are the input.
	Text string
	// Prompt says that [Stream.Flush] has ended it, or that the next line is written over it.
	Prompt bool
	// EndsPrompt says that it is the bare line end straight after a prompt. Gag it if you gagged the prompt.
	EndsPrompt bool
	// Style is the style in force where it starts.
	Style Style
	// Hits is what has fired on it, in order.
	Hits []Hit
}

// set fills in all but the Hits.
func (l *Line) set(from *table.Line) {
	l.Text = from.Text
	l.Prompt = from.Prompt
	l.EndsPrompt = from.EndsPrompt
	l.Style.set(&from.Style)
}

// Runs yields the visible text of a range of Text, cut wherever the style changes. That is the text
// without its escape sequences, its line end, and the other controls that a trigger does not see.
// A range is cut down to the part within the line, so the span of a group that took no part yields nothing.
func (l Line) Runs(start, end int) iter.Seq2[string, Style] {
	return func(yield func(string, Style) bool) {
		end := min(end, len(l.Text))
		if max(start, 0) >= end {
			return
		}
		var meter work.Meter
		st := l.Style.forANSI()
		from := st.Advance(l.Text, 0, max(start, 0), &meter)
		for text, d := range st.Runs(l.Text, from, end, &meter) {
			var style Style
			style.set(&d)
			if !yield(text, style) {
				return
			}
		}
	}
}

// StyleAt returns the style in force at an offset in Text, such as the start of a span.
func (l Line) StyleAt(offset int) (style Style) {
	st := l.Style.forANSI()
	st.Advance(l.Text, 0, max(0, min(offset, len(l.Text))), new(work.Meter))
	var d ansi.Description
	st.Describe(&d, nil)
	style.set(&d)
	return style
}

// Render returns the line with the edits made and the paints laid on. A terminal shows every
// other character, on this line and on later ones, as it would have. Edits are as for [Rewrite].
//
// A paint keeps the text and every attribute that it does not set, and lasts through any reset
// within its range. Where two paints set the same attribute, the later in the list wins. The
// new text of an edit has the paints of the first character that it replaces.
func (l Line) Render(edits []Edit, paints []Paint) string {
	return render(&ansi.Line{Text: l.Text, Style: l.Style.forANSI()}, edits, paints)
}

// Gag returns what must still be sent to the terminal if the line is hidden. That is
// the escape sequences that later lines depend on, such as a reset of the colour, and
// whatever moves the cursor or erases before its first visible character.
func (l Line) Gag() string { return ansi.Gag(l.Text, new(work.Meter)) }

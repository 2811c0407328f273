package trigger

import (
	"context"

	"github.com/lpcregexp/lpcregexp/internal/ansi"
	"github.com/lpcregexp/lpcregexp/internal/reuse"
	"github.com/lpcregexp/lpcregexp/internal/table"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// A Stream is the text of one connection. It cuts that into lines, keeps track of the colours
// from each line to the next, and remembers what triggers with Lines or After need. How the
// text is divided among the calls of Write never changes the lines or their hits.
//
// Any number of streams may share a table, and each serves one goroutine. When Next has
// no more lines, a Stream holds under 1 KiB beyond what those triggers need.
type Stream struct {
	inner table.Connection
}

// NewStream returns a Stream that has had no text, in the terminal's default style.
func (t *Table) NewStream() *Stream {
	s := new(Stream)
	s.inner.Init(&t.inner)
	return s
}

// Write adds any bytes, cut anywhere. It keeps a copy until [Stream.Next] has given
// them as lines, and it never fails. The host must have taken out telnet's commands.
func (s *Stream) Write(p []byte) (int, error) {
	s.inner.Write(reuse.AsString(p))
	return len(p), nil
}

// Flush says that the unfinished line is a prompt, and is complete. Call it at telnet's GA
// or EOR, or after a pause. An unfinished escape sequence or UTF-8 character is left out of
// the prompt, and waits for its rest.
func (s *Stream) Flush() { s.inner.Flush() }

// Next matches the next complete line, or reports false if there is none yet. It takes one
// line at a time, so a change to the table holds from the next call on.
//
// A line ends at LF. Triggers see it as in [Table.Match], except that only Raw ones ever see
// control characters. No trigger sees a bare line end straight after a prompt.
//
// If a trigger gives up at a limit, Next gives the line with the hits of the others, and an
// error as Match does. If ctx is done, it reports false with that error. The line then
// stays in the stream, and the next call tries it again.
func (s *Stream) Next(ctx context.Context) (line Line, ok bool, err error) {
	var next table.Line
	ok, failures, err := s.inner.Next(ctx, &next, func(r *table.Result) { line.Hits = hitsOf(r) })
	line.Text, line.Prompt = next.Text, next.Prompt
	if ok {
		line.Style.set(&next.Style)
		return line, true, errorOf(failures)
	}
	return Line{}, false, err
}

// A Line is one line of a [Stream], or one piece of a line that is longer than [Config.MaxLine].
type Line struct {
	// Text is the line as it came, with its line end. The Texts of all lines together are the input.
	Text string
	// Prompt says that [Stream.Flush] has ended it.
	Prompt bool
	// Style is the style in force where it starts.
	Style Style
	// Hits is what has fired on it, in order.
	Hits []Hit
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
// the escape sequences that later lines depend on, such as a reset of the colour.
func (l Line) Gag() string { return ansi.Gag(l.Text, new(work.Meter)) }

package trigger

import (
	"context"

	"github.com/lpcregexp/lpcregexp/internal/public"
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
// the prompt, and waits for its rest; see [Config.Bytes] for other encodings.
func (s *Stream) Flush() { s.inner.Flush() }

// Next matches the next complete line, or reports false if there is none yet. It takes one
// line at a time, so a change to the table holds from the next call on.
//
// A line ends at LF. It also ends, as a prompt, where the server writes over it with a CR and an erase such as ESC [ K.
// Triggers see it as in [Table.Match], except that only Raw ones ever see
// control characters. No trigger sees a bare line end straight after a prompt.
//
// If a trigger gives up at a limit, Next gives the line with the hits of the others, and an
// error as Match does. If ctx is done, it reports false with that error. The line then
// stays in the stream, and the next call tries it again.
func (s *Stream) Next(ctx context.Context) (line Line, ok bool, err error) {
	return s.NextFunc(ctx, nil)
}

// NextFunc is like [Stream.Next], but an action decides on each hit. If ctx ends after the action
// has begun, the later hits are skipped, and the line is given with the error.
func (s *Stream) NextFunc(ctx context.Context, act Action) (line Line, ok bool, err error) {
	var next table.Line
	ok, failures, err := s.inner.Next(ctx, &next, func(r *table.Result) { line.Hits = offer(r, &next, act) })
	if !ok {
		return Line{}, false, public.Error(err)
	}
	line.set(&next)
	return line, true, errorOf(failures, err)
}

// KeepOpen makes the latest hit of a trigger count for so many lines after this one, for all the triggers that come
// After it, whatever their Within. 0 closes it. If the stream holds no such hit, their Before has only its ID.
//
// Within an [Action], this line is the one being matched, and the call takes effect when
// that is done. Elsewhere it is the latest line that Next has given.
func (s *Stream) KeepOpen(id ID, lines int) { s.inner.KeepOpen(uint64(id), lines) }

// Pending returns the unfinished line so far, for a host to draw: what [Stream.Flush] would make a
// prompt of. It has no Hits, because it matches nothing, and it changes nothing.
func (s *Stream) Pending() (line Line) {
	var pending table.Line
	s.inner.Pending(&pending, new(work.Meter))
	line.set(&pending)
	return line
}

package regexp

import (
	"context"
	"io"

	"github.com/lpcregexp/lpcregexp/internal/core"
	"github.com/lpcregexp/lpcregexp/internal/stream"
)

// A Stream finds the matches in a text that arrives in pieces. However the text is cut, the
// matches and their groups are those that [Regexp.Scan] finds in the whole of it.
//
// A match is given as soon as no more text could change it. The pattern "Password: " needs no
// byte after it, while \d+, \b and $ need the next character, or Close.
//
// The total time is linear in the text, even if it arrives a byte at a time. When Next has no
// more matches, the Stream holds only about the text from [Stream.Settled] on. If that is more
// than [Options.MaxMemory], Next fails with [ESPACE]. A Stream serves one goroutine.
type Stream struct {
	inner stream.Matcher
}

// NewStream returns a Stream that is given its text with Write. It fails with [INVARG], and names
// the construct, if the pattern has lookaround (or Lua's %f), an atomic group, a possessive
// repetition, a back-reference, \G or %b.
func (re *Regexp) NewStream() (*Stream, error) { return re.newStream(nil) }

// ScanReader is like [Regexp.NewStream], but Next reads from r when it needs more text, and the
// text ends at [io.EOF]. The Stream reads ahead, so r is of no use for the text after a match.
//
// Next returns when its context is done, even if r is blocked. That Read is then left running,
// and the next call of Next takes its result. Close r to end it. A panic in Read reaches the caller of Next.
func (re *Regexp) ScanReader(r io.Reader) (*Stream, error) {
	if r == nil {
		return nil, ours(core.Invalid("", "the reader is nil"))
	}
	return re.newStream(r)
}

func (re *Regexp) newStream(r io.Reader) (*Stream, error) {
	s := new(Stream)
	if err := s.inner.Init(re.core(), r); err != nil {
		return nil, ours(err)
	}
	return s, nil
}

// Write adds a copy of p to the text. It does no searching, so call Next between writes, or the
// Stream must hold them all. It fails after Close, after [ESPACE], and on a Stream that has a reader.
func (s *Stream) Write(p []byte) (int, error) {
	n, err := s.inner.Write(p)
	return n, ours(err)
}

// Close says that the text has ended. Next then gives the matches that were waiting for more text.
// It does not close a reader, and it always returns nil.
func (s *Stream) Close() error {
	s.inner.Close()
	return nil
}

// Next moves to the next match. It reports false if more text is needed, at the end of the
// text, or on an error, which [Stream.Err] then returns.
func (s *Stream) Next(ctx context.Context) bool { return s.inner.Next(core.Limited(ctx)) }

// Spans returns the start and the end of the current match, and then of each group, as offsets
// from the start of the stream. A group that took no part has -1. The result is valid until the
// next call of Next, and is nil if there is no current match.
func (s *Stream) Spans() []int64 { return s.inner.Spans() }

// Groups returns a copy of the text of the current match, and then of each group. A group that
// took no part has "". It is nil if there is no current match.
func (s *Stream) Groups() []string { return s.inner.Groups() }

// Settled returns an offset before which no match that is still to come starts. It never goes back.
// When Next has asked for more text, it is where the earliest match that is still possible would start.
// A filter can pass on all the text before it.
func (s *Stream) Settled() int64 { return s.inner.Settled() }

// Err returns why the last call of Next failed, or nil if it only needs more text or is at the end.
//
// A reader's error comes after all the matches that were final without more text. After the error
// of a context, or a reader's timeout, Next may be called again, and nothing is lost. Any other
// error ends the Stream.
func (s *Stream) Err() error { return ours(s.inner.Err()) }

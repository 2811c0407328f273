package ansi

import (
	"strings"

	"github.com/lpcregexp/lpcregexp/internal/reuse"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// A Stripper takes the escape sequences out of a text that arrives in pieces. It holds only a few bytes, however long a sequence is.
type Stripper struct {
	// Keeps makes the Stripper leave the sequences in the text. It then only delays an unfinished
	// sequence, until that is finished or is longer than maxHeldBack bytes.
	Keeps bool

	open string // the unfinished sequence that the latest piece ended in; without Keeps, only its standIn
}

// maxHeldBack is more than the usual sequences have, a title's or a link's included.
const maxHeldBack = 1 << 10

// Strip adds what is left of the next piece to a queue.
func (s *Stripper) Strip(out *reuse.Queue, piece string) {
	var meter work.Meter
	text := s.open + piece
	s.open = ""
	for {
		start := strings.IndexByte(text, esc)
		if start < 0 {
			out.Push(text)
			return
		}
		n, end := shortSGRLen(text[start:]), whole
		if n == 0 {
			n, end = scanSequence(text[start:], &meter)
		}
		kept := start
		switch sequence := text[start:][:n]; {
		case s.Keeps && (end != unfinished || n > maxHeldBack):
			kept += n
		case s.Keeps:
			s.open = strings.Clone(sequence)
		case end == unfinished:
			s.open = standIn(sequence)
		}
		out.Push(text[:kept])
		text = text[start+n:]
	}
}

// standIn returns an unfinished sequence without its middle. Only its first two bytes and its last say what would finish it.
func standIn(sequence string) string {
	if len(sequence) <= 2 {
		return strings.Clone(sequence)
	}
	return sequence[:2] + sequence[len(sequence)-1:]
}

// End says that the text has ended, so an unfinished sequence will stay so.
func (s *Stripper) End(out *reuse.Queue) {
	if s.Keeps {
		out.Push(s.open)
	}
	s.open = ""
}

package ansi

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/reuse"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// A Splitter cuts the bytes of a connection into lines. Its lines depend only on the bytes and on
// where Flush was called, never on how the bytes were divided among the calls of Write. It
// reads each byte a bounded number of times.
type Splitter struct {
	maxLine int
	mode    char.Mode
	queue   reuse.Queue // the bytes that are in no line yet
	taken   int64       // how many bytes came before those

	flushes   []int64 // the offsets at which Flush was called
	nextFlush int     // the index of the first that no line has reached

	searched int  // the first so many bytes of the queue hold no end of a line
	walked   int  // how far walkTo has read the queue; that offset is not within an escape sequence
	hasText  bool // the bytes before walked include some that a player sees

	// If the queue is known to start with an unfinished escape sequence:
	introducer byte // the byte after its ESC, or else 0
	scanned    int  // so many bytes of the queue do not end it
	cut        bool // its first bytes have been given already, because it is longer than maxLine
}

// A Piece is the next line, while that is still in the Splitter.
type Piece struct {
	Text       string // valid until the next call of a method of the Splitter
	Prompt     bool   // a Flush has ended it, or the next line is written over it
	InSequence bool   // it is a part of one escape sequence that is longer than a line may be

	goesOn bool // that sequence does not end in it
}

// Init sets the length past which a line is given in pieces, and whether a character is a byte.
// A piece can always hold one character.
func (s *Splitter) Init(maxLine int, bytes bool) {
	s.maxLine = max(maxLine, utf8.UTFMax)
	s.mode.Bytes = bytes
}

// Write adds bytes.
func (s *Splitter) Write(text string) { s.queue.Push(text) }

// IsEmpty reports whether every byte has been taken.
func (s *Splitter) IsEmpty() bool { return s.queue.Len() == 0 }

// Flush says that the bytes so far are a whole line, though they have no line end.
func (s *Splitter) Flush() {
	end := s.taken + int64(s.queue.Len())
	if n := len(s.flushes); s.queue.Len() > 0 && (n == 0 || s.flushes[n-1] < end) {
		s.flushes = append(s.flushes, end)
	}
}

// Peek returns the next line. Its Text is empty if no line is complete. It is useless if the work is stopped.
func (s *Splitter) Peek(meter *work.Meter) Piece {
	for {
		text := s.queue.Text()
		flushed := len(s.flushes) > 0 && s.flushes[s.nextFlush]-s.taken <= int64(s.maxLine)
		tooLong := !flushed && len(text) > s.maxLine
		if flushed {
			text = text[:s.flushes[s.nextFlush]-s.taken]
		} else if tooLong {
			text = text[:s.maxLine]
		}
		if p := s.firstPiece(text, flushed, tooLong, meter); p.Text != "" || !meter.Spend(1) {
			return p
		}
		if !flushed {
			s.queue.Shrink()
			return Piece{}
		}
		s.dropFlush() // it came within a sequence or a character, and nothing stands before that
	}
}

// firstPiece is Peek within a text that ends at a Flush, at maxLine, or else with the queue.
func (s *Splitter) firstPiece(text string, flushed, tooLong bool, meter *work.Meter) Piece {
	if s.introducer != 0 {
		n, end := scanRest(s.introducer, text, s.scanned, meter)
		switch {
		case meter.Err() != nil:
			return Piece{}
		case end == unfinished:
			return s.unfinishedSequence(text, tooLong)
		case s.cut && n > 0:
			return Piece{Text: text[:n], InSequence: true}
		}
		s.introducer, s.cut = 0, false
	}
	lf := strings.IndexByte(text[s.searched:], '\n')
	if lf >= 0 {
		text = text[:s.searched+lf+1]
	}
	switch prompt := s.overwrittenLen(text, meter); {
	case prompt > 0:
		return Piece{Text: text[:prompt], Prompt: true}
	case lf >= 0 || meter.Err() != nil:
		return Piece{Text: text}
	}
	s.searched = len(text)
	if !flushed && !tooLong {
		return Piece{}
	}
	if n := finishedLen(text, s.mode, meter); n > 0 || meter.Err() != nil || len(text) < 3 || text[0] != esc {
		return Piece{Text: text[:n], Prompt: flushed}
	}
	s.introducer = text[1]
	return s.unfinishedSequence(text, tooLong)
}

// A server takes its prompt back with a CR and then any of these sequences, or with eraseAll and then a CR.
const (
	eraseAll   = "\x1b[2K"
	eraseRest  = "\x1b[K"
	eraseRest0 = "\x1b[0K"
)

// takesBackAt returns where the CR at an offset and its erase start, or -1 if it has no erase.
func takesBackAt(text string, cr int) int {
	switch after := text[cr+1:]; {
	case strings.HasSuffix(text[:cr], eraseAll):
		return cr - len(eraseAll)
	case strings.HasPrefix(after, eraseRest) || strings.HasPrefix(after, eraseRest0) || strings.HasPrefix(after, eraseAll):
		return cr
	}
	return -1
}

// Overwrites reports whether a line takes back what stood on its row before it, ahead of any text of its own.
func Overwrites(line string, meter *work.Meter) bool {
	head := line[:firstVisible(line, 0, meter)]
	for i := 0; i < len(head) && meter.Spend(1); i++ {
		if head[i] == '\r' && takesBackAt(head, i) >= 0 {
			return true
		}
	}
	return false
}

// overwrittenLen returns the length of the prompt that the rest of a line is written over, or 0.
func (s *Splitter) overwrittenLen(text string, meter *work.Meter) int {
	for pos := max(s.searched-len(eraseAll), 0); pos < len(text); pos++ {
		i := strings.IndexByte(text[pos:], '\r')
		if i < 0 || !meter.Spend(8) {
			break
		}
		pos += i
		if at := takesBackAt(text, pos); at > 0 && s.walkTo(text, at, meter) && s.hasText {
			return at
		}
	}
	return 0
}

// walkTo reads on to an offset, and reports whether that lies in no escape sequence.
func (s *Splitter) walkTo(text string, offset int, meter *work.Meter) bool {
	for s.walked < offset && meter.Spend(4) {
		next, isText := s.walked+1, !isHidden(text[s.walked])
		if text[s.walked] == esc {
			n, _ := scanSequence(text[s.walked:], meter)
			next = s.walked + n
		} else if isText {
			next = nextEscape(text[:offset], s.walked, meter)
		}
		if meter.Err() == nil {
			s.walked = next
			s.hasText = s.hasText || isText
		}
	}
	return s.walked == offset
}

// Unfinished returns the bytes that come before the unfinished line, and that line as a Flush would give it.
func (s *Splitter) Unfinished(meter *work.Meter) (before, line string) {
	trial := &Splitter{maxLine: s.maxLine, mode: s.mode, taken: s.taken, introducer: s.introducer, scanned: s.scanned, cut: s.cut}
	trial.flushes = slices.Clone(s.flushes[s.nextFlush:])
	text := s.queue.Text()
	trial.Write(text)
	for p := trial.Peek(meter); p.Text != "" && meter.Err() == nil; p = trial.Peek(meter) {
		trial.Take(p)
	}
	trial.Flush()
	start := int(trial.taken - s.taken)
	if p := trial.Peek(meter); !p.InSequence {
		line = text[start:][:len(p.Text)]
	}
	return text[:start], line
}

// unfinishedSequence is firstPiece for a text that is all within one escape sequence.
func (s *Splitter) unfinishedSequence(text string, tooLong bool) Piece {
	text = strings.TrimSuffix(text, "\x1b") // what that means depends on the byte after it
	s.scanned = len(text)
	if !tooLong {
		return Piece{}
	}
	return Piece{Text: text, InSequence: true, goesOn: true}
}

// maxKeptFlushes is the room that an idle connection keeps. A host that reads as it flushes needs room for one.
const maxKeptFlushes = 4

func (s *Splitter) dropFlush() {
	s.nextFlush++
	if s.nextFlush == len(s.flushes) {
		s.flushes = s.flushes[:0]
		s.nextFlush = 0
		if cap(s.flushes) > maxKeptFlushes {
			s.flushes = nil
		}
	}
}

// Take removes the line that Peek gave.
func (s *Splitter) Take(p Piece) {
	s.cut = p.goesOn
	if !s.cut {
		s.introducer = 0
	}
	s.queue.Drop(len(p.Text))
	s.taken += int64(len(p.Text))
	s.searched = 0
	s.scanned = 0
	s.walked = 0
	s.hasText = false
	for len(s.flushes) > 0 && s.flushes[s.nextFlush] <= s.taken {
		s.dropFlush()
	}
}

package table

import (
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// This file is what a loose trigger sees. A character is seen as ASCII letters or digits if that
// is its NFKD form without the combining marks, as it is for é, ｅ and ⓔ. Format characters are not
// seen, nor are the marks that follow an ASCII letter. Every other character is as it is.

// stepsToLoosen is about what it takes to look one character up in Unicode's tables.
const stepsToLoosen = 16

// loosen makes l the loose view of a text. If the work is stopped, that is of only a part.
func (l *layer) loosen(text string, meter *work.Meter) {
	l.start(text)
	var space [16]byte
	for pos := nextBeyondASCII(text, 0, meter); pos < len(text) && meter.Spend(stepsToLoosen); pos = nextBeyondASCII(text, pos, meter) {
		c, width := utf8.DecodeRuneInString(text[pos:])
		if plain := appendPlainForm(space[:0], text[pos:pos+width]); plain != nil || unicode.Is(unicode.Cf, c) {
			l.replace(pos, pos+width, plain, meter)
		} else if unicode.IsMark(c) {
			l.attachMark(pos, pos+width, meter)
		}
		pos += width
	}
	l.finish(meter)
}

// isShortASCII reports whether a text is all ASCII, and so has nothing to loosen. It reports false for a
// text that is too long to read without checking the deadline.
func isShortASCII(text string) bool { return len(text) <= 4*work.Interval && char.IsASCII(text) }

// nextBeyondASCII returns the offset of the first byte from pos on that is not ASCII. It returns
// len(text) if there is none, or if the work is stopped.
func nextBeyondASCII(text string, pos int, meter *work.Meter) int {
	const chunk = 128
	for pos < len(text) && text[pos] < utf8.RuneSelf {
		end := min(pos+chunk, len(text))
		if !meter.Spend(chunk / 8) {
			return len(text)
		}
		if char.IsASCII(text[pos:end]) {
			pos = end
		}
		for pos < end && text[pos] < utf8.RuneSelf {
			pos++
		}
	}
	return pos
}

// appendPlainForm appends the ASCII letters and digits that a character is seen as. It returns nil if there are none.
func appendPlainForm(dst []byte, character string) []byte {
	for _, c := range string(norm.NFKD.PropertiesString(character).Decomposition()) {
		switch {
		case isLetter(c) || '0' <= c && c <= '9':
			dst = append(dst, byte(c))
		case !unicode.IsMark(c):
			return nil
		}
	}
	if len(dst) == 0 {
		return nil
	}
	return dst
}

func isLetter(c rune) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' }

// attachMark makes the mark at a range of the source a part of the character that is seen before it, if
// that is an ASCII letter. A span that covers the letter then covers the mark.
func (l *layer) attachMark(from, to int, meter *work.Meter) {
	if l.copied < from { // what comes before is as it is
		if letter := l.source[from-1]; isLetter(rune(letter)) {
			l.replace(from-1, to, []byte{letter}, meter)
		}
		return
	}
	end := len(l.buffer)
	if end == 0 || !isLetter(rune(l.buffer[end-1])) {
		return
	}
	// Format characters may lie between the two. They become a part of the letter too.
	letter := change{start: end - 1, end: end, to: to}
	for n := len(l.changes); n > 0 && l.changes[n-1].end == end; n-- {
		last := l.changes[n-1]
		l.changes = l.changes[:n-1]
		if last.start < end {
			letter.start, letter.from = last.start, last.from
			break
		}
		letter.from = last.from - 1
	}
	l.changes = append(l.changes, letter)
	l.copied = to
}

// looseText returns what a loose trigger sees of a text, for the literals of its pattern.
func looseText(text string, meter *work.Meter) string {
	var l layer
	l.loosen(text, meter)
	return l.text
}

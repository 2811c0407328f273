// Package ansi reads the escape sequences of ECMA-48, which terminals use for colour. It lets
// patterns see only the text that a player sees, and it edits, paints and hides lines without
// changing how any other text looks.
//
//   - sequence.go finds where an escape sequence ends.
//   - view.go strips a line, and maps offsets back to it.
//   - sgr.go reads the parameters that set colours, and style.go tracks what they have set.
//     description.go gives a style to users, and runs.go a line's text by style.
//   - render.go writes a line with its edits and paints, and gag.go what is left of a hidden line.
//   - splitter.go cuts a connection's bytes into lines, and stripper.go takes the sequences out of them.
package ansi

import (
	"math/bits"
	"strings"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// The C0 controls that mean something here.
const (
	bel      = '\a'
	shiftOut = '\x0e'
	shiftIn  = '\x0f'
	can      = '\x18'
	sub      = '\x1a'
	esc      = '\x1b'
)

// An ending says how an escape sequence ends.
type ending uint8

const (
	whole      ending = iota // with its final byte or its terminator
	broken                   // before a byte that it cannot hold
	unfinished               // with the text, so more text may finish it
)

// scanSequence returns the length of the escape sequence that text starts with, and how it ends.
// If the work is stopped, the sequence is all of the text.
func scanSequence(text string, meter *work.Meter) (n int, end ending) {
	switch {
	case len(text) == 1:
		return 1, unfinished
	case text[1] == '[' || startsControlString(text[1]):
		return scanRest(text[1], text, 2, meter)
	}
	return scanRest(text[1], text, 1, meter)
}

// shortSGRLen returns the length of the sequence that text starts with, if that is SGR of a usual
// length, or else 0. Nearly all sequences are, and this is inlined where scanSequence is two calls.
func shortSGRLen(text string) int {
	text = text[:min(len(text), 64)]
	n := 2
	for n < len(text) && text[n]-'0' <= ';'-'0' {
		n++
	}
	if n < len(text) && text[n] == 'm' && text[1] == '[' {
		return n + 1
	}
	return 0
}

// startsControlString reports whether ESC and this byte start OSC, DCS, SOS, PM or APC.
func startsControlString(c byte) bool {
	return c == ']' || c == 'P' || c == 'X' || c == '^' || c == '_'
}

// scanRest goes on with a sequence from offset n of text. The introducer is the byte after its ESC.
func scanRest(introducer byte, text string, n int, meter *work.Meter) (int, ending) {
	// A short sequence is intermediate bytes and then a final one. CSI has parameters too.
	firstFinal := byte(0x30)
	if introducer == '[' {
		firstFinal = 0x40
	} else if startsControlString(introducer) {
		return scanControlString(text, n, meter)
	}
	for ; n < len(text) && ' ' <= text[n] && text[n] < firstFinal; n++ {
		if n%work.Interval == work.Interval-1 && !meter.Spend(work.Interval) {
			return len(text), unfinished
		}
	}
	switch {
	case n == len(text):
		return n, unfinished
	case firstFinal <= text[n] && text[n] <= '~':
		return n + 1, whole
	}
	return n, broken
}

// scanControlString is scanRest for a control string such as OSC. Its
// terminator is BEL or ESC \. A terminal also gives up on it at CAN, SUB or another ESC, and
// would show the text after those. LF ends it too, so that it cannot hide later lines.
func scanControlString(text string, n int, meter *work.Meter) (int, ending) {
	for ; ; n++ {
		n = nextControl(text, n, meter)
		if n == len(text) {
			return n, unfinished
		}
		switch c := text[n]; {
		case c == bel:
			return n + 1, whole
		case c == esc && n+1 == len(text):
			return n + 1, unfinished
		case c == esc && text[n+1] == '\\':
			return n + 2, whole
		case c == esc || c == can || c == sub || c == '\n':
			return n, broken
		}
	}
}

// nextControl returns the offset of the first C0 control at or after pos. It returns len(text)
// if there is none, or if the work is stopped.
func nextControl(text string, pos int, meter *work.Meter) int {
	for {
		end := min(len(text), pos+4*work.Interval)
		at := indexControl(text[:end], pos)
		if !meter.Spend(4+(at-pos)/4) || at == len(text) {
			return len(text)
		} else if at < end {
			return at
		}
		pos = end
	}
}

// indexControl is nextControl for a text that is short enough to need no meter.
func indexControl(text string, pos int) int {
	last := len(text) - 8
	for ; pos < last; pos += 8 {
		if found := controlsIn(char.Load(text[pos:])); found != 0 {
			return pos + bits.TrailingZeros64(found)/8
		}
	}
	// The zeros that fill the last word are controls, so the search ends with the text.
	var word uint64
	if last >= 0 {
		word = char.Load(text[last:]) >> (8 * uint(pos-last))
	} else {
		word = char.LoadShort(text[pos:])
	}
	return pos + bits.TrailingZeros64(controlsIn(word))/8
}

// controlsIn returns a word whose lowest set bit is in the first byte that is a C0 control.
func controlsIn(word uint64) uint64 {
	const ones = 0x0101010101010101
	return (word - ' '*ones) &^ word & (0x80 * ones)
}

// nextEscape is like nextControl, for ESC alone.
func nextEscape(text string, pos int, meter *work.Meter) int {
	const chunk = 8 * work.Interval
	for ; pos < len(text) && meter.Spend(4); pos += chunk {
		if i := strings.IndexByte(text[pos:min(pos+chunk, len(text))], esc); i >= 0 {
			return pos + i
		}
		meter.Spend(min(chunk, len(text)-pos) / 8)
	}
	return len(text)
}

// SkipSequences returns the offset of the first byte of line[from:to] that is in no escape sequence, or to.
func SkipSequences(line string, from, to int, meter *work.Meter) int {
	for from < to && line[from] == esc && meter.Spend(4) {
		n, _ := scanSequence(line[from:], meter)
		from += n
	}
	return min(from, to)
}

// firstVisible returns the offset of the first byte from pos on that a player sees, or len(line).
func firstVisible(line string, pos int, meter *work.Meter) int {
	for pos < len(line) && isHidden(line[pos]) && meter.Spend(4) {
		n := 1
		if line[pos] == esc {
			n, _ = scanSequence(line[pos:], meter)
		}
		pos += n
	}
	return pos
}

// isHidden reports whether a byte is a control that a player does not see.
func isHidden(b byte) bool { return b < ' ' && b != '\t' && b != '\n' }

// finishedLen returns the length of text without the unfinished escape sequence or
// character that it may end in.
func finishedLen(text string, mode char.Mode, meter *work.Meter) int {
	for pos := nextEscape(text, 0, meter); pos < len(text); {
		n, end := scanSequence(text[pos:], meter)
		if end == unfinished {
			return pos
		}
		pos = nextEscape(text, pos+n, meter)
	}
	return mode.FinishedLen(text)
}

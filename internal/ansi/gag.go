package ansi

import (
	"strconv"
	"strings"

	"github.com/lpcregexp/lpcregexp/internal/reuse"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// Gag returns what a terminal must still be sent if a line is hidden, so that later lines look
// as they would have. That is the line's whole escape sequences, less those that act only within it.
// What moves the cursor or erases before the first visible character acts on earlier text, such as
// a prompt, and is kept too.
func Gag(line string, meter *work.Meter) string {
	line, endsInBareLF := cutLineEnd(line)
	visible := firstVisible(line, 0, meter)
	// Where lines end in LF CR, the next line brings a CR of its own. So this one's is needed only for what it leads to.
	if endsInBareLF && strings.HasPrefix(line, "\r") && onlyColours(line[1:visible]) {
		line, visible = line[1:], visible-1
	}
	var out []byte
	for pos := 0; pos < len(line); {
		start := nextEscape(line, pos, meter)
		if pos < visible {
			out = appendMoves(out, line[pos:min(start, visible)], meter)
		}
		out = appendLastShift(out, line[pos:start], meter)
		if start == len(line) {
			break
		}
		n, end := scanSequence(line[start:], meter)
		pos = start + n
		if end == whole && outlastsLine(line[start:pos], start < visible) {
			out = work.Append(out, line[start:pos], meter)
		}
	}
	return reuse.AsString(out)
}

func cutLineEnd(line string) (rest string, isBareLF bool) {
	if rest, ok := strings.CutSuffix(line, "\r\n"); ok {
		return rest, false
	}
	return strings.CutSuffix(line, "\n")
}

// onlyColours reports whether a text is nothing but SGR sequences.
func onlyColours(text string) bool {
	for text != "" && text[0] == esc {
		n := shortSGRLen(text)
		if n == 0 {
			return false
		}
		text = text[n:]
	}
	return text == ""
}

// appendMoves appends the controls of a text that move the cursor back.
func appendMoves(dst []byte, controls string, meter *work.Meter) []byte {
	for i := 0; i < len(controls) && meter.Spend(1); i++ {
		if controls[i] == '\r' || controls[i] == '\b' {
			dst = append(dst, controls[i])
		}
	}
	return dst
}

// outlastsLine reports whether a whole sequence of a hidden line must still be sent. One that moves the cursor
// sideways, or inserts, repeats or erases characters, would otherwise do that to the next line.
func outlastsLine(sequence string, beforeText bool) bool {
	// These are the final bytes of those control sequences in ECMA-48.
	const movesOrErases, insertsOrRepeats = "CDGIZ`aKPX", "@b"
	if sequence[1] != '[' {
		return true
	}
	switch parameters, final := sequence[2:len(sequence)-1], sequence[len(sequence)-1]; {
	case !IsSGR(parameters):
		return true
	case final == 'z':
		return isLastingMXPMode(parameters)
	case strings.IndexByte(movesOrErases, final) >= 0:
		return beforeText
	default:
		return strings.IndexByte(insertsOrRepeats, final) < 0
	}
}

// isLastingMXPMode reports whether ESC [ mode z, of the MUD eXtension Protocol, holds beyond its line.
// Mode 3 resets, and 5 to 7 lock a mode. The others, up to 99, are for one line or one tag.
func isLastingMXPMode(mode string) bool {
	n, err := strconv.Atoi("0" + mode)
	return err != nil || n == 3 || 5 <= n && n <= 7 || n > 99
}

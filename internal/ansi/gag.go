package ansi

import (
	"strings"

	"github.com/lpcregexp/lpcregexp/internal/reuse"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// Gag returns what a terminal must still be sent if a line is hidden, so that later lines look
// as they would have. That is the line's whole escape sequences, less those that act only within it.
func Gag(line string, meter *work.Meter) string {
	var out []byte
	// Where lines end in LF CR, the CR that starts this line belongs to the one before. The next
	// line brings a CR of its own, unless this one is a prompt or ends in another way.
	if strings.HasPrefix(line, "\r") && (!strings.HasSuffix(line, "\n") || len(line) > 2 && strings.HasSuffix(line, "\r\n")) {
		out = append(out, '\r')
	}
	for pos := 0; pos < len(line); {
		start := nextEscape(line, pos, meter)
		out = appendLastShift(out, line[pos:start], meter)
		if start == len(line) {
			break
		}
		n, end := scanSequence(line[start:], meter)
		pos = start + n
		if end == whole && !actsWithinLine(line[start:pos]) {
			out = work.Append(out, line[start:pos], meter)
		}
	}
	return reuse.AsString(out)
}

// actsWithinLine reports whether a whole sequence moves the cursor sideways, or inserts, repeats
// or erases characters. Without its own line, it would do that to the next one.
func actsWithinLine(sequence string) bool {
	// These are the final bytes of those control sequences in ECMA-48.
	const moves, insertsOrRepeats, erases = "CDGIZ`a", "@b", "KPX"
	final := sequence[len(sequence)-1]
	return sequence[1] == '[' && strings.IndexByte(moves+insertsOrRepeats+erases, final) >= 0 && IsSGR(sequence[2:len(sequence)-1])
}

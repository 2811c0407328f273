// Package ansi reads the escape sequences of ECMA-48 in a line, so that patterns can
// see only its visible text, and edits can leave its colours as they were.
package ansi

import (
	"sort"
	"strings"
)

const (
	esc = '\x1b'
	bel = '\a'
)

// sequenceLen returns the length of the sequence that text starts with, and whether
// it is whole. One that is not ends with the text, or before a byte that it cannot hold.
func sequenceLen(text string) (n int, whole bool) {
	// A short sequence is intermediate bytes and a final one. CSI has parameters too.
	n, finals := 1, byte(0x30)
	switch {
	case len(text) == 1:
	case text[1] == '[':
		n, finals = 2, 0x40
	case text[1] == ']' || text[1] == 'P' || text[1] == 'X' || text[1] == '^' || text[1] == '_':
		for n = 2; n < len(text); n++ {
			if text[n] == bel || text[n] == '\\' && text[n-1] == esc {
				return n + 1, true
			}
		}
	}
	for n < len(text) && ' ' <= text[n] && text[n] < finals {
		n++
	}
	if n < len(text) && finals <= text[n] && text[n] <= '~' {
		return n + 1, true
	}
	return n, false
}

// A View is the visible text of a line, and the way back to the line.
type View struct {
	Text []byte
	gaps []gap
}

// A gap is the sequences that stand before one visible byte, or at the end.
type gap struct {
	at     int // in the visible text
	hidden int // the bytes of this gap and all those before it
}

// HasEscapes reports whether any of a line is not visible.
func HasEscapes(line string) bool { return strings.IndexByte(line, esc) >= 0 }

// Read makes v the view of a line.
func (v *View) Read(line string) {
	text, gaps := v.Text[:0], v.gaps[:0]
	for pos := 0; pos < len(line); {
		visible := strings.IndexByte(line[pos:], esc)
		if visible < 0 {
			text = append(text, line[pos:]...)
			break
		}
		text, pos = append(text, line[pos:pos+visible]...), pos+visible
		for pos < len(line) && line[pos] == esc {
			n, _ := sequenceLen(line[pos:])
			pos += n
		}
		gaps = append(gaps, gap{len(text), pos - len(text)})
	}
	v.Text, v.gaps = text, gaps
}

// Size returns the bytes that v holds on to.
func (v *View) Size() int { return cap(v.Text) + 16*cap(v.gaps) }

// offset returns where in the line a visible byte is.
func (v *View) offset(i int) int {
	if k := sort.Search(len(v.gaps), func(k int) bool { return v.gaps[k].at > i }); k > 0 {
		return i + v.gaps[k-1].hidden
	}
	return i
}

// Place turns the spans of a match in the visible text into offsets in the line, from
// the first byte seen to just after the last. An empty span lies before the next
// byte, or at the end of the match or of the text, after the last one.
func (v *View) Place(spans []int) {
	first, last := spans[0], spans[1]
	for ; len(spans) > 0; spans = spans[2:] {
		switch start, end := spans[0], spans[1]; {
		case start < 0:
		case start < end:
			spans[0], spans[1] = v.offset(start), v.offset(end-1)+1
		case end == len(v.Text) || end == last && first < last:
			spans[0] = v.offset(end-1) + 1
			spans[1] = spans[0]
		default:
			spans[0] = v.offset(start)
			spans[1] = spans[0]
		}
	}
}

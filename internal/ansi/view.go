package ansi

import (
	"math"
	"sort"
	"strings"

	"github.com/lpcregexp/lpcregexp/internal/work"
)

// A Filter says which bytes of a line are hidden from a pattern.
type Filter uint8

const (
	// HideControls hides what a player does not see: the escape sequences, every other C0
	// control but TAB and LF, and then a line feed that ends the text.
	HideControls Filter = iota
	// HideEscapes hides only the escape sequences.
	HideEscapes
	// HideNothing leaves the line as it is.
	HideNothing
	// NumFilters is how many filters there are.
	NumFilters
)

// A View is the text that a Filter leaves of a line, and the way back to offsets in the line.
type View struct {
	// Text is valid until the next Read, unless Keep is called.
	Text string

	gaps    []gap
	buffer  []byte // holds Text, if that is not one stretch of the line
	copied  bool   // Text is in the buffer
	escapes bool   // the line has an escape sequence that the filter hides
}

// A gap is the hidden bytes that stand just before one visible byte.
type gap struct {
	at     int // the offset of the visible byte in Text
	hidden int // the length of this gap and all those before it
}

// Read makes v the view of a line. If the work is stopped, the view is of only a part.
func (v *View) Read(line string, filter Filter, meter *work.Meter) {
	v.Text, v.gaps, v.copied, v.escapes = "", v.gaps[:0], false, false
	if filter == HideNothing {
		v.Text = line
		return
	}
	// Cutting off a final line feed at once saves copying the text of a line that ends in CR LF.
	endsInLF := filter == HideControls && strings.HasSuffix(line, "\n")
	if endsInLF {
		line = line[:len(line)-1]
	}
	for start := 0; start < len(line); {
		end := filter.nextHidden(line, start, meter)
		if start < end {
			v.add(line, start, end, meter)
		}
		if start = end + 1; end < len(line) && line[end] == esc {
			n, _ := scanSequence(line[end:], meter)
			start, v.escapes = end+n, true
		}
	}
	if filter == HideControls && !endsInLF {
		v.Text = strings.TrimSuffix(v.Text, "\n")
	}
}

// nextHidden returns the offset of the first hidden byte at or after pos, or len(line).
func (f Filter) nextHidden(line string, pos int, meter *work.Meter) int {
	if f == HideEscapes {
		return nextEscape(line, pos, meter)
	}
	for ; ; pos++ {
		pos = nextControl(line, pos, meter)
		if pos == len(line) || line[pos] != '\t' && line[pos] != '\n' {
			return pos
		}
	}
}

// add appends a stretch of the line to the text. The first stretch is not copied, and for
// most lines it is the only one.
func (v *View) add(line string, start, end int, meter *work.Meter) {
	if start > len(v.Text) {
		v.gaps = append(work.Room(v.gaps, 1, math.MaxInt, meter), gap{len(v.Text), start - len(v.Text)})
	}
	if v.Text == "" {
		v.Text = line[start:end]
		return
	}
	if !v.copied {
		if cap(v.buffer) < len(line) {
			v.buffer = make([]byte, 0, max(len(line), 256))
		}
		v.buffer, v.copied = work.Append(v.buffer[:0], v.Text, meter), true
	}
	v.buffer = work.Append(v.buffer, line[start:end], meter)
	v.Text = work.AsString(v.buffer)
}

// Keep returns the text as a string that outlives the next Read.
func (v *View) Keep() string {
	const longText = 16 << 10 // past this, a new buffer costs less than a copy
	if v.copied && len(v.Text) > longText {
		v.buffer = nil
	} else if v.copied {
		v.Text = strings.Clone(v.Text)
	}
	v.copied = false
	return v.Text
}

// Size returns the bytes that v holds on to for its next Read.
func (v *View) Size() int { return cap(v.buffer) + 16*cap(v.gaps) }

// HasEscapes reports whether an escape sequence has been hidden.
func (v *View) HasEscapes() bool { return v.escapes }

// Shifts reports whether any offset in the text differs from its offset in the line.
func (v *View) Shifts() bool { return len(v.gaps) > 0 }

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

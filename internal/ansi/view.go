package ansi

import (
	"math"
	"sort"
	"strings"

	"github.com/lpcregexp/lpcregexp/internal/reuse"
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

	gaps   []gap
	buffer []byte // holds Text, if the line has hidden bytes before its end
	copied bool   // Text is in the buffer

	styleFrom int // see StyleFrom
}

// A gap is the hidden bytes that stand just before one visible byte.
type gap struct {
	at     int // the offset of the visible byte in Text
	hidden int // the length of this gap and all those before it
}

// Read makes v the view of a line. If the work is stopped, the view is of only a part.
func (v *View) Read(line string, filter Filter, meter *work.Meter) {
	v.gaps = v.gaps[:0]
	v.copied = false
	v.styleFrom = len(line)
	if filter == HideNothing {
		v.Text = line
		return
	}
	// Cutting off the line end first means that most lines have nothing else to hide.
	endsInLF := filter == HideControls && strings.HasSuffix(line, "\n")
	if endsInLF {
		line = strings.TrimSuffix(line[:len(line)-1], "\r")
	}
	v.Text = line
	if nextControl(line, 0, meter) < len(line) {
		v.strip(line, filter, meter)
	}
	if filter == HideControls && !endsInLF && v.Text != "" && v.Text[len(v.Text)-1] == '\n' {
		v.Text = v.Text[:len(v.Text)-1]
	}
}

// strip is Read for a line that may have hidden bytes anywhere.
func (v *View) strip(line string, filter Filter, meter *work.Meter) {
	if cap(v.buffer) < len(line) {
		v.buffer = make([]byte, 0, max(len(line), 2*cap(v.buffer)))
	}
	text := v.buffer[:0]
	gaps := v.gaps
	hidden := 0
	onlySGR := true
	for pos := 0; pos < len(line) && meter.Spend(8); {
		switch c := line[pos]; {
		case c == esc:
			n := shortSGRLen(line[pos:])
			onlySGR = onlySGR && n > 0
			if pos < v.styleFrom || onlySGR && startsWithReset(line[pos:]) {
				v.styleFrom = pos
			}
			if n == 0 {
				n, _ = scanSequence(line[pos:], meter)
			}
			pos += n
		case isHidden(c) && filter == HideControls:
			pos++
		default:
			if pos-len(text) > hidden {
				hidden = pos - len(text)
				if len(gaps) == cap(gaps) {
					gaps = work.Room(gaps, 1, math.MaxInt, meter)
				}
				gaps = append(gaps, gap{len(text), hidden})
			}
			end := indexControl(line[:min(len(line), pos+work.Interval)], pos+1)
			meter.Spend((end - pos) / 4)
			text = append(text, line[pos:end]...)
			pos = end
		}
	}
	v.Text = reuse.AsString(text)
	v.gaps = gaps
	v.copied = true
}

// startsWithReset reports whether the first parameter of an SGR sequence is a reset.
func startsWithReset(sgr string) bool { return sgr[2] == 'm' || sgr[2] == '0' && sgr[3] > ':' }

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

// StyleFrom returns the offset from which the line must be read to learn the style after it. The
// escape sequences before that offset make no difference. In most coloured lines it is the offset
// of the last reset, and in a line without escape sequences it is the length of the line.
func (v *View) StyleFrom() int { return v.styleFrom }

// Shifts reports whether any offset in the text differs from its offset in the line.
func (v *View) Shifts() bool { return len(v.gaps) > 0 }

// sourceOf returns where in the line a visible byte is.
func (v *View) sourceOf(i int) (from, to int) {
	if k := sort.Search(len(v.gaps), func(k int) bool { return v.gaps[k].at > i }); k > 0 {
		i += v.gaps[k-1].hidden
	}
	return i, i + 1
}

// Place turns the spans of a match in the visible text into offsets in the line.
func (v *View) Place(spans []int) { PlaceSpans(spans, len(v.Text), v.sourceOf) }

// PlaceSpans turns the spans of a match in a text of some length into offsets in what that text was made
// from, given the range there of each byte. A span goes from the first byte seen to just after
// the last. An empty one lies before the next byte, or at the end of the match or of the text, after the last one.
func PlaceSpans(spans []int, length int, sourceOf func(int) (from, to int)) {
	first, last := spans[0], spans[1]
	for ; len(spans) > 0; spans = spans[2:] {
		switch start, end := spans[0], spans[1]; {
		case start < 0:
		case start < end:
			spans[0], _ = sourceOf(start)
			_, spans[1] = sourceOf(end - 1)
		case end == length || end == last && first < last:
			_, spans[0] = sourceOf(end - 1)
			spans[1] = spans[0]
		default:
			spans[0], _ = sourceOf(start)
			spans[1] = spans[0]
		}
	}
}

// Release lets go of the line, and of scratch space past so many bytes.
func (v *View) Release(keep int) {
	v.Text = ""
	if cap(v.buffer)+16*cap(v.gaps) > keep {
		v.buffer, v.gaps = nil, nil
	}
}

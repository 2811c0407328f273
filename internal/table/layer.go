package table

import (
	"math"
	"sort"
	"unsafe"

	"github.com/lpcregexp/lpcregexp/internal/ansi"
	"github.com/lpcregexp/lpcregexp/internal/reuse"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// A layer is a text with some ranges replaced or left out, and the way back to offsets in that text.
// To make one, call start, then replace for each range from left to right, and then finish.
type layer struct {
	text    string
	changes []change

	source string
	buffer []byte // the text so far; it is new for each text, so that the result lasts
	copied int    // how much of the source that stands for
}

// A change says that text[start:end] stands for source[from:to].
type change struct{ start, end, from, to int }

func (l *layer) start(source string) {
	l.source = source
	l.text = source
	l.changes = l.changes[:0]
	l.buffer = nil
	l.copied = 0
}

// replace puts some bytes, or none, in place of a range of the source.
func (l *layer) replace(from, to int, with []byte, meter *work.Meter) {
	if l.buffer == nil {
		l.buffer = make([]byte, 0, len(l.source))
	}
	l.buffer = work.Append(l.buffer, l.source[l.copied:from], meter)
	start := len(l.buffer)
	l.buffer = append(l.buffer, with...)
	l.changes = append(work.Room(l.changes, 1, math.MaxInt, meter), change{start, len(l.buffer), from, to})
	l.copied = to
}

func (l *layer) finish(meter *work.Meter) {
	if l.differs() {
		l.text = reuse.AsString(work.Append(l.buffer, l.source[l.copied:], meter))
	}
}

// differs reports whether the text is not just the source.
func (l *layer) differs() bool { return len(l.changes) > 0 }

// sourceOf returns the range of the source that a byte of the text stands for.
func (l *layer) sourceOf(i int) (from, to int) {
	if k := sort.Search(len(l.changes), func(k int) bool { return l.changes[k].start > i }); k > 0 {
		c := l.changes[k-1]
		if i < c.end {
			return c.from, c.to
		}
		i += c.to - c.end
	}
	return i, i + 1
}

// place turns the spans of a match in the text into offsets in the source.
func (l *layer) place(spans []int) {
	if l.differs() {
		ansi.PlaceSpans(spans, len(l.text), l.sourceOf)
	}
}

// release lets go of the texts, and of scratch space past maxKept.
func (l *layer) release() {
	l.start("")
	if cap(l.changes)*int(unsafe.Sizeof(change{})) > maxKept {
		l.changes = nil
	}
}

package replace

import (
	"unsafe"

	"github.com/lpcregexp/lpcregexp/internal/work"
)

// An output gathers a new text. It copies short pieces and only points to long
// ones, so a replacement that multiplies a long text meets the limit before it has
// taken the memory.
type output struct {
	pieces []string
	tail   []byte // what follows the pieces
	before int64  // the size of all but the tail
	room   int64  // past this size it only counts
	meter  *work.Meter
}

const (
	longText  = 128
	longPiece = 64 << 10
)

func (o *output) size() int64 { return o.before + int64(len(o.tail)) }

// shortCopy is how many bytes a processor moves at once.
const shortCopy = 16

// addPrefix appends the first n bytes of text if they are few, and reports whether it did. It
// always copies shortCopy bytes, which needs no call, and is inlined. That takes a seventh
// off the benchmark Replace/spaces in tests/speed.
func (o *output) addPrefix(text string, n int) bool {
	end := len(o.tail)
	if n > shortCopy || len(text) < shortCopy || cap(o.tail)-end < shortCopy {
		return false
	}
	to := unsafe.Add(unsafe.Pointer(unsafe.SliceData(o.tail)), end)
	from := unsafe.Pointer(unsafe.StringData(text))
	*(*[shortCopy]byte)(to) = *(*[shortCopy]byte)(from)
	o.tail = o.tail[:end+n]
	return true
}

// add appends text.
func (o *output) add(text string) {
	switch {
	case len(text) < longText && len(text) <= cap(o.tail)-len(o.tail): // too short to count as work
		end := len(o.tail)
		o.tail = o.tail[:end+len(text)]
		copy(o.tail[end:], text)
		return
	case len(text) <= cap(o.tail)-len(o.tail), len(text) < longText && len(o.tail) < longPiece:
		o.tail = work.Append(o.tail, text, o.meter)
		return
	case o.size()+int64(len(text)) <= o.room:
		o.pieces = append(o.pieces, string(o.tail), text)
	}
	o.before = o.size() + int64(len(text))
	o.tail = o.tail[:0]
}

// appendTo appends the whole text, which must be within room, unless the work is stopped.
func (o *output) appendTo(dst []byte) []byte {
	if int64(cap(dst)-len(dst)) < o.size() {
		dst = append(make([]byte, 0, max(int64(len(dst))+o.size(), 2*int64(cap(dst)))), dst...)
	}
	for _, piece := range o.pieces {
		dst = work.Append(dst, piece, o.meter)
	}
	return append(dst, o.tail...)
}

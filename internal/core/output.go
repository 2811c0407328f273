package core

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

// add appends text. Most texts are too short to count as work, and have room in the tail.
func (o *output) add(text string) {
	if n := len(o.tail); len(text) < longText && len(text) <= cap(o.tail)-n {
		o.tail = o.tail[:n+len(text)]
		copy(o.tail[n:], text)
	} else {
		o.addSlowly(text)
	}
}

func (o *output) addSlowly(text string) {
	switch {
	case len(text) <= cap(o.tail)-len(o.tail), len(text) < longText && len(o.tail) < longPiece:
		o.tail = write(o.tail, text, o.meter)
		return
	case o.size()+int64(len(text)) <= o.room:
		o.pieces = append(o.pieces, string(o.tail), text)
	}
	o.before, o.tail = o.size()+int64(len(text)), o.tail[:0]
}

// appendTo appends the whole text, which must be within room, unless the work is stopped.
func (o *output) appendTo(dst []byte) []byte {
	if int64(cap(dst)-len(dst)) < o.size() {
		dst = append(make([]byte, 0, max(int64(len(dst))+o.size(), 2*int64(cap(dst)))), dst...)
	}
	for _, piece := range o.pieces {
		dst = write(dst, piece, o.meter)
	}
	return append(dst, o.tail...)
}

// write appends text to out, in chunks, so that a long copy can be stopped.
func write(out []byte, text string, meter *work.Meter) []byte {
	for len(text) > longPiece {
		if !meter.Spend(longPiece / 8) {
			return out
		}
		out, text = append(out, text[:longPiece]...), text[longPiece:]
	}
	meter.Spend(len(text) / 8)
	return append(out, text...)
}

// AsString lets b be read as a string, for as long as it does not change.
func AsString(b []byte) string { return unsafe.String(unsafe.SliceData(b), len(b)) }

package regexp

import (
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// A rope gathers a result. It copies short texts and only points to long ones,
// so a replacement that multiplies a long text meets the limit before it has
// taken the memory.
type rope struct {
	pieces []string
	short  []byte // what follows the pieces
	size   int64
}

const (
	longText  = 128
	longPiece = 64 << 10
)

func (r *rope) add(text string) {
	r.size += int64(len(text))
	if len(text) < longText && len(r.short) < longPiece {
		r.short = appendShort(r.short, text)
		return
	}
	r.pieces = append(r.pieces, string(r.short), text)
	r.short = r.short[:0]
}

// join returns the whole text, unless the work is stopped.
func (r *rope) join(meter *work.Meter) string {
	if r.pieces == nil || meter.Err() != nil {
		return string(r.short)
	}
	out := make([]byte, 0, r.size)
	for _, piece := range r.pieces {
		out = write(out, piece, meter)
	}
	return view(append(out, r.short...))
}

// write appends text to out, in stretches, so that a long copy can be stopped.
func write(out []byte, text string, meter *work.Meter) []byte {
	for len(text) > longPiece {
		if !meter.Spend(longPiece / 8) {
			return out
		}
		out, text = append(out, text[:longPiece]...), text[longPiece:]
	}
	meter.Spend(len(text) >> 3)
	return appendShort(out, text)
}

// appendShort is append, but spares the commonest lengths a call.
func appendShort(out []byte, text string) []byte {
	switch len(text) {
	case 0:
		return out
	case 1:
		return append(out, text[0])
	}
	return append(out, text...)
}

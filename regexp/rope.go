package regexp

import (
	"strings"

	"github.com/lpcregexp/lpcregexp/regexp/internal/work"
)

// A rope gathers a result. It copies short texts and only points to long ones,
// so a replacement that multiplies a long text meets the limit before it has
// taken the memory.
type rope struct {
	pieces []string
	short  strings.Builder // what follows the pieces
	size   int64
}

const (
	longText  = 128
	longPiece = 64 << 10
)

func (r *rope) add(text string) {
	r.size += int64(len(text))
	if len(text) < longText && r.short.Len() < longPiece {
		r.short.WriteString(text)
		return
	}
	r.pieces = append(r.pieces, r.short.String(), text)
	r.short.Reset()
}

// join returns the whole text, unless the work is stopped.
func (r *rope) join(meter *work.Meter) string {
	if r.pieces == nil || meter.Err() != nil {
		return r.short.String()
	}
	var out strings.Builder
	out.Grow(int(r.size))
	for _, piece := range append(r.pieces, r.short.String()) {
		write(&out, piece, meter)
	}
	return out.String()
}

// write copies text to out, in stretches, so that a long copy can be stopped.
func write(out *strings.Builder, text string, meter *work.Meter) {
	for text != "" {
		n := min(len(text), longPiece)
		if !meter.Spend(1 + n/8) {
			return
		}
		out.WriteString(text[:n])
		text = text[n:]
	}
}

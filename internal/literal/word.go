package literal

import (
	"encoding/binary"
	"math/bits"

	"github.com/lpcregexp/lpcregexp/internal/char"
)

// A word is up to eight bytes, which are compared all at once.
type word struct{ bytes, mask uint64 }

// lastWord returns the bytes that a text ends with, as the last of eight.
func lastWord(text string) word {
	text = text[max(len(text)-8, 0):]
	return word{char.LoadShort(text) << (64 - 8*len(text)), ^char.Mask(8 - len(text))}
}

func (w word) is(bytes uint64) bool { return bytes&w.mask == w.bytes }

func (w word) last() byte { return byte(w.bytes >> 56) }

// String returns the bytes as text.
func (w word) String() string {
	return string(binary.LittleEndian.AppendUint64(nil, w.bytes)[bits.TrailingZeros64(w.mask)/8:][:bits.OnesCount64(w.mask)/8])
}

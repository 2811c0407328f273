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

// lastFoldedWord is lastWord for a text whose case is ignored. It stops short of any character
// that could have a case beyond ASCII, as k has the Kelvin sign, and so may have no bytes.
func lastFoldedWord(text string) word {
	start := len(text)
	for start > 0 && len(text)-start < 8 && char.FoldsWithinASCII(text[start-1]) {
		start--
	}
	w := lastWord(text[start:])
	w.mask &^= caseBits
	w.bytes &= w.mask
	return w
}

func (w word) is(bytes uint64) bool { return bytes&w.mask == w.bytes }

func (w word) endsWith(b byte) bool { return b&byte(w.mask>>56) == byte(w.bytes>>56) }

// String returns the bytes as text.
func (w word) String() string {
	first, end := bits.TrailingZeros64(w.mask)/8, (bits.Len64(w.mask)+7)/8
	return string(binary.LittleEndian.AppendUint64(nil, w.bytes|caseBits&^w.mask)[first:end])
}

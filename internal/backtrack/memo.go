package backtrack

import (
	"slices"
	"unsafe"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// A memo has a bit for each choice at each position, and for a choice in a
// sub-program a whole word. Only a window of them exists: it grows as far as the
// search reaches, and slides past the starts that are done with, so a search
// pays for its reach and not for the text.
type memo struct {
	words    []uint32
	base     int64 // the number of words before the window
	stride   int64 // bits for each position
	lastWord int64 // the word of the last bit that the text can need
	maxBytes int
	overflow uint32 // stands in for a word that there is no room for

	outcomes []outcome // what the words of sub-programs refer to
}

const (
	wordBits    = 32
	outcomeSize = int(unsafe.Sizeof(outcome{}))
)

func (m *memo) reset(stride int32, start, end, bytes int) {
	m.words, m.outcomes, m.stride, m.maxBytes = m.words[:0], m.outcomes[:0], int64(stride), bytes
	m.base, m.lastWord = int64(start)*m.stride/wordBits, (int64(end)+1)*m.stride/wordBits
}

// locate returns where in the window a bit is, or would be.
func (m *memo) locate(choice int32, pos int) (word int64, bit uint32) {
	i := uint64(int64(pos)*m.stride + int64(choice))
	return int64(i/wordBits) - m.base, 1 << (i % wordBits)
}

// markRun sets the choice's bit after each byte of text, which starts at pos.
// It stops at a byte that is not in the set, a bit that is already set, or the
// end of the window, and returns how many bytes it has passed.
func (m *memo) markRun(choice int32, pos int, text string, set *char.ByteSet) int {
	words, stride := m.words, uint64(m.stride)
	i := uint64(int64(pos)*m.stride + int64(choice) - wordBits*m.base)
	for n := range len(text) {
		i += stride
		word, bit := i/wordBits, uint32(1)<<(i%wordBits)
		if !set.Has(text[n]) || word >= uint64(len(words)) || words[word]&bit != 0 {
			return n
		}
		words[word] |= bit
	}
	return len(text)
}

func (m *memo) size() int { return 4*len(m.words) + outcomeSize*len(m.outcomes) }

func (m *memo) capacity() int { return 4*cap(m.words) + outcomeSize*cap(m.outcomes) }

// grow extends the window to hold word, if the limit allows.
func (m *memo) grow(word int64, meter *work.Meter) bool {
	most := min(int64(m.maxBytes-outcomeSize*len(m.outcomes))/4, m.lastWord-m.base+1)
	if word >= most {
		return false
	}
	old, size := len(m.words), int(min(word+16, most))
	m.words = work.Room(m.words, size-old, int(most), meter)[:size]
	clear(m.words[old:])
	meter.Spend((size - old) / 16)
	return true
}

// dropBefore says that no position before pos will be looked at again. Waiting
// until half the window is dead keeps the copying linear.
func (m *memo) dropBefore(pos int) {
	dead, _ := m.locate(0, pos)
	if size := int64(len(m.words)); 2*dead >= size {
		m.words = m.words[:copy(m.words, m.words[min(dead, size):])]
		m.base += dead
	}
	if len(m.words) == 0 {
		m.outcomes = m.outcomes[:0]
	}
}

// trimBefore is like dropBefore, but also gives back the spare memory if that is
// well past so many bytes. It returns the bytes still in use.
func (m *memo) trimBefore(pos, keep int) int {
	m.dropBefore(pos)
	if m.capacity() > keep+3*m.size() {
		m.words, m.outcomes = append([]uint32(nil), m.words...), append([]outcome(nil), m.outcomes...)
	}
	return m.size()
}

// release lets go of a memo that is not in use, if it is past so many bytes.
func (m *memo) release(keep int) {
	if m.capacity() > keep {
		m.words, m.outcomes = nil, nil
	}
}

// forget clears the positions from first to last.
func (m *memo) forget(first, last int) {
	end := min((int64(last)+1)*m.stride-wordBits*m.base, wordBits*int64(len(m.words)))
	for i := int64(first)*m.stride - wordBits*m.base; i < end; {
		n := min(wordBits-i%wordBits, end-i)
		m.words[i/wordBits] &^= uint32((1<<n - 1) << (i % wordBits))
		i += n
	}
}

// cells returns the words that the window has for the choices from first up to
// end, of a sub-program, at pos.
func (m *memo) cells(first, end int32, pos int) []uint32 {
	i, _ := m.locate(first, pos)
	j, _ := m.locate(end, pos)
	return slices.Clip(m.words[min(i, int64(len(m.words))):min(j, int64(len(m.words)))])
}

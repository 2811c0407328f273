package backtrack

import (
	"github.com/lpcregexp/lpcregexp/regexp/internal/char"
	"github.com/lpcregexp/lpcregexp/regexp/internal/work"
)

// A memo has a bit for each choice at each position. Only a window of the bits
// exists: it grows as far as the search reaches, and slides past the starts
// that are done with, so a search pays for its reach and not for the text.
type memo struct {
	words    []uint64
	base     int64 // the number of words before the window
	choices  int64
	lastWord int64 // the word of the last bit that the text can need
	maxWords int
}

func (m *memo) reset(choices, end, bytes int) {
	m.words, m.base, m.choices, m.maxWords = m.words[:0], 0, int64(choices), bytes/8
	m.lastWord = (int64(end) + 1) * m.choices >> 6
}

// locate returns where in the window a bit is, or would be.
func (m *memo) locate(choice int32, pos int) (word int64, bit uint64) {
	i := int64(pos)*m.choices + int64(choice)
	return i>>6 - m.base, 1 << (i & 63)
}

// markRun sets the choice's bit after each byte of text, which starts at pos.
// It stops at a byte that is not in the set, a bit that is already set, or the
// end of the window, and returns how many bytes it has passed.
func (m *memo) markRun(choice int32, pos int, text string, set *char.ByteSet) int {
	words, stride := m.words, uint64(m.choices)
	i := uint64(int64(pos)*m.choices + int64(choice) - 64*m.base)
	for n := range len(text) {
		i += stride
		if !set.Has(text[n]) || i/64 >= uint64(len(words)) || words[i/64]>>(i%64)&1 != 0 {
			return n
		}
		words[i/64] |= 1 << (i % 64)
	}
	return len(text)
}

// grow extends the window to hold word, if the limit allows.
func (m *memo) grow(word int64, meter *work.Meter) bool {
	most := min(int64(m.maxWords), m.lastWord-m.base+1)
	if word >= most {
		return false
	}
	old, size := len(m.words), int(min(word+8, most))
	m.words = work.Room(m.words, size-old, int(most), meter)[:size]
	clear(m.words[old:])
	meter.Spend((size - old) / 8)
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
}

// forget clears the bits of one position.
func (m *memo) forget(pos int) {
	for choice := range int32(m.choices) {
		word, bit := m.locate(choice, pos)
		if word >= int64(len(m.words)) {
			return
		}
		m.words[word] &^= bit
	}
}

// trimBefore is like dropBefore, but also gives the memory back.
func (m *memo) trimBefore(pos int) {
	dead, _ := m.locate(0, pos)
	m.words = append([]uint64(nil), m.words[min(dead, int64(len(m.words))):]...)
	m.base += dead
}

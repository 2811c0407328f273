package backtrack

import (
	"slices"
	"unsafe"

	"github.com/lpcregexp/lpcregexp/internal/reuse"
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

	outcomes   []outcome    // what the words of sub-programs refer to
	depthTrees []*depthTree // for each pair that has been balanced
	written    reuse.Marks  // scratch space for making an outcome

	bounds       [2]int // how far back the text could be seen, and where \G held, when it was last used
	lookedBehind int    // the last position from which the search has looked behind since then
}

const (
	wordBits    = 32
	outcomeSize = int(unsafe.Sizeof(outcome{}))
)

func (m *memo) reset(stride int32, start, end, bytes int) {
	m.words = m.words[:0]
	m.outcomes = m.outcomes[:0]
	m.stride = int64(stride)
	m.maxBytes = bytes
	m.base = int64(start) * m.stride / wordBits
	m.lastWord = (int64(end) + 1) * m.stride / wordBits
	m.depthTrees = nil
}

// locate returns where in the window a bit is, or would be.
func (m *memo) locate(place int32, pos int) (word int64, bit uint32) {
	i := uint64(int64(pos)*m.stride + int64(place))
	return int64(i/wordBits) - m.base, 1 << (i % wordBits)
}

func (m *memo) size() int { return 4*len(m.words) + outcomeSize*len(m.outcomes) }

func (m *memo) capacity() int {
	size := 4*cap(m.words) + outcomeSize*cap(m.outcomes) + m.written.Size()
	for _, s := range m.depthTrees {
		size += 10 * cap(s.blocks[0])
	}
	return size
}

// grow extends the window to hold word, if the limit allows.
func (m *memo) grow(word int64, meter *work.Meter) bool {
	most := min(int64(m.maxBytes-outcomeSize*len(m.outcomes))/4, m.lastWord-m.base+1)
	if word >= most {
		return false
	}
	old := len(m.words)
	size := int(min(word+16, most))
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
		m.words = append([]uint32(nil), m.words...)
		m.outcomes = append([]outcome(nil), m.outcomes...)
	}
	return m.size()
}

// release lets go of a memo that is not in use, if it is past so many bytes.
func (m *memo) release(keep int) {
	if m.capacity() > keep {
		m.words, m.outcomes = nil, nil
	}
	m.depthTrees = nil
}

// forget clears the positions from first to last.
func (m *memo) forget(first, last int) {
	end := min((int64(last)+1)*m.stride-wordBits*m.base, wordBits*int64(len(m.words)))
	for i := max(int64(first)*m.stride-wordBits*m.base, 0); i < end; {
		n := min(wordBits-i%wordBits, end-i)
		m.words[i/wordBits] &^= uint32((1<<n - 1) << (i % wordBits))
		i += n
	}
}

// depthTreeOf returns the blocks for a pair. No start is before pos from now on.
func (m *memo) depthTreeOf(p pair, pos int) *depthTree {
	i := slices.IndexFunc(m.depthTrees, func(s *depthTree) bool { return s.pair == p })
	if i < 0 {
		i = len(m.depthTrees)
		m.depthTrees = append(m.depthTrees, &depthTree{pair: p, base: pos})
	}
	return m.depthTrees[i]
}

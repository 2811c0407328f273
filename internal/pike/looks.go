package pike

import (
	"slices"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/nfa"
)

// Whether a lookaround with no groups holds is one bit for each position. A single
// pass against the lookaround's direction fills all of them, by keeping the states
// from which its end can be reached (Mamouras and Chattopadhyay, "Efficient Matching
// of Regular Expressions with Lookaround Assertions", 2024). To a thread it is then
// an ordinary assertion.

// looks is where each lookaround's body matches.
type looks struct {
	bits    map[int32][]uint64 // by the body's first state
	begin   int                // the text's Begin when they were filled
	seesCut bool               // they depend on that
	swept   int                // the bytes of text that all the fillings have read
}

// Each cut of the text may change the bits, and to fill them for every match would be
// quadratic. So all the fillings may read the text only so many times, and so many bytes.
const (
	maxSweeps = 16
	freeSweep = 1 << 20
)

// fillLooks reports whether the bits are ready for a search.
func (m *Matcher) fillLooks() bool {
	if m.looks.bits != nil && (!m.looks.seesCut || m.looks.begin == m.text.Begin) {
		return true
	}
	bodies := m.nfa.Bodies
	words := len(m.text.S)/64 + 1
	if (m.looks.swept-freeSweep)/maxSweeps > len(m.text.S) || !m.meter.Afford(8*int64(words)*int64(len(bodies)), m.memory) {
		return false
	}
	m.looks = looks{bits: make(map[int32][]uint64, len(bodies)), begin: m.text.Begin, swept: m.looks.swept + len(m.text.S)}
	edges := nfa.NewEdges(m.nfa, m.meter)
	for i := 0; i < len(bodies) && m.meter.Spend(words/8+int(bodies[i].Leave-bodies[i].First)); i++ {
		body := bodies[i]
		m.looks.seesCut = m.looks.seesCut || slices.ContainsFunc(m.nfa.States[body.First:body.Leave], looksBack)
		m.looks.bits[body.First] = m.sweep(body, edges, make([]uint64, words))
	}
	if m.looks.seesCut {
		m.doomedThreads = m.doomedThreads[:0] // what was known to fail may not now
	}
	return m.meter.Err() == nil
}

func looksBack(s nfa.State) bool {
	return s.Leftward || s.Op == nfa.Assert && char.Assertion(s.Arg).LooksBack()
}

// sweep sets the bit of each position from which a body matches.
func (m *Matcher) sweep(body nfa.Body, edges *nfa.Edges, bits []uint64) []uint64 {
	pos := len(m.text.S)
	text := m.text
	if body.Leftward {
		pos = text.Floor()
	}
	for live := []int32{body.Leave}; ; {
		live = m.closeOver(live, edges, pos)
		if m.seen.Has(body.First) {
			bits[pos/64] |= 1 << (pos % 64)
		}
		c, width := text.At(pos)
		if !body.Leftward {
			c, width = text.Last(text.S[text.Floor():pos])
			width = -width
		}
		pos += width
		if width == 0 || !m.meter.Spend(2*len(live)) {
			return bits
		}
		kept := live[:0]
		for _, state := range live {
			if s := &m.nfa.States[state-1]; (s.Op == nfa.Char || s.Op == nfa.Set) && m.nfa.Takes(s, c) {
				kept = append(kept, state-1)
			}
		}
		live = append(kept, body.Leave)
	}
}

// closeOver adds the states that lead to a live one at pos without taking a
// character, and leaves all of them in m.seen.
func (m *Matcher) closeOver(live []int32, edges *nfa.Edges, pos int) []int32 {
	m.seen.Reset(len(m.nfa.States))
	for _, state := range live {
		m.seen.Add(state)
	}
	for i := 0; i < len(live); i++ {
		for from := range edges.Into(live[i]) {
			if m.passes(&m.nfa.States[from], pos) && m.seen.Add(from) {
				live = append(live, from)
			}
		}
	}
	return live
}

// passes reports whether a state that takes no character lets a path go on at pos.
func (m *Matcher) passes(s *nfa.State, pos int) bool {
	switch s.Op {
	case nfa.Assert, nfa.Peek:
		return m.nfa.Holds(s, m.text, pos)
	case nfa.Look:
		return m.looks.bits[s.Arg][pos/64]>>(pos%64)&1 != 0 != s.Negated
	}
	return true
}

package prog

import (
	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// A measurer finds how large a program would be, before any of it is made.
type measurer struct {
	mode     char.Mode
	backRefs bool
	meter    *work.Meter
	nodes    int64

	// What to allocate for. These count the body of a repetition only once.
	insts, sets, loops, choices int
}

// measure returns about how many instructions n needs once it is unrolled to one
// for each character, which is what MaxProgram limits.
func (m *measurer) measure(n *syntax.Node) int64 {
	m.nodes++
	switch n.Kind {
	case syntax.Literal:
		m.insts++
		return int64(len(n.Text))
	case syntax.Set:
		m.insts++
		m.sets++
		return 1
	}
	return m.measureParent(n)
}

func (m *measurer) measureParent(n *syntax.Node) int64 {
	var subs int64
	before := m.nodes - 1
	if !m.meter.Spend(2 * len(n.Subs)) {
		return 0
	}
	for _, sub := range n.Subs {
		subs += m.measure(sub)
	}
	own := 1
	switch n.Kind {
	case syntax.Group:
		own = 2 + m.borrowed()
	case syntax.Concat:
		own = 0
	case syntax.Alternate:
		own = 2 * (len(n.Subs) - 1)
		m.choices += len(n.Subs) - 1
	case syntax.Atomic, syntax.Balanced:
		own = 2
	case syntax.Look:
		own = 3 + len(n.Subs[0].Subs)
	case syntax.Repeat:
		return m.repeat(n, max(subs, 1+(m.nodes-before)/8)) // even what needs no instruction takes time to write out
	}
	m.insts += own
	return subs + int64(own)
}

// borrowed is the instructions for each slot that a program with back-references borrows.
func (m *measurer) borrowed() int {
	if m.backRefs {
		return 1
	}
	return 0
}

func (m *measurer) repeat(n *syntax.Node, round int64) int64 {
	const enough = 1 << 32 // past any limit, and far from overflow
	round = min(round, enough)
	isChar := n.Subs[0].IsChar(m.mode)
	if isChar {
		m.loops++
	} else {
		m.insts += 2
		m.choices++
	}
	if n.Subs[0].Kind == syntax.Set {
		m.sets--
	}
	switch {
	case n.Max != syntax.Unbounded:
		return min(enough, round*int64(n.Max)+int64(n.Max-n.Min))
	case isChar:
		return round*int64(n.Min) + 3
	}
	return min(enough, round*int64(max(n.Min, 1))+2+3*int64(m.borrowed()))
}

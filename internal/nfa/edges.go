package nfa

import (
	"iter"

	"github.com/lpcregexp/lpcregexp/internal/work"
)

// Edges says, for each state, which ones lead to it without taking a character.
// It does not change once made.
type Edges struct {
	latest []int32 // for each state, the index of an edge into it, or 0
	edges  []edge
}

type edge struct {
	from  int32
	other int32 // the index of another edge into the same state, or 0
}

// NewEdges returns the edges of an automaton, or nil if the work is stopped.
func NewEdges(n *NFA, meter *work.Meter) *Edges {
	e := &Edges{latest: make([]int32, len(n.States)), edges: make([]edge, 1, len(n.States))}
	var targets []int32
	for state := range int32(len(n.States)) {
		if !meter.Spend(2) {
			return nil
		}
		targets = n.AppendSuccessors(targets[:0], state)
		for _, to := range targets {
			e.edges = append(e.edges, edge{state, e.latest[to]})
			e.latest[to] = int32(len(e.edges) - 1)
		}
	}
	return e
}

// Into yields the states that lead to one.
func (e *Edges) Into(state int32) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for i := e.latest[state]; i != 0 && yield(e.edges[i].from); {
			i = e.edges[i].other
		}
	}
}

// Size returns about how many bytes they take.
func (e *Edges) Size() int { return 4*len(e.latest) + 8*cap(e.edges) }

// AppendSuccessors appends where a state can lead without taking a character.
func (n *NFA) AppendSuccessors(dst []int32, state int32) []int32 {
	switch s := &n.States[state]; s.Op {
	case Assert, Save, Peek:
		return append(dst, state+1)
	case Jump, Look:
		return append(dst, s.To)
	case Split:
		return append(dst, s.To, s.Else)
	case Switch:
		for _, k := range n.Cases[s.Arg].List {
			dst = append(dst, k.To)
		}
	}
	return dst
}

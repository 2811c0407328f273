package posix

import (
	"github.com/lpcregexp/lpcregexp/internal/prog"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// Edges says, for each instruction, which ones lead to it without taking a
// character. It does not change once made.
type Edges struct {
	latest []int32 // for each instruction, the index of an edge into it, or 0
	edges  []edge
}

type edge struct {
	from  int32
	other int32 // the index of another edge into the same instruction, or 0
}

// NewEdges returns the edges of a program, or nil if the work is stopped.
func NewEdges(p *prog.Program, meter *work.Meter) *Edges {
	e := &Edges{latest: make([]int32, len(p.Insts)), edges: make([]edge, 1, len(p.Insts)+int(p.MemoBits))}
	var targets []int32
	for pc := range int32(len(p.Insts)) {
		if !meter.Spend(2) {
			return nil
		}
		targets = appendSuccessors(targets[:0], p, pc)
		for _, to := range targets {
			e.edges = append(e.edges, edge{pc, e.latest[to]})
			e.latest[to] = int32(len(e.edges) - 1)
		}
	}
	return e
}

// appendSuccessors appends where pc can lead without taking a character.
func appendSuccessors(dst []int32, p *prog.Program, pc int32) []int32 {
	switch inst := &p.Insts[pc]; inst.Op {
	case prog.Assert, prog.Save:
		return append(dst, pc+1)
	case prog.Jump:
		return append(dst, inst.To)
	case prog.Split, prog.Star:
		return append(dst, inst.To, inst.Else)
	case prog.Switch:
		for _, k := range p.Cases[inst.Arg] {
			dst = append(dst, k.To)
		}
	}
	return dst
}

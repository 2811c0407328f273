// Package posix finds the groups of a match by the POSIX rules: each part of
// the pattern takes the longest text that it can, outer parts before inner ones
// and earlier parts before later ones.
//
// A Splitter divides a known match from the outside in. For each part that holds a group, a
// backward pass marks the instructions that are live: those from which the
// part's end can still be reached. A forward pass over live instructions then
// finds where each of its own parts ends at the latest, and never runs past that
// place. The time is the match's length, times the program's size, times the
// depth of the groups.
package posix

import (
	"unsafe"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/nfa"
	"github.com/lpcregexp/lpcregexp/internal/prog"
	"github.com/lpcregexp/lpcregexp/internal/reuse"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// An Outline is an automaton whose states are tied to the parts of its pattern. It
// does not change once made.
type Outline struct {
	nfa   *nfa.NFA
	root  *prog.Part
	edges *nfa.Edges
}

// NewOutline returns the outline of a tree, or nil if the work is stopped.
func NewOutline(tree syntax.Tree, limit int, meter *work.Meter) *Outline {
	var p prog.Program
	o := &Outline{root: p.CompileOutline(tree, limit, meter)}
	if meter.Err() == nil {
		o.nfa = nfa.New(&p, o.root, meter)
	}
	if meter.Err() != nil {
		return nil
	}
	o.edges = nfa.NewEdges(o.nfa, meter)
	return o
}

// Size returns about how many bytes it takes: at worst, a Part for each state.
func (o *Outline) Size() int {
	return o.nfa.Size() + o.edges.Size() + len(o.nfa.States)*int(8+unsafe.Sizeof(prog.Part{}))
}

// A Splitter is scratch space. Its zero value is ready to use.
type Splitter struct {
	nfa    *nfa.NFA
	text   *char.Text
	meter  *work.Meter
	memory int

	live      liveness
	todo      []job
	now, next []int32
	seen      reuse.Marks
}

// A job is a part, and the text that it is known to match.
type job struct {
	part       *prog.Part
	start, end int
}

// Release lets go of the program, and of scratch space past so many bytes.
func (s *Splitter) Release(keep int) {
	if s.nfa == nil {
		return
	}
	s.nfa = nil
	s.live.Splitter = nil
	s.live.edges = nil
	s.live.job = job{}
	clear(s.todo[:cap(s.todo)])
	if 8*(cap(s.live.block)+cap(s.live.marks))+4*s.seen.Size() > keep {
		*s = Splitter{}
	}
}

// Split fills the slots of the groups, given the match's in the first two.
func (s *Splitter) Split(o *Outline, text *char.Text, slots []int, memory int, meter *work.Meter) {
	s.nfa = o.nfa
	s.text = text
	s.meter = meter
	s.memory = memory
	s.live.Splitter, s.live.edges = s, o.edges
	for i := 2; i < len(slots); i++ {
		slots[i] = -1
	}
	s.todo = append(s.todo[:0], job{o.root, slots[0], slots[1]})
	for len(s.todo) > 0 && meter.Spend(1) {
		j := s.todo[len(s.todo)-1]
		s.todo = s.todo[:len(s.todo)-1]
		switch {
		case !j.part.HasGroups:
		case j.part.Kind == syntax.Group:
			slots[2*j.part.Index], slots[2*j.part.Index+1] = j.start, j.end
			s.todo = append(s.todo, job{j.part.Parts[0], j.start, j.end})
		case !s.live.mark(j):
		case j.part.Kind == syntax.Alternate:
			s.firstBranch(j)
		case j.part.Kind == syntax.Concat:
			s.pieces(j)
		default:
			s.lastRound(j)
		}
	}
}

// firstBranch gives the text to the first branch that matches all of it.
func (s *Splitter) firstBranch(j job) {
	for _, branch := range j.part.Parts {
		if s.live.at(j.start).has(branch.Start) {
			s.todo = append(s.todo, job{branch, j.start, j.end})
			return
		}
	}
}

// pieces gives each piece in turn the most that it can have.
func (s *Splitter) pieces(j job) {
	pos := j.start
	for i, piece := range j.part.Parts {
		end := j.end
		if i < len(j.part.Parts)-1 {
			end = s.longest(piece, pos)
		}
		s.todo = append(s.todo, job{piece, pos, end})
		pos = end
	}
}

// lastRound gives each round in turn the most that it can have. Only the last
// one's groups are reported. A round is empty only to make up the least count,
// or as the only round: the null string is longer than no match at all.
func (s *Splitter) lastRound(j job) {
	copies := j.part.Parts // the last of them loops, if there is no greatest count
	var last job
	for round, pos := 0, j.start; len(copies) > 0 && s.meter.Spend(1); round++ {
		atom := copies[min(round, len(copies)-1)]
		if pos == j.end && round >= int(j.part.Min) && (round > 0 || !s.live.at(pos).has(atom.Start)) {
			break
		}
		last = job{atom, pos, s.longest(atom, pos)}
		pos = last.end
	}
	if last.part != nil {
		s.todo = append(s.todo, last)
	}
}

// longest returns the latest place where part, started at pos, can end and
// leave the rest of the enclosing part a way to match.
func (s *Splitter) longest(part *prog.Part, pos int) (end int) {
	end = pos
	s.now = append(s.now[:0], part.Start)
	for len(s.now) > 0 {
		live := s.live.at(pos)
		c, width := s.text.At(pos)
		s.next = s.next[:0]
		s.seen.Reset(len(s.nfa.States))
		for len(s.now) > 0 && s.meter.Spend(1) {
			pc := s.now[len(s.now)-1]
			s.now = s.now[:len(s.now)-1]
			if !live.has(pc) || !s.seen.Add(pc) {
				continue
			}
			// A live instruction is one that takes c, or whose assertion holds.
			switch inst := &s.nfa.States[pc]; {
			case pc == part.End:
				end = pos
			case inst.Op == nfa.Char, inst.Op == nfa.Set:
				s.next = append(s.next, pc+1)
			case inst.Op == nfa.Switch:
				target, _ := s.nfa.Target(inst, c)
				s.now = append(s.now, target)
			default:
				s.now = s.nfa.AppendSuccessors(s.now, pc)
			}
		}
		s.now, s.next = s.next, s.now
		pos += width
		if s.meter.Err() != nil {
			break
		}
	}
	return end
}

package engine

import (
	"github.com/lpcregexp/lpcregexp/regexp/internal/backtrack"
	"github.com/lpcregexp/lpcregexp/regexp/internal/dfa"
	"github.com/lpcregexp/lpcregexp/regexp/internal/lockstep"
)

// A stage is the engine that is finding the matches of a text. It only moves
// down this list, so an engine that gives up costs its time once a text.
type stage uint8

const (
	undecided stage = iota
	onDFA
	onBacktracker
	onLockstep
)

// choose runs the engine that suits the search, and is the only place that
// says which that is.
func (s *Search) choose(from int, want Want) bool {
	p := s.pattern

	// Only one engine can do back-references, and nothing else pays for them.
	if p.trees != nil {
		return s.findWithBackRefs(from, want)
	}

	// The DFA is the fastest, but takes time to build, which a pattern that
	// is used once on a few lines would not win back.
	if s.stage == undecided {
		s.stage = onDFA
		if s.fast = p.accelerators(len(s.Text.S)-from, &s.Meter); s.fast == nil || s.fast.forward == nil {
			s.leaveDFA()
		}
	}
	if s.stage == onDFA {
		if verdict := s.findWithDFA(from, want); verdict != dfa.Unsure {
			return verdict == dfa.Yes && s.findGroups()
		}
		s.leaveDFA()
	}

	// The backtracker needs no preparation. Under Spencer's rules it finds
	// the groups as it goes.
	if s.stage == onBacktracker {
		slots, found := s.Slots, false
		if p.prog.Longest {
			slots = slots[:2]
		}
		if s.Which, found = s.backtracker.Find(from, slots); !s.backtracker.Full {
			return found && (!p.prog.Longest || s.findGroups())
		}
		s.startLockstep()
	}

	// The lock-step engine never gives up.
	match, found := s.lockstep.Find(from)
	s.Which, s.Slots[0], s.Slots[1] = match.Pattern, match.Start, match.End
	return found && s.findGroups()
}

// findGroups finds the groups, if any are wanted, of a match whose span is known.
func (s *Search) findGroups() bool {
	if len(s.Slots) == 2 {
		return true
	}
	p, memory := s.pattern, s.pattern.config.MaxMemory
	match := lockstep.Match{Start: s.Slots[0], End: s.Slots[1]}
	if p.prog.Longest {
		if edges := p.splitterEdges(&s.Meter); edges != nil {
			s.splitter.Split(&p.prog, edges, &s.Text, s.Slots, memory, &s.Meter)
		}
		return true
	}
	if s.stage == onDFA {
		if memory >= backtrack.MinMemory {
			s.backtracker.Reset(&p.prog, &s.Text, match.End, memory, &s.Meter)
			if _, found := s.backtracker.At(match.Start, s.Slots); found {
				return true
			}
		}
		s.lockstep.Reset(&p.prog, &s.Text, &s.Meter)
	}
	s.lockstep.Groups(match, s.Slots, memory)
	return true
}

// freeOvershoot is how far past a match the DFA usually reads.
const freeOvershoot = 16

func (s *Search) findWithDFA(from int, want Want) dfa.Verdict {
	p, fast, text := s.pattern, s.fast, &s.Text

	// To know that a match is over, the DFA may read far beyond it, and has no
	// memo to keep it from doing so for each match. That would be quadratic.
	if s.wasted/2 > len(text.S) {
		return dfa.Unsure
	}
	end := dfa.Result{Verdict: dfa.Yes, Pos: len(text.S), Floor: from}
	if !fast.fromEnd {
		if end = fast.forward.Forward(text, from, want == Existence, fast.skipper, &s.builder, &s.Meter); end.Verdict != dfa.Yes || want == Existence {
			return end.Verdict
		}
		s.wasted += max(end.Reached-end.Pos-freeOvershoot, 0)
	}
	start := dfa.Result{Verdict: dfa.Yes, Pos: from}
	if !p.prog.Anchored {
		backward := p.backwardDFA(fast, &s.Meter)
		if backward == nil {
			return dfa.Unsure
		}
		start = backward.Backward(text, end.Floor, end.Pos, want == Existence, &s.builder, &s.Meter)
	}
	s.Which, s.Slots[0], s.Slots[1] = end.Pattern, start.Pos, end.Pos
	return start.Verdict
}

func (s *Search) leaveDFA() {
	p := s.pattern
	if p.config.MaxMemory < backtrack.MinMemory {
		s.startLockstep()
		return
	}
	s.stage = onBacktracker
	s.backtracker.Reset(&p.prog, &s.Text, len(s.Text.S), p.config.MaxMemory, &s.Meter)
}

func (s *Search) startLockstep() {
	s.stage = onLockstep
	s.backtracker.Release(maxKept)
	s.lockstep.Reset(&s.pattern.prog, &s.Text, &s.Meter)
}

func (s *Search) findWithBackRefs(from int, want Want) (found bool) {
	m, config := &s.backrefs, s.pattern.config
	m.Text, m.Meter, m.MaxSteps, m.MaxMemory = &s.Text, &s.Meter, config.MaxSteps, config.MaxMemory
	slots := s.Slots
	if want == Existence {
		slots = nil
	}
	s.Which, found = m.Find(s.pattern.trees, from, slots)
	return found
}

package engine

import (
	"github.com/lpcregexp/lpcregexp/internal/private"
	"github.com/lpcregexp/lpcregexp/regexp/internal/backtrack"
	"github.com/lpcregexp/lpcregexp/regexp/internal/dfa"
	"github.com/lpcregexp/lpcregexp/regexp/internal/fault"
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

	// Only one engine can do POSIX's back-references, and nothing else pays for them.
	if p.trees != nil {
		return s.findWithBackRefs(from, want)
	}

	// A long literal can cost any other engine its length at each place.
	if p.needle != nil {
		return s.findNeedle(from)
	}

	// The DFA is the fastest, but takes time to build, which a pattern that
	// is used once on a few lines would not win back.
	if s.stage == undecided {
		s.stage = onDFA
		if s.fast = p.accelerators(len(s.Text.S)-from, &s.Meter); s.fast == nil || s.fast.forward == nil {
			s.leaveDFA(from)
		}
	}
	if s.stage == onDFA {
		switch s.findWithDFA(from, want) {
		case dfa.Yes:
			s.findGroups()
			return true
		case dfa.No:
			return false
		}
		s.leaveDFA(from)
	}

	// Under Spencer's rules the other two engines find the groups as they go.
	slots, found := s.Slots, false
	if p.prog.Longest {
		slots = slots[:2]
	}

	// The backtracker needs no preparation, but can run out of memory. The
	// lock-step engine never gives up, but runs only what is regular.
	if s.stage == onBacktracker {
		s.Which, found = s.backtracker.Find(from, slots)
		if s.backtracker.Full && p.prog.Regular() {
			s.startLockstep()
		} else if s.backtracker.Full {
			s.Meter.Stop(fault.Memory(s.Meter.Memory(p.config.MaxMemory)))
		}
	}
	if s.stage == onLockstep {
		s.Which, found = s.lockstep.Find(from, slots)
	}
	if found && p.prog.Longest {
		s.findGroups()
	}
	return found
}

// findGroups finds the groups, if any are wanted, of a match whose span is known.
func (s *Search) findGroups() {
	p, memory := s.pattern, s.pattern.config.MaxMemory
	switch {
	case len(s.Slots) == 2:
	case p.prog.Longest:
		if edges := p.splitterEdges(&s.Meter); edges != nil {
			s.splitter.Split(&p.prog, edges, &s.Text, s.Slots, memory, &s.Meter)
		}
	default:
		start, end := s.Slots[0], s.Slots[1]
		if memory >= backtrack.MinMemory {
			s.resetBacktracker(start, end, memory)
			if _, found := s.backtracker.At(start, s.Slots); found {
				return
			}
		}
		s.Slots[0], s.Slots[1] = start, end
		s.lockstep.Reset(&p.prog, &s.Text, memory, &s.Meter)
		s.lockstep.Groups(s.Slots)
	}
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
	endsTwice := fast.forward.EndsTwice(text.S)
	if endsTwice && text.NotEOL { // it has no column for that
		return dfa.Unsure
	}
	end := dfa.Result{Verdict: dfa.Yes, Pos: len(text.S), Floor: from}
	if !fast.fromEnd || endsTwice {
		anyMatch := want == Existence || p.prog.Nested
		end = fast.forward.Forward(text, from, anyMatch, fast.skipper, &s.builder, &s.Meter)
		if end.Verdict != dfa.Yes || anyMatch {
			return p.trust(end.Verdict)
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

func (s *Search) leaveDFA(from int) {
	memory := s.pattern.config.MaxMemory
	if !s.pattern.prog.Regular() {
		memory = s.Meter.Memory(memory)
	}
	if memory < backtrack.MinMemory {
		s.startLockstep()
		return
	}
	s.stage = onBacktracker
	s.resetBacktracker(from, len(s.Text.S), memory)
}

func (s *Search) resetBacktracker(from, end, memory int) {
	config := s.pattern.config
	limits := backtrack.Limits{Memory: memory, Steps: config.MaxSteps, Eager: config.Private&private.EagerMemo != 0}
	s.backtracker.Reset(&s.pattern.prog, &s.Text, from, end, limits, &s.Meter)
}

func (s *Search) startLockstep() {
	s.stage = onLockstep
	s.backtracker.Release(minIdle)
	s.lockstep.Reset(&s.pattern.prog, &s.Text, s.pattern.config.MaxMemory, &s.Meter)
}

func (s *Search) findNeedle(from int) (found bool) {
	p := s.pattern
	if fast := p.accelerators(len(s.Text.S)-from, &s.Meter); fast != nil && fast.skipper != nil {
		start, candidate := fast.skipper.Skip(s.Text.S, from, &s.Meter)
		if candidate < 0 {
			return false
		}
		from = s.Text.Align(s.Text.S, start)
	}
	for i := range s.Slots { // any group is repeated {0} times
		s.Slots[i] = -1
	}
	s.Which = 0
	s.Slots[0], s.Slots[1], found = p.needle.Find(&s.Text, from, &s.Meter)
	return found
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

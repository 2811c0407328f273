package engine

import (
	"github.com/lpcregexp/lpcregexp/internal/backtrack"
	"github.com/lpcregexp/lpcregexp/internal/dfa"
	"github.com/lpcregexp/lpcregexp/internal/private"
	"github.com/lpcregexp/lpcregexp/internal/prog"
)

// This file runs each engine for one match. One that gives up is Unsure.

func verdictOf(found bool) dfa.Verdict {
	if found {
		return dfa.Yes
	}
	return dfa.No
}

func (s *Search) reset(m *backtrack.Matcher, from, end, memory int) {
	config := s.pattern.config
	limits := backtrack.Limits{Memory: memory, Steps: config.MaxSteps, Eager: config.Private&private.EagerMemo != 0}
	m.Reset(&s.pattern.prog, &s.Text, from, end, limits, &s.Meter)
}

func (s *Search) findWithSprint(from int) dfa.Verdict {
	s.Which = s.runner.Find(s.fast.course, &s.Text, from)
	s.runner.Spans(s.Slots)
	verdict := s.sprintVerdict()
	if verdict == dfa.Yes && !s.pattern.prog.Order.Trusts(s.runner.Ambiguous) {
		s.splitGroups()
	}
	return verdict
}

func (s *Search) sprintVerdict() dfa.Verdict {
	if s.runner.Fuel < 0 {
		return dfa.Unsure
	}
	return verdictOf(s.Which >= 0)
}

// slotsOnTheWay returns the slots that an engine fills as it looks for the match.
// Under the POSIX rules the groups must wait until that is known.
func (s *Search) slotsOnTheWay() []int {
	if s.pattern.prog.Longest {
		return s.Slots[:2]
	}
	return s.Slots
}

func (s *Search) findWithBacktracker(from int) dfa.Verdict {
	slots, found := s.slotsOnTheWay(), false
	s.Which, found = s.backtracker.Find(from, slots)
	if s.backtracker.Full {
		return dfa.Unsure
	}
	if found && len(slots) < len(s.Slots) {
		s.findGroups()
	}
	return verdictOf(found)
}

func (s *Search) findWithPike(from int) dfa.Verdict {
	slots, found := s.slotsOnTheWay(), false
	s.Which, found = s.pike.Find(from, slots)
	if found && len(slots) < len(s.Slots) {
		s.findGroups()
	}
	return verdictOf(found)
}

// freeOvershoot is how far past a match the DFA usually reads.
const freeOvershoot = 16

func (s *Search) findWithDFA(from int) dfa.Verdict {
	p, fast, text := s.pattern, s.fast, &s.Text

	// To know that a match is over, the DFA may read far beyond it, and has no
	// memo to keep it from doing so for each match. That would be quadratic.
	endsTwice := fast.forward.EndsTwice(text.S)
	if s.wasted/2 > len(text.S) || endsTwice && text.NotEOL { // it has no column for the latter
		return dfa.Unsure
	}
	end := dfa.Result{Verdict: dfa.Yes, Pos: len(text.S), Floor: from}
	if !fast.fromEnd || endsTwice {
		anyMatch := s.want == Existence || p.prog.Nested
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
		start = backward.Backward(text, end.Floor, end.Pos, s.want == Existence, &s.builder, &s.Meter)
	}
	s.Which, s.Slots[0], s.Slots[1] = end.Pattern, start.Pos, end.Pos
	if start.Verdict == dfa.Yes && len(s.Slots) > 2 {
		s.findGroups()
	}
	return start.Verdict
}

// findGroups finds the groups of a match whose span is known.
func (s *Search) findGroups() {
	p, memory := s.pattern, s.pattern.config.MaxMemory
	start, end := s.Slots[0], s.Slots[1]
	if memory >= backtrack.MinMemory && p.prog.Order == prog.FirstWay {
		s.reset(&s.grouper, start, end, memory)
		if _, found := s.grouper.At(start, s.Slots); found {
			return
		}
	}
	s.Slots[0], s.Slots[1] = start, end
	if p.prog.Longest {
		s.splitGroups()
		return
	}
	s.pike.Reset(&p.prog, &s.Text, memory, &s.Meter)
	s.pike.Groups(s.Slots)
}

// splitGroups is findGroups by the POSIX rules, for any pattern.
func (s *Search) splitGroups() {
	p := s.pattern
	if len(s.Slots) == 2 {
		return
	}
	if edges := p.splitterEdges(&s.Meter); edges != nil {
		s.usedScratch = true
		s.splitter.Split(&p.prog, edges, &s.Text, s.Slots, p.config.MaxMemory, &s.Meter)
	}
}

func (s *Search) findNeedle(from int) dfa.Verdict {
	if s.fast != nil && s.fast.skipper != nil {
		start, candidate := s.fast.skipper.Skip(s.Text.S, from, &s.Meter)
		if candidate < 0 {
			return dfa.No
		}
		from = s.Text.Align(s.Text.S, start)
	}
	for i := range s.Slots { // any group is repeated {0} times
		s.Slots[i] = -1
	}
	var found bool
	s.Which = 0
	s.Slots[0], s.Slots[1], found = s.pattern.needle.Find(&s.Text, from, &s.Meter)
	return verdictOf(found)
}

func (s *Search) findWithWalker(from int) dfa.Verdict {
	m, config, slots := &s.backrefs, s.pattern.config, s.Slots
	m.Text, m.Meter, m.MaxSteps, m.MaxMemory = &s.Text, &s.Meter, config.MaxSteps, config.MaxMemory
	if s.want == Existence {
		slots = nil
	}
	var found bool
	s.Which, found = m.Find(s.pattern.trees, from, slots)
	return verdictOf(found)
}

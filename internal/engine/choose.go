package engine

import (
	"github.com/lpcregexp/lpcregexp/internal/backtrack"
	"github.com/lpcregexp/lpcregexp/internal/dfa"
	"github.com/lpcregexp/lpcregexp/internal/fault"
)

// A stage is the engine that is finding the matches of a text. It only moves
// down this list, so an engine that gives up costs its time once a text.
type stage uint8

const (
	undecided stage = iota
	onSprint
	onWalker
	onNeedle
	onDFA
	onBacktracker
	onPike
	ruledOut
)

// choose prepares the next engine that suits the search, and is the only place
// that says which that is.
func (s *Search) choose(from int) stage {
	p, text := s.pattern, s.Text.S
	if s.stage == undecided {
		// The accelerators take time to build, which a pattern that is used once
		// on a few lines would not win back.
		s.fast = p.accelerators(len(text)-from, &s.Meter)
	}
	fast := s.fast

	switch {
	// Only one engine can do POSIX's back-references, and nothing else pays for them.
	case p.trees != nil:
		return onWalker

	// A long literal can cost any other engine its length at each place.
	case p.needle != nil:
		return onNeedle

	// Most texts are short. The DFA is quicker only at saying whether they match.
	case s.stage < onSprint && fast.sprintsOver(text) && (s.want != Existence || fast.forward == nil):
		if !fast.admits(text[from:]) {
			return ruledOut
		}
		s.runner.Start(text)
		s.Meter.Spend(s.runner.Fuel)
		return onSprint

	case s.stage < onDFA && fast != nil && fast.forward != nil:
		return onDFA

	case s.stage < onDFA && !p.prog.Admits(text[from:], &s.Meter):
		return ruledOut

	// The backtracker needs no tables, but can run out of memory. Nothing else
	// runs lookaround or back-references.
	case s.stage < onBacktracker && !p.prog.Regular():
		s.reset(&s.backtracker, from, len(text), s.Meter.Memory(p.config.MaxMemory))
		return onBacktracker
	case s.stage < onBacktracker && p.config.MaxMemory >= backtrack.MinMemory:
		s.reset(&s.backtracker, from, len(text), p.config.MaxMemory)
		return onBacktracker
	case !p.prog.Regular():
		s.Meter.Stop(fault.Memory(s.Meter.Memory(p.config.MaxMemory)))
		return ruledOut
	}

	// The Pike VM never gives up.
	s.backtracker.Release(minIdle)
	s.pike.Reset(&p.prog, &s.Text, p.config.MaxMemory, &s.Meter)
	return onPike
}

// Find looks for the earliest match that starts at or after from, which must
// not be before the end of the last one. Unless only its existence is wanted, it
// sets s.Slots and s.Which. It also reports false when it is stopped.
func (s *Search) Find(from int) bool {
	for s.Meter.Spend(16) {
		verdict := dfa.Unsure
		switch s.stage {
		case onSprint:
			verdict = s.findWithSprint(from)
		case onWalker:
			verdict = s.findWithWalker(from)
		case onNeedle:
			verdict = s.findNeedle(from)
		case onDFA:
			verdict = s.findWithDFA(from)
		case onBacktracker:
			verdict = s.findWithBacktracker(from)
		case onPike:
			verdict = s.findWithPike(from)
		case ruledOut:
			return false
		}
		if verdict != dfa.Unsure {
			return verdict == dfa.Yes && s.Meter.Err() == nil
		}
		s.stage = s.choose(from)
		s.usedScratch = s.usedScratch || s.stage != onSprint && s.stage != ruledOut
	}
	return false
}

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
	ruledOut
	onWalker
	onNeedle
	onDFA
	onBacktracker
	onLockstep
)

// briefText is the longest text whose matches the backtracker finds sooner than
// the DFAs, which read each match twice and leave it the groups anyway.
const briefText = 512

// choose returns the engine to start on a text, and is the only place that says
// which that is.
func (s *Search) choose(from int) stage {
	p, rest := s.pattern, s.Text.S[from:]

	// Only one engine can do POSIX's back-references, and nothing else pays for them.
	if p.trees != nil {
		return onWalker
	}

	// The accelerators take time to build, which a pattern that is used once on
	// a few lines would not win back.
	s.fast = p.accelerators(len(rest), &s.Meter)
	s.brief = len(rest) <= briefText && p.config.Private&private.EagerDFA == 0
	switch {
	case p.needle != nil: // a long literal can cost any other its length at each place
		return onNeedle
	case s.fast != nil && s.fast.forward != nil && (s.want == Existence || !s.brief):
		return onDFA
	case !s.screened && !p.admits(rest, &s.Meter):
		return ruledOut
	}
	return s.withoutDFA(from)
}

// withoutDFA prepares the backtracker, which needs no tables but can run out of
// memory, or else the lock-step engine.
func (s *Search) withoutDFA(from int) stage {
	memory := s.pattern.config.MaxMemory
	if !s.pattern.prog.Regular() { // no other engine can run it
		memory = s.Meter.Memory(memory)
	}
	if memory < backtrack.MinMemory {
		return s.withoutBacktracker()
	}
	s.resetBacktracker(from, len(s.Text.S), memory)
	return onBacktracker
}

// withoutBacktracker prepares the lock-step engine, which never gives up.
func (s *Search) withoutBacktracker() stage {
	p := s.pattern
	if !p.prog.Regular() {
		s.Meter.Stop(fault.Memory(s.Meter.Memory(p.config.MaxMemory)))
		return ruledOut
	}
	s.backtracker.Release(minIdle)
	s.lockstep.Reset(&p.prog, &s.Text, p.config.MaxMemory, &s.Meter)
	s.usedOthers = true
	return onLockstep
}

// Find looks for the earliest match that starts at or after from, which must
// not be before the end of the last one. Unless only its existence is wanted, it
// sets s.Slots and s.Which. It also reports false when it is stopped.
func (s *Search) Find(from int) bool {
	if s.stage == undecided {
		s.stage = s.choose(from)
	}
	for verdict := dfa.Unsure; s.Meter.Spend(16); {
		switch s.stage {
		case ruledOut:
			return false
		case onWalker:
			verdict = s.findWithWalker(from)
		case onNeedle:
			verdict = s.findNeedle(from)
		case onDFA:
			verdict = s.findWithDFA(from)
		case onBacktracker:
			verdict = s.findWithBacktracker(from)
		case onLockstep:
			verdict = s.findInLockstep(from)
		}
		switch {
		case verdict != dfa.Unsure:
			return verdict == dfa.Yes && s.Meter.Err() == nil
		case s.stage == onDFA:
			s.stage = s.withoutDFA(from)
		default:
			s.stage = s.withoutBacktracker()
		}
	}
	return false
}

package engine

import (
	"slices"
	"sync/atomic"

	"github.com/lpcregexp/lpcregexp/internal/backtrack"
	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/dfa"
	"github.com/lpcregexp/lpcregexp/internal/literal"
	"github.com/lpcregexp/lpcregexp/internal/private"
	"github.com/lpcregexp/lpcregexp/internal/prog"
	"github.com/lpcregexp/lpcregexp/internal/sprint"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// accelerators decide sooner what the backtracker would say.
type accelerators struct {
	forward  *dfa.DFA      // finds where a match ends; nil if the alphabet is too large
	backward lazy[dfa.DFA] // finds where it starts
	fromEnd  bool          // every match ends at the end of the text, so backward is enough
	decider  *dfa.DFA      // whichever of the two decides whole lines
	packed   *dfa.Packed   // forward, in a quicker form; nil unless it is small

	course *sprint.Course // nil if the sprint cannot run the program

	skipper    *literal.Prefilter      // skips through a text; may be nil
	lineFilter *literal.Prefilter      // rules out whole lines; may be nil
	clues      lazy[literal.Prefilter] // for NextClue, where a line filter would not pay
}

// admits reports whether a short text may hold a match, however its ends are seen.
func (a *accelerators) admits(text string) bool {
	return a.lineFilter == nil || a.lineFilter.Index(text) >= 0
}

// sprintsOver reports whether the sprint can search a text. The receiver may be nil.
func (a *accelerators) sprintsOver(text string) bool {
	return a != nil && a.course != nil && len(text) <= sprint.MaxText
}

// Building the accelerators costs about as much as backtracking over so many
// bytes of text, and so many more for each instruction.
const (
	warmUpBytes        = 4096
	warmUpBytesPerInst = 4
)

// accelerators notes that so many bytes are about to be searched, and returns
// the accelerators if the pattern has searched enough to be worth them.
func (p *Pattern) accelerators(bytes int, meter *work.Meter) *accelerators {
	if fast := p.fast.value.Load(); fast != nil || p.fast.claimed.Load() {
		return fast
	}
	earned := p.searched.Add(int64(bytes)) >= int64(warmUpBytes+warmUpBytesPerInst*len(p.prog.Insts))
	if !earned && p.config.Private&private.NoWarmUp == 0 {
		return nil
	}
	p.searched.Store(0) // if the build is cancelled, it must be earned again
	return p.fast.get(meter, p.buildAccelerators)
}

// A program with more instructions is unlikely to have few enough states to pack.
const maxPackedInsts = 48

// minBudget is what must be left of the budget for a build to be worth starting.
const minBudget = 8 << 10

func (p *Pattern) buildAccelerators(meter *work.Meter) *accelerators {
	budget := &p.config.Budget
	if budget.Limit-budget.Used() < minBudget {
		return nil
	}
	trees := p.parse(meter)
	if meter.Err() != nil {
		return nil
	}
	fast, size := new(accelerators), 0
	endAnchored := len(trees) == 1 && !p.prog.Anchored && p.prog.Regular() && trees[0].Root.EndAnchored()

	// From an anchor the DFA settles a line in a few steps, unless there is
	// something like .* to walk over.
	anchored := p.prog.Anchored || endAnchored
	if !anchored || slices.ContainsFunc(trees, func(t syntax.Tree) bool { return hasWideLoop(t.Root) }) {
		fast.lineFilter = literal.NewPrefilter(trees, meter)
		if fast.lineFilter != nil {
			size += fast.lineFilter.Size()
		}
	}
	if !anchored {
		fast.skipper = fast.lineFilter
	}
	if alphabet := p.alphabet(meter); alphabet != nil {
		fast.forward = dfa.New(&p.prog, alphabet, budget)
		size += alphabet.Size()
	}
	if fast.forward != nil && !endAnchored && !p.inSet && len(p.prog.Insts) <= maxPackedInsts {
		fast.packed = fast.forward.Pack(meter)
	}
	if fast.packed != nil {
		size += fast.packed.Size()
	}
	if p.sprints() {
		fast.course = sprint.NewCourse(&p.prog, trees, meter)
	}
	if fast.course != nil {
		size += fast.course.Size()
	}
	if meter.Err() != nil || !budget.Take(size) {
		return nil
	}
	fast.decider = fast.forward
	if endAnchored && fast.forward != nil {
		if backward := p.backwardDFA(fast, meter); backward != nil {
			fast.decider, fast.fromEnd = backward, true
		}
	}
	if meter.Err() != nil { // it will be built again
		budget.Return(size)
	}
	return fast
}

// sprints reports whether the pattern may use the sprint. A limit too low for
// the backtracker is too low for that, and the members of a set are too many.
func (p *Pattern) sprints() bool {
	return p.needle == nil && !p.inSet && p.config.MaxMemory >= backtrack.MinMemory && p.config.Private&private.NoSprint == 0
}

// alphabet returns nil if the pattern is to have no DFA.
func (p *Pattern) alphabet(meter *work.Meter) *dfa.Alphabet {
	if p.needle != nil || p.prog.LongestPattern && !p.prog.Longest {
		return nil
	}
	return dfa.NewAlphabet(&p.prog, meter)
}

func hasWideLoop(n *syntax.Node) bool {
	if n.Kind == syntax.Repeat && n.Max == syntax.Unbounded && n.Subs[0].Kind == syntax.Set {
		return n.Subs[0].Set.Has(char.Invalid)
	}
	return slices.ContainsFunc(n.Subs, hasWideLoop)
}

// backwardDFA returns the backward DFA, if the budget has room for its program.
func (p *Pattern) backwardDFA(fast *accelerators, meter *work.Meter) *dfa.DFA {
	return fast.backward.get(meter, func(meter *work.Meter) *dfa.DFA {
		budget, size := &p.config.Budget, p.prog.Size()
		if !budget.Take(size) {
			return nil
		}
		backward := new(prog.Program)
		if trees := p.parse(meter); meter.Err() == nil {
			backward.CompileBackward(trees, p.config.ProgramLimit(p.sourceBytes()), meter)
		}
		if meter.Err() != nil {
			budget.Return(size)
			return nil
		}
		return dfa.New(backward, fast.forward.Alphabet, budget)
	})
}

// lazy is a value that the first goroutine to want it builds. The others do
// without it meanwhile, so none of them waits.
type lazy[T any] struct {
	value   atomic.Pointer[T]
	claimed atomic.Bool
}

// get returns the value, or nil. A build that is stopped is tried again.
func (l *lazy[T]) get(meter *work.Meter, build func(*work.Meter) *T) *T {
	if l.claimed.Load() || !l.claimed.CompareAndSwap(false, true) {
		return l.value.Load()
	}
	value := build(meter)
	if meter.Err() != nil {
		l.claimed.Store(false)
		return nil
	}
	l.value.Store(value)
	return value
}

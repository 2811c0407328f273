// Package engine ties the stages together: it compiles a pattern, makes its plan,
// and runs each search as that says. The plan is made in plan.go.
package engine

import (
	"sync/atomic"
	"unsafe"

	"github.com/lpcregexp/lpcregexp/internal/literal"
	"github.com/lpcregexp/lpcregexp/internal/prog"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// Config is what a pattern, or all the patterns of a set, are compiled and
// searched with. Every limit is filled in.
type Config struct {
	syntax.Options

	// Only, unless it is empty, names the engines that every search starts with,
	// where they can run the pattern. Without Hasty or DFA there is no prefilter.
	Only Engines

	Budget work.Budget // for clues and tables
}

// A Pattern is one compiled pattern, or several that are searched for in one
// pass. It is safe for concurrent use.
type Pattern struct {
	config  *Config
	sources []string
	prog    prog.Program
	extras  *extras // never nil
	groups  int32   // of a single pattern

	endAnchored, posixGroups bool

	cold      Plan
	plan      atomic.Pointer[Plan] // cold, until the pattern is warm
	untilWarm atomic.Int64         // bytes still to be searched before that
	automata  atomic.Pointer[automata]
}

// extras is what few patterns have. A set has many patterns, so the others share noExtras.
type extras struct {
	trees     []syntax.Tree // in place of the program, for POSIX with back-references
	names     []string
	positions syntax.Groups
}

var noExtras extras

// Making clues and tables costs about as much as backtracking over so many bytes
// of text, and so many more for each byte of the pattern.
const (
	warmUpBytes        = 4096
	warmUpBytesPerByte = 4
)

// Compile makes p the pattern for one source, which is a slice only to save an
// allocation. It calls study, if that is not nil, with a summary that does not
// outlive the call. On failure the meter has the error.
func (w *Worker) Compile(p *Pattern, source []string, config *Config, study func(*literal.Summary)) {
	p.config, p.sources, p.extras = config, source, &noExtras
	tree := w.parsing.Parse(source[0], &config.Options, &w.Meter)
	if w.Meter.Err() == nil {
		p.groups, p.posixGroups = tree.Root.Groups, tree.POSIXGroups
		if tree.Names != nil || tree.Positions != 0 {
			p.extras = &extras{names: tree.Names, positions: tree.Positions}
		}
		w.compile(p, []syntax.Tree{tree}, study)
	}
	w.parsing.Clear()
}

// compile keeps none of the trees: few patterns need them again, and a tree is
// larger than its program.
func (w *Worker) compile(p *Pattern, trees []syntax.Tree, study func(*literal.Summary)) {
	if needsTrees(trees) {
		p.extras = &extras{p.parse(&w.Meter), p.extras.names, p.extras.positions}
		p.prog.Mode, p.prog.Needs = trees[0].Mode, prog.BackRefs
	} else {
		p.prog.Compile(trees, p.programLimit(), &w.Meter)
	}
	p.endAnchored = len(trees) == 1 && trees[0].EndAnchored()
	if w.summary = w.summarizing.Summarize(trees, &w.Meter); w.Meter.Err() == nil {
		if p.hasPrefilter() {
			p.cold.prefilter.Init(&w.summary, p.prog.Needs&prog.BackRefs == 0, &w.Meter)
		}
		if study != nil {
			study(&w.summary)
		}
		p.choose(&p.cold)
	}
	w.summary = literal.Summary{}
	w.summarizing.Clear()
	p.plan.Store(&p.cold)
	p.untilWarm.Store(p.warmUp())
}

func (p *Pattern) hasPrefilter() bool {
	return p.config.Only == 0 || p.config.Only&(BudgetedBacktracker|DFA) != 0
}

func (p *Pattern) warmUp() int64 {
	if p.config.Only != 0 {
		return 0
	}
	return warmUpBytes + warmUpBytesPerByte*int64(p.sourceBytes())
}

// Plan returns the plan that the pattern has now.
func (p *Pattern) Plan() *Plan { return p.plan.Load() }

// planFor returns the plan for searching so many bytes. Clues and tables take time
// to make, which a pattern that is used once on a few lines would not win back.
func (p *Pattern) planFor(bytes int, meter *work.Meter) *Plan {
	if plan := p.plan.Load(); plan.warm || p.staysCold(bytes) {
		return plan
	}
	return p.warm(meter)
}

// staysCold notes that a cold pattern is about to search so many bytes.
func (p *Pattern) staysCold(bytes int) bool { return p.untilWarm.Add(-int64(bytes)-1) >= 0 }

// warm makes the warm plan. Other goroutines go on with the cold one meanwhile,
// and if the work is stopped, it must be earned again.
func (p *Pattern) warm(meter *work.Meter) *Plan {
	p.untilWarm.Store(max(p.warmUp(), 1))
	w := borrowWorker(meter)
	defer w.giveBack(meter)
	plan := &Plan{prefilter: p.cold.prefilter, warm: true}
	if budget := &p.config.Budget; p.hasPrefilter() && plan.prefilter.WantsFinders() && budget.Left() >= minBudget {
		if trees := p.parse(&w.Meter); trees != nil {
			summary := w.summarizing.Summarize(trees, &w.Meter)
			size := plan.prefilter.AddFinders(&summary, &w.Meter)
			w.summarizing.Clear()
			if w.Meter.Err() != nil || !budget.Take(size) {
				plan.prefilter = p.cold.prefilter
			}
		}
	}
	if w.Meter.Err() != nil {
		return &p.cold
	}
	p.choose(plan)
	p.plan.Store(plan)
	return plan
}

// parse returns the trees of the sources, unless the work is stopped.
func (p *Pattern) parse(meter *work.Meter) (trees []syntax.Tree) {
	opt := p.config.Options
	opt.Bytes = opt.ReadsBytes(p.sources...)
	for _, source := range p.sources {
		trees = append(trees, syntax.Parse(source, &opt, meter))
		if meter.Err() != nil {
			return nil
		}
	}
	return trees
}

func (p *Pattern) sourceBytes() (n int) {
	for _, source := range p.sources {
		n += len(source)
	}
	return n
}

func (p *Pattern) programLimit() int { return p.config.ProgramLimit(p.sourceBytes()) }

// Groups returns how many groups a single pattern has.
func (p *Pattern) Groups() int { return int(p.groups) }

// Names returns the name of each group from 0 on, or nil if none has one.
func (p *Pattern) Names() []string { return p.extras.names }

// Positions returns the groups that stand for where they are, as Lua's () does.
func (p *Pattern) Positions() syntax.Groups { return p.extras.positions }

// Size returns about how many bytes p takes, without what its Budget counts.
func (p *Pattern) Size() int {
	size := int(unsafe.Sizeof(*p)) + p.sourceBytes() + p.prog.Size() + 16*len(p.Names())
	if p.extras.trees != nil {
		for _, tree := range p.extras.trees {
			size += 8 * tree.Weight
		}
		size += p.sourceBytes() * int(8+unsafe.Sizeof(syntax.Node{}))
	}
	return size
}

// GroupCalled returns the first group with a name that took part in a match, or if
// none did, the first with that name, or -1.
func (p *Pattern) GroupCalled(name string, spans []int) int {
	first := -1
	for i, own := range p.Names() {
		if own == name && 2*i+1 < len(spans) && spans[2*i] >= 0 {
			return i
		} else if own == name && first < 0 {
			first = i
		}
	}
	return first
}

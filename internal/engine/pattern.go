// Package engine compiles a pattern, makes its plan, and runs each search as the plan
// says. Start with search.go, which has the one entry point, and plan.go, which chooses the engines.
package engine

import (
	"slices"
	"sync/atomic"
	"unsafe"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/memory"
	"github.com/lpcregexp/lpcregexp/internal/prog"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// Config is what a pattern, or all the patterns of a set, are compiled and
// searched with. Every limit is filled in.
type Config struct {
	syntax.Options

	// Only, unless it is empty, names the engines that every search starts with,
	// where they can run the pattern. Without BudgetedBacktracker or DFA there is no prefilter.
	Only Engines

	// Respell, unless it is nil, gives the text that each literal of the pattern is to match.
	Respell func(string, *work.Meter) string

	Budget memory.Budget // for the tables
}

func (c *Config) respell(tree *syntax.Tree, meter *work.Meter) {
	if c.Respell != nil && meter.Err() == nil {
		tree.Respell(c.Respell, meter)
	}
}

// A Pattern is one compiled pattern, or several that are searched for in one
// pass. It is safe for concurrent use.
type Pattern struct {
	config    *Config
	source    string
	prog      prog.Program
	extras    *extras      // never nil
	groups    int32        // of a single pattern
	untilWarm atomic.Int32 // the steps that cold searches must still take

	cold   Plan
	tables atomic.Pointer[tables] // never nil
}

// extras is what few patterns have. A set has many patterns, so the others share noExtras.
type extras struct {
	trees     []syntax.Tree // in place of the program, for POSIX with back-references
	sources   []string      // in place of the source, for the union of a set
	names     []string
	positions syntax.Groups
}

var noExtras extras

func (p *Pattern) hasPrefilter() bool {
	return p.config.Only == 0 || p.config.Only&(BudgetedBacktracker|DFA) != 0
}

// parse returns the trees of the sources, unless the work is stopped.
func (p *Pattern) parse(meter *work.Meter) (trees []syntax.Tree) {
	opt, sources := p.config.Options, p.extras.sources
	if sources == nil {
		sources = []string{p.source}
	}
	opt.Bytes = opt.ReadsBytes(sources...)
	for _, source := range sources {
		trees = append(trees, syntax.Parse(source, &opt, meter))
		p.config.respell(&trees[len(trees)-1], meter)
		if meter.Err() != nil {
			return nil
		}
	}
	return trees
}

// Source returns the text of a single pattern.
func (p *Pattern) Source() string { return p.source }

func (p *Pattern) sourceBytes() int {
	n := len(p.source)
	for _, source := range p.extras.sources {
		n += len(source)
	}
	return n
}

func (p *Pattern) programLimit() int { return p.config.ProgramLimit(p.sourceBytes()) }

// Mode returns how the pattern reads a text.
func (p *Pattern) Mode() char.Mode { return p.prog.Mode }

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
			size += tree.SetBytes
		}
		size += p.sourceBytes() * int(8+unsafe.Sizeof(syntax.Node{}))
	}
	return size
}

// NamedGroups returns the text of each named group that took part in a match. Of several groups with
// one name, it has the first that took part.
func (p *Pattern) NamedGroups(text string, spans []int) map[string]string {
	named := make(map[string]string)
	for i, name := range slices.Backward(p.Names()) {
		if name != "" && spans[2*i] >= 0 {
			named[name] = text[spans[2*i]:spans[2*i+1]]
		}
	}
	return named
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

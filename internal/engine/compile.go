package engine

import (
	"sync"

	"github.com/lpcregexp/lpcregexp/internal/prog"
	"github.com/lpcregexp/lpcregexp/internal/required"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// A Compiler is the meter and the scratch space for compiling patterns. It serves one goroutine.
type Compiler struct {
	Meter work.Meter

	parsing syntax.Scratch
	tree    [1]syntax.Tree
	summary required.Summary
}

var compilers = sync.Pool{New: func() any { return new(Compiler) }}

// NewCompiler returns a Compiler that counts its steps on a copy of meter. The caller must Release it.
func NewCompiler(meter work.Meter) *Compiler {
	c := compilers.Get().(*Compiler)
	c.Meter = meter
	c.Meter.CheckContext()
	return c
}

// Release ends the use of c, and returns why its work was stopped, if it was.
func (c *Compiler) Release() error {
	err := c.Meter.Err()
	c.Meter = work.Meter{}
	compilers.Put(c)
	return err
}

// Compile makes p the pattern for a source.
// If inspect is not nil, it is called with the pattern's summary, which it must not keep.
// On failure the meter has the error.
func (c *Compiler) Compile(p *Pattern, source string, config *Config, inspect func(*required.Summary)) {
	p.config = config
	p.source = source
	p.extras = &noExtras
	tree := c.parsing.Parse(source, &config.Options, &c.Meter)
	config.respell(&tree, &c.Meter)
	if c.Meter.Err() == nil {
		p.groups = tree.Root.Groups
		if tree.Names != nil || tree.Positions != 0 {
			p.extras = &extras{names: tree.Names, positions: tree.Positions}
		}
		c.tree[0] = tree
		p.compile(c.tree[:], &c.summary, &c.Meter)
		if inspect != nil && c.Meter.Err() == nil {
			inspect(&c.summary)
		}
		c.summary.Clear()
		c.tree[0] = syntax.Tree{}
	}
	c.parsing.Clear()
}

// InitLongest makes p a pattern that is like another, but in which the longest match wins. The
// config must say so, and be the other's otherwise. The other must be a single pattern without
// POSIX's groups or back-references, whose program is then the same, so nothing is compiled.
func (p *Pattern) InitLongest(other *Pattern, config *Config) {
	p.config = config
	p.source = other.source
	p.extras = other.extras
	p.groups = other.groups
	p.prog = other.prog
	p.prog.Entries = []int32{0}
	p.prog.Longest = true
	p.prog.Exhaustive = true // the tree may show that it need not be, when the pattern gets warm
	p.cold.prefilter = other.cold.prefilter
	p.tables.Store(&noTables)
	p.choose(&p.cold, &p.prog)
	p.resetWarmUp(0)
}

// compile makes the program and the cold plan, and fills in the summary. It keeps none of
// the trees: few patterns need them again, and a tree is larger than its program.
func (p *Pattern) compile(trees []syntax.Tree, summary *required.Summary, meter *work.Meter) {
	p.tables.Store(&noTables)
	if needsTrees(trees) {
		p.extras = &extras{p.parse(meter), p.extras.sources, p.extras.names, p.extras.positions}
		p.prog.Mode = trees[0].Mode
		p.prog.Needs = prog.BackRefs
	} else {
		p.prog.Compile(trees, p.programLimit(), meter)
	}
	summary.Read(trees, meter)
	if meter.Err() != nil {
		return
	}
	if p.hasPrefilter() {
		p.cold.prefilter.Init(summary, meter)
	}
	p.choose(&p.cold, &p.prog)
	p.resetWarmUp(0)
}

// Package engine ties the stages together: it compiles a pattern, builds its
// accelerators once they would pay, and runs each search on the engine that
// suits it. The choice is made in choose.go.
package engine

import (
	"slices"
	"sync/atomic"
	"unicode/utf8"
	"unsafe"

	"github.com/lpcregexp/lpcregexp/regexp/internal/char"
	"github.com/lpcregexp/lpcregexp/regexp/internal/prog"
	"github.com/lpcregexp/lpcregexp/regexp/internal/submatch"
	"github.com/lpcregexp/lpcregexp/regexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/regexp/internal/work"
)

// Config is what a pattern, or all the patterns of a set, are compiled and
// searched with. Every limit is filled in.
type Config struct {
	syntax.Options
	MaxMemory, MaxSteps int
	Budget              work.Budget // for the accelerators
}

// A Pattern is one compiled pattern, or several that are searched for in one
// pass. It is safe for concurrent use.
type Pattern struct {
	Groups int // of a single pattern

	config  *Config
	sources []string
	mode    char.Mode
	size    int
	prog    prog.Program
	trees   []syntax.Tree // in place of prog, if there are back-references

	searched atomic.Int64 // bytes, until the accelerators are built
	fast     lazy[accelerators]
	edges    atomic.Pointer[submatch.Edges]
}

// Compile makes p the pattern for the sources. On failure the meter has the error.
func (p *Pattern) Compile(sources []string, config *Config, meter *work.Meter) {
	var one [1]syntax.Tree
	p.compile(one[:0], sources, config, meter)
}

// compile also returns the trees, which it appends to space.
func (p *Pattern) compile(space []syntax.Tree, sources []string, config *Config, meter *work.Meter) []syntax.Tree {
	p.config, p.sources = config, sources
	trees := p.parse(space, meter)
	if meter.Err() != nil {
		return nil
	}
	if p.mode = trees[0].Mode; len(trees) == 1 {
		p.Groups = int(trees[0].Root.Groups)
	}
	if slices.ContainsFunc(trees, func(t syntax.Tree) bool { return t.BackRefs }) {
		p.trees = slices.Clone(trees)
	} else {
		p.prog.Compile(trees, config.ProgramLimit(p.sourceBytes()), meter)
	}
	p.size = p.measure()
	return trees
}

// parse appends the trees of the sources. They are not kept, since few patterns
// need them again and a tree is larger than its program.
func (p *Pattern) parse(trees []syntax.Tree, meter *work.Meter) []syntax.Tree {
	opt := p.config.Options
	if len(p.sources) > 1 { // one pass has one idea of a character
		opt.Bytes = opt.Bytes || slices.ContainsFunc(p.sources, func(s string) bool { return !utf8.ValidString(s) })
	}
	for _, source := range p.sources {
		if trees = append(trees, syntax.Parse(source, &opt, meter)); meter.Err() != nil {
			break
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

// Mode returns the pattern's idea of a character.
func (p *Pattern) Mode() char.Mode { return p.mode }

// Size returns about how many bytes p takes, without its accelerators.
func (p *Pattern) Size() int { return p.size }

func (p *Pattern) measure() int {
	size := int(unsafe.Sizeof(*p)) + p.sourceBytes() + p.prog.Size()
	for _, tree := range p.trees {
		size += 8 * tree.Weight
	}
	if p.trees != nil {
		size += p.sourceBytes() * int(8+unsafe.Sizeof(syntax.Node{}))
	}
	return size
}

// splitterEdges returns the edges of the program, or nil if the work is
// stopped. Two goroutines may both make them, which beats one waiting.
func (p *Pattern) splitterEdges(meter *work.Meter) *submatch.Edges {
	edges := p.edges.Load()
	if edges == nil {
		edges = submatch.NewEdges(&p.prog, meter)
		p.edges.CompareAndSwap(nil, edges)
	}
	return edges
}

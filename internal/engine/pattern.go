// Package engine ties the stages together: it compiles a pattern, builds its
// accelerators once they would pay, and runs each search on the engine that
// suits it. The choice is made in choose.go.
package engine

import (
	"slices"
	"sync/atomic"
	"unicode/utf8"
	"unsafe"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/needle"
	"github.com/lpcregexp/lpcregexp/internal/posix"
	"github.com/lpcregexp/lpcregexp/internal/prog"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// Config is what a pattern, or all the patterns of a set, are compiled and
// searched with. Every limit is filled in.
type Config struct {
	syntax.Options
	MaxSet, MaxSteps, MaxResult, MaxMemory int
	Budget                                 work.Budget // for the accelerators
}

// A Pattern is one compiled pattern, or several that are searched for in one
// pass. It is safe for concurrent use.
type Pattern struct {
	Groups int // of a single pattern

	config  *Config
	sources []string
	mode    char.Mode
	inSet   bool
	size    int
	names   *[]string // few patterns have any, and a set has many patterns
	prog    prog.Program
	trees   []syntax.Tree  // in place of prog, for POSIX with back-references
	needle  *needle.Needle // nil unless prog is one long text

	searched atomic.Int64 // bytes, until the accelerators are built
	fast     lazy[accelerators]
	edges    atomic.Pointer[posix.Edges]
}

// Compile makes p the pattern for one source, which is a slice only to save an
// allocation. It calls study, if that is not nil, with a tree that does not
// outlive the call. On failure the meter has the error.
func (s *Search) Compile(p *Pattern, source []string, config *Config, study func(syntax.Tree)) {
	p.config, p.sources = config, source
	tree := s.parsing.Parse(source[0], &config.Options, &s.Meter)
	if s.Meter.Err() == nil {
		p.Groups = int(tree.Root.Groups)
		if tree.Names != nil {
			names := tree.Names
			p.names = &names
		}
		p.compile([]syntax.Tree{tree}, &s.Meter)
		if study != nil {
			study(tree)
		}
	}
	s.parsing.Clear()
}

// compile keeps none of the trees: few patterns need them again, and a tree is
// larger than its program.
func (p *Pattern) compile(trees []syntax.Tree, meter *work.Meter) {
	p.mode = trees[0].Mode
	if slices.ContainsFunc(trees, func(t syntax.Tree) bool { return t.BackRefs && t.Longest }) {
		p.trees = p.parse(meter)
	} else {
		p.prog.Compile(trees, p.config.ProgramLimit(p.sourceBytes()), meter)
	}
	if meter.Err() == nil {
		p.needle = needle.New(&p.prog, meter)
	}
	if p.trees != nil || p.prog.BackRefs { // no accelerator knows what they match
		p.fast.claimed.Store(true)
	}
	p.size = p.measure()
}

// parse returns the trees of the sources, unless the work is stopped.
func (p *Pattern) parse(meter *work.Meter) (trees []syntax.Tree) {
	opt := p.config.Options // one pass has one idea of a character
	opt.Bytes = opt.Bytes || slices.ContainsFunc(p.sources, func(s string) bool { return !utf8.ValidString(s) })
	for _, source := range p.sources {
		trees = append(trees, syntax.Parse(source, &opt, meter))
		if meter.Err() != nil {
			return nil
		}
	}
	if slices.ContainsFunc(trees, func(t syntax.Tree) bool { return t.Mode != trees[0].Mode }) {
		for i := range trees {
			trees[i].Unfold(meter)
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

// Names returns the name of each group from 0 on, or nil if none has one.
func (p *Pattern) Names() []string {
	if p.names == nil {
		return nil
	}
	return *p.names
}

// Dialect returns the syntax that p was written in.
func (p *Pattern) Dialect() syntax.Dialect { return p.config.Dialect }

// Size returns about how many bytes p takes, without its accelerators.
func (p *Pattern) Size() int { return p.size }

func (p *Pattern) measure() int {
	size := int(unsafe.Sizeof(*p)) + p.sourceBytes() + p.prog.Size() + 16*len(p.Names())
	if p.needle != nil {
		size += p.needle.Size()
	}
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
func (p *Pattern) splitterEdges(meter *work.Meter) *posix.Edges {
	edges := p.edges.Load()
	if edges == nil {
		edges = posix.NewEdges(&p.prog, meter)
		p.edges.CompareAndSwap(nil, edges)
	}
	return edges
}

// Package core is a compiled pattern or set, its searches, and the errors that they give. It puts the
// engine's work in the terms of a call: arguments are checked, and a stopped meter becomes an Error.
//
// The public types Regexp and Set each hold just the type of that name here, and Cast converts
// a pointer either way.
//
// Most methods take Limits. Given Limited(ctx), they stop with an error when ctx is done
// or a limit of the pattern is reached. Given NoLimits, they run to the end and cannot fail.
package core

import (
	"context"
	"fmt"
	"slices"
	"unsafe"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/engine"
	"github.com/lpcregexp/lpcregexp/internal/memory"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// Limits says whether a call may give up with an error.
type Limits = work.Limits

// NoLimits is for a call that has no way to return an error.
var NoLimits = work.NoLimits

// Limited returns the Limits of a call that has a context.
func Limited(ctx context.Context) Limits { return work.Limited(ctx) }

// Options say how to read a pattern, and what it may cost.
type Options = syntax.Options

// A Query says where to search a text, and for how much.
type Query = engine.Query

// A View is the part of a Query that says where.
type View = char.View

// A Regexp is a compiled pattern. It is safe for concurrent use, and may be copied.
type Regexp struct {
	expr string
	c    *compiled
}

// compiled is one allocation.
type compiled struct {
	self    Regexp
	pattern engine.Pattern
	config  engine.Config
}

// Compile compiles a pattern. If only names any engines, searches start with those.
func Compile(limits Limits, pattern string, opt *Options, only engine.Engines) (*Regexp, error) {
	c := new(compiled)
	if err := Configure(&c.config, opt, only, false); err != nil {
		return nil, err
	}
	c.self = Regexp{pattern, c}
	compiler := engine.NewCompiler(work.NewMeter(limits))
	compiler.Compile(&c.pattern, pattern, &c.config, nil)
	if err := compiler.Release(); err != nil {
		return nil, WithPattern(err, pattern)
	}
	return &c.self, nil
}

// Longest returns a pattern like re, which must be in Go's syntax, in which the longest match wins.
func (re *Regexp) Longest() *Regexp {
	c := new(compiled)
	c.self = Regexp{re.expr, c}
	c.config.Options, c.config.Only = re.c.config.Options, re.c.config.Only
	c.config.Longest = true
	c.config.Budget.Limit, c.config.Budget.Parent = re.c.config.Budget.Limit, re.c.config.Budget.Parent
	c.pattern.InitLongest(&re.c.pattern, &c.config)
	return &c.self
}

// defaultPool bounds the tables of all the patterns and sets that have the default MaxDFA.
var defaultPool = memory.Pool{Limit: 48 << 20}

// Configure fills in the configuration of a pattern, or of a set, from its options.
func Configure(config *engine.Config, opt *Options, only engine.Engines, forSet bool) error {
	config.Options = *opt
	config.Only = only
	if problem := config.Fill(forSet); problem != "" {
		return Invalid("", problem)
	}
	config.Budget.Limit = config.MaxDFA
	if config.MaxDFA == syntax.DefaultMaxDFA(forSet) {
		config.Budget.Parent = &defaultPool
	}
	return nil
}

// Release releases a Worker that has searched for re, and returns the caller's error.
func (re *Regexp) Release(w *engine.Worker) error { return WithPattern(w.Release(), re.expr) }

// String returns the text of the pattern.
func (re *Regexp) String() string { return re.expr }

// Options returns the options, with the limits filled in. The caller must not change them.
func (re *Regexp) Options() *Options { return &re.c.config.Options }

// Pattern returns what the engines know of it.
func (re *Regexp) Pattern() *engine.Pattern { return &re.c.pattern }

// Names returns the name of each group from 0 on, or "" for one that has none.
func (re *Regexp) Names() []string {
	if names := re.c.pattern.Names(); names != nil {
		return names
	}
	return make([]string, re.c.pattern.Groups()+1)
}

// Index returns the first group with a name, or -1.
func (re *Regexp) Index(name string) int {
	if name == "" {
		return -1
	}
	return slices.Index(re.c.pattern.Names(), name)
}

// Size returns about how many bytes re takes now.
func (re *Regexp) Size() int {
	const wrapper = unsafe.Sizeof(compiled{}) - unsafe.Sizeof(engine.Pattern{})
	return int(wrapper) + re.c.pattern.Size() + re.c.config.Budget.Size()
}

// OnResize has f called whenever Size changes.
func (re *Regexp) OnResize(f func()) { re.c.config.Budget.Notify = f }

// ready reports whether a search can begin: the context is not done, and the query's Start
// is within the text. It moves a Start that is inside a character to the next one.
func ready(p *engine.Pattern, limits Limits, s string, q *Query) bool {
	return (q.Start == 0 || p.Place(s, q)) && !limits.Expired()
}

// notReady returns the error for a search that is not ready.
func notReady(limits Limits, s string, q *Query) error {
	if limits.Expired() {
		return limits.Err()
	}
	return Invalid("", fmt.Sprintf("the start offset %d is outside the text, which has %d bytes", q.Start, len(s)))
}

// StartWorker points w at a text, or stops it if the query's Start is outside that.
func StartWorker(w *engine.Worker, p *engine.Pattern, s string, q *Query) {
	if !ready(p, NoLimits, s, q) {
		w.Meter.Stop(notReady(NoLimits, s, q))
		q = &Query{}
	}
	w.Start(p, s, q)
}

// Find is engine.Pattern.Search for a call that can fail. The spans are nil if there is
// no match, or if the query wants only Existence.
func (re *Regexp) Find(limits Limits, buf []int, s string, q *Query) (spans []int, found bool, err error) {
	var c engine.Call
	c.Query = *q
	c.Text = s
	return re.Search(limits, &c, buf)
}

// Search is Find for a caller that fills in a new Call itself. To copy a Query that has
// just been filled in stalls the processor for a third of the time of a search that fails at once.
func (re *Regexp) Search(limits Limits, c *engine.Call, buf []int) (spans []int, found bool, err error) {
	if !ready(&re.c.pattern, limits, c.Text, &c.Query) {
		return nil, false, notReady(limits, c.Text, &c.Query)
	}
	c.Meter = work.NewMeter(limits)
	spans, found = re.c.pattern.Search(c, buf)
	if c.Meter.Err() != nil {
		return nil, false, WithPattern(c.Meter.Err(), re.expr)
	}
	return spans, found, nil
}

// Match reports whether s holds a match.
func (re *Regexp) Match(limits Limits, s string, q Query) (bool, error) {
	var c engine.Call
	c.View = q.View
	c.Want = engine.Existence
	c.Text = s
	_, found, err := re.Search(limits, &c, nil)
	return found, err
}

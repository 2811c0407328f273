// Package core is the whole product with plain, typed arguments and results. The
// public packages and the command are thin wrappers over it, and it gives them what
// users have no need of, such as a driver's flags or a split's parts one by one.
//
// The public types Regexp, Set, Library and Table each hold just the type of that name
// here, and Cast converts a pointer either way.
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
	source  [1]string
}

// Compile compiles a pattern. If only names any engines, searches start with those.
func Compile(limits Limits, pattern string, opt *Options, only engine.Engines) (*Regexp, error) {
	c := &compiled{source: [1]string{pattern}}
	if err := configure(&c.config, opt, only, false); err != nil {
		return nil, err
	}
	c.self = Regexp{pattern, c}
	w := engine.NewWorker(limits)
	w.Compile(&c.pattern, c.source[:], &c.config, nil)
	if err := c.self.release(w); err != nil {
		return nil, err
	}
	return &c.self, nil
}

func configure(config *engine.Config, opt *Options, only engine.Engines, forSet bool) error {
	config.Options, config.Only = *opt, only
	if problem := config.Fill(forSet); problem != "" {
		return invalid("", problem)
	}
	config.Budget.Limit = config.MaxDFA
	return nil
}

func (re *Regexp) release(w *engine.Worker) error { return withPattern(w.Release(), re.expr) }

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
	return int(wrapper) + re.c.pattern.Size() + re.c.config.Budget.Used()
}

// OnResize has f called whenever Size changes.
func (re *Regexp) OnResize(f func()) { re.c.config.Budget.Notify = f }

// canCheckQuickly reports whether a call can start with a quick look at the text, which
// would hide no error.
func (re *Regexp) canCheckQuickly(limits Limits, s string, q *Query) bool {
	return (q.Start == 0 || re.c.pattern.Place(s, q)) && !limits.Expired()
}

// rulesOut reports whether a quick look shows that there is no match.
func (re *Regexp) rulesOut(limits Limits, s string, q *Query) bool {
	return re.canCheckQuickly(limits, s, q) && re.c.pattern.Decide(s, q) == work.No
}

// start points w at a text.
func start(w *engine.Worker, p *engine.Pattern, s string, q *Query) {
	if q.Start != 0 && !p.Place(s, q) {
		w.Meter.Stop(invalid("", fmt.Sprintf("the start offset %d is outside the text, which has %d bytes", q.Start, len(s))))
		q = &Query{}
	}
	w.Start(p, s, q)
}

// Match reports whether s holds a match.
func (re *Regexp) Match(limits Limits, s string, q Query) (bool, error) {
	if q.Want = engine.Existence; re.canCheckQuickly(limits, s, &q) {
		verdict := re.c.pattern.Decide(s, &q)
		if verdict == work.GaveUp {
			_, verdict = re.c.pattern.SearchOnStack(limits, nil, s, &q)
		}
		if verdict != work.GaveUp {
			return verdict == work.Yes, nil
		}
	}
	_, found, err := re.search(limits, nil, s, &q)
	return found, err
}

// Has is Match for all of a text, and NoLimits. On a short line, to spare the checks
// of the context and the start saves about a fifteenth of the time.
func (re *Regexp) Has(s string) bool {
	p, q := &re.c.pattern, Query{Want: engine.Existence}
	verdict := p.Decide(s, &q)
	if verdict == work.GaveUp {
		_, verdict = p.SearchOnStack(NoLimits, nil, s, &q)
	}
	if verdict == work.GaveUp {
		_, found, _ := re.search(NoLimits, nil, s, &q)
		return found
	}
	return verdict == work.Yes
}

// Find appends the spans of the earliest match to dst, or returns dst as it was.
func (re *Regexp) Find(limits Limits, dst []int, s string, q *Query) ([]int, error) {
	if p := &re.c.pattern; re.canCheckQuickly(limits, s, q) {
		if p.Prefilter().FailsLengthOrAnchors(s[q.Start:], q.Anchored) {
			return dst, nil
		}
		if spans, verdict := p.SearchOnStack(limits, dst, s, q); verdict != work.GaveUp {
			return spans, nil
		}
	}
	dst, _, err := re.search(limits, dst, s, q)
	return dst, err
}

// First is Find for all of a text, and NoLimits.
func (re *Regexp) First(dst []int, s string, want engine.Want) []int {
	p := &re.c.pattern
	if p.Prefilter().FailsLengthOrAnchors(s, false) {
		return dst
	}
	q := Query{Want: want}
	spans, verdict := p.SearchOnStack(NoLimits, dst, s, &q)
	if verdict == work.GaveUp {
		spans, _, _ = re.search(NoLimits, dst, s, &q)
	}
	return spans
}

// search is for what a search on the stack has left open.
func (re *Regexp) search(limits Limits, dst []int, s string, q *Query) (_ []int, found bool, err error) {
	w := engine.NewWorker(limits)
	start(w, &re.c.pattern, s, q)
	if found = w.Next(); found && q.Want != engine.Existence {
		dst = work.AppendInts(dst, w.Spans)
	}
	return dst, found, re.release(w)
}

// Filter goes through the lines a batch at a time. It calls visit with where each
// batch starts, and the offsets from there of the lines that hold a match, or with
// invert, of those that do not.
func (re *Regexp) Filter(limits Limits, lines []string, invert bool, visit func(base int, picks []uint16)) error {
	w := engine.NewWorker(limits)
	for base := 0; base < len(lines) && w.Meter.Err() == nil; base += engine.BatchLines {
		if picks := w.Filter(&re.c.pattern, lines[base:min(base+engine.BatchLines, len(lines))], invert); len(picks) > 0 {
			visit(base, picks)
		}
	}
	return re.release(w)
}

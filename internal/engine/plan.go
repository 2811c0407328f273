package engine

import (
	"cmp"
	"fmt"
	"math"
	"math/bits"
	"slices"
	"strings"

	"github.com/lpcregexp/lpcregexp/internal/backtrack"
	"github.com/lpcregexp/lpcregexp/internal/dfa"
	"github.com/lpcregexp/lpcregexp/internal/kmp"
	"github.com/lpcregexp/lpcregexp/internal/literal"
	"github.com/lpcregexp/lpcregexp/internal/pike"
	"github.com/lpcregexp/lpcregexp/internal/prog"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// Engines is a set of engines. A search tries them in the order of this list, and
// never goes back to one that has given up, so each costs its time once a text.
type Engines uint16

const (
	POSIXBackRefs       Engines = 1 << iota // walks the tree, for POSIX patterns with back-references
	BackwardDFA                             // from the end of the text; it leaves a short one to the next
	BudgetedBacktracker                     // the backtracker, for as long as that is quicker than the next
	KMP
	DFA
	Backtracker
	Memoized // the backtracker, remembering from its first step
	Pike
	Splitter // finds POSIX groups
)

var engineNames = []string{
	"POSIX back-references", "backward DFA", "budgeted backtracker", "KMP", "DFA", "backtracker", "memoized backtracker", "Pike VM", "splitter",
}

// String names the engines in order.
func (e Engines) String() string {
	var names []string
	for ; e != 0; e = e.rest() {
		names = append(names, engineNames[bits.TrailingZeros16(uint16(e))])
	}
	return strings.Join(names, ", ")
}

func (e Engines) first() Engines { return e & -e }
func (e Engines) rest() Engines  { return e & (e - 1) }

// A Plan says how a pattern is searched for. It holds all that depends only on the
// pattern, so that a search has nothing to work out before it starts.
type Plan struct {
	prefilter literal.Prefilter
	onStack   backtrack.StackSearcher

	routes   [numWants]route
	groups   Engines // find the groups of a match whose span is known
	anchored Engines // may run an Anchored query
	idle     Engines // take over a scan that is to wait, if the backtracker's memo is large
	warm     bool    // the pattern has searched enough to be worth building tables for

	streamDFAs bool // a Stream keeps the states that it builds
}

// A route is the steps of Pattern.Search for one kind of result.
type route struct {
	maxScan    int16      // look for the required literal first, in a text of up to so many bytes
	dfaFirst   lineLength // the DFA decides a line that is shorter than this, before any other engine runs
	layout     backtrack.Layout
	engines    Engines
	maxOnStack int16 // the longest text to search on the stack: -1 for none, or anyLength
}

// A lineLength counts in units of 32 bytes, which keeps a Plan small. A set has thousands of them.
type lineLength uint8

func (l lineLength) bytes() int { return 32 * int(l) }

const (
	// lineToScan is 96 bytes. On a longer line, the backtracker decides an anchored pattern with .* sooner
	// than the DFA does, because it passes over the .* with IndexByte.
	lineToScan  lineLength = 3
	longestLine lineLength = math.MaxUint8
)

const anyLength = math.MaxInt16

// String shows the plan, a line for each job.
func (plan *Plan) String() string {
	return fmt.Sprintf("prefilter: %v\ndecide: %v\nfind: %v\ngroups: %v", &plan.prefilter, plan.routes[Existence].engines, plan.routes[Groups].engines, plan.groups)
}

// A match that has at least so many bytes is mostly literal text, which the
// backtracker compares far sooner than a DFA can step through it.
const longMatch = 12

// maxScanToSpareWorker is the longest text that takes less time to scan for a literal than
// a Worker takes to set up.
const maxScanToSpareWorker = 256

// needsTrees reports whether the patterns are for POSIXBackRefs, which runs no program.
// Only that engine gives POSIX's answers with back-references.
func needsTrees(trees []syntax.Tree) bool {
	return slices.ContainsFunc(trees, func(t syntax.Tree) bool { return t.BackRefs && t.Longest })
}

// choose fills in the engines of a plan. It and setRoutes, which it calls, are the only code
// that picks engines. A search only looks up what they have stored.
func (p *Pattern) choose(plan *Plan, program *prog.Program) {
	config := p.config
	plan.onStack = backtrack.StackSearcher{Prog: program, Prefilter: &plan.prefilter, MaxSteps: math.MaxInt32}
	if p.extras.trees != nil {
		p.setRoutes(plan, POSIXBackRefs, POSIXBackRefs, POSIXBackRefs)
		return
	}

	// The backtracker needs no tables, but can run out of memory. The Pike VM cannot.
	var fallback Engines
	if config.MaxMemory >= backtrack.MinMemory || !program.Needs.Within(dfa.Supports) {
		fallback |= Backtracker
	}
	if program.Needs.Within(pike.Supports) {
		fallback |= Pike
	}
	if program.Needs.Within(dfa.Supports) {
		plan.idle = Pike
	}
	groups := fallback
	if program.POSIXGroups {
		groups = fallback&Backtracker | Splitter
		if program.Order == prog.NoWay {
			groups = Splitter
		}
	}

	// Some patterns have an engine whose time for each byte is small whatever the text.
	var steady Engines
	switch {
	case kmp.Supports(program):
		steady = KMP
	case plan.warm && program.Needs.Within(dfa.Supports):
		steady = DFA
	}
	decide := steady | fallback
	find := steady | fallback

	// On most texts the backtracker beats those, and it finds the groups as it goes.
	// Only at saying whether a line matches is the DFA quicker, if its table is at hand.
	// But to walk a trie from every place is slower, so that needs a prefilter to pick the places.
	walksATrie := steady == DFA && !program.Anchored && !plan.prefilter.Skips() && program.StartsWithTrie()
	if steady != 0 && fallback&Backtracker != 0 && !program.EmptyLoops && !walksATrie {
		find |= BudgetedBacktracker
		if steady == KMP || plan.prefilter.MinLength() >= longMatch {
			decide |= BudgetedBacktracker
		}
	}
	if steady == DFA && program.EndAnchored && !program.Anchored {
		decide, find = decide|BackwardDFA, find|BackwardDFA
	}
	plan.streamDFAs = plan.warm && (config.Only == 0 || config.Only&DFA != 0)
	if only := config.Only; only != 0 {
		decide = decide.startWith(only)
		find = find.startWith(only)
		groups = groups.startWith(only)
	}
	p.setRoutes(plan, decide, find, groups)
}

// setRoutes works out each route from the engines that decide whether there is a match,
// that find where it is, and that find the groups of a known match.
func (p *Pattern) setRoutes(plan *Plan, decide, find, groups Engines) {
	plan.groups = groups
	plan.anchored = ^(BackwardDFA | BudgetedBacktracker | KMP | DFA) // those would look for a later start
	if !plan.warm {
		plan.onStack.MaxSteps = coldStackSteps
	}
	dfaDecides := decide&DFA != 0 && decide&BudgetedBacktracker == 0
	routes := &plan.routes
	routes[Candidate] = route{maxScan: -1, maxOnStack: -1}
	maxScan := int16(-1)
	if plan.prefilter.HasLiteral() {
		maxScan = int16(plan.prefilter.MaxScan())
		routes[Candidate].maxScan = max(maxScan, maxScanToSpareWorker)
	}
	routeFor := func(engines Engines, want Want) route {
		r := route{engines: engines, maxScan: maxScan, maxOnStack: -1}
		layout, fits := backtrack.LayoutFor(plan.onStack.Prog, p.spansFor(want))
		r.layout = layout
		switch {
		case fits && engines.first()&(BudgetedBacktracker|Backtracker) != 0:
			r.maxOnStack = anyLength
		case fits && engines.first() == BackwardDFA && engines&BudgetedBacktracker != 0:
			r.maxOnStack = minFromEnd - 1
		}
		return r
	}
	routes[Groups] = routeFor(find, Groups)
	routes[Span] = routeFor(find, Span)
	routes[Existence] = routeFor(decide, Existence)
	routes[UnlikelyGroups] = routes[Groups]
	if dfaDecides {
		routes[UnlikelyGroups].dfaFirst = longestLine
		routes[Existence].dfaFirst = longestLine
	}
	if dfaDecides && p.prog.Anchored && p.prog.ScansRuns && find&BudgetedBacktracker != 0 {
		routes[UnlikelyGroups].dfaFirst = lineToScan
		routes[Existence].dfaFirst = lineToScan
		routes[Existence].maxOnStack = routes[Span].maxOnStack
	}

	// A search on the stack starts by seeking the same literal, unless the pattern is anchored.
	for want := range routes {
		if r := &routes[want]; plan.prefilter.Skips() && r.maxOnStack > 0 && r.dfaFirst == 0 && Want(want) != Existence {
			r.maxScan = -1
		}
	}
}

// startWith drops the engines that come before the first of those named, if any is
// named. The later ones stay, since that one may give up.
func (e Engines) startWith(named Engines) Engines {
	if named&Memoized != 0 && e&Backtracker != 0 {
		e ^= Backtracker | Memoized
	}
	if e&named != 0 {
		e &^= (e & named).first() - 1
	}
	return e
}

// enginesFor looks up the engines that the plan has for a query.
func (plan *Plan) enginesFor(q *Query) Engines {
	if q.Anchored {
		return plan.routes[q.Want].engines & plan.anchored
	}
	return plan.routes[q.Want].engines
}

// streams is the set of special constructs that a Stream can run. A Stream's Tracker reads one
// character at a time and never looks back, which rules out all of them but \K. That one only
// changes where a match is reported to start, and the Tracker does not report matches.
const streams = prog.MovedStart

// Streams reports whether a stream can match the pattern.
func (p *Pattern) Streams() bool { return p.prog.Needs.Within(streams) }

// Unstreamable names a construct of the pattern that a Stream cannot run, or returns "".
func (p *Pattern) Unstreamable() string {
	if p.Streams() {
		return ""
	}
	return cmp.Or(p.parse(new(work.Meter))[0].Root.SpecialConstruct(p.config.Syntax), "this pattern")
}

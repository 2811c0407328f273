package engine

import (
	"fmt"
	"math"
	"math/bits"
	"strings"
	"sync/atomic"

	"github.com/lpcregexp/lpcregexp/internal/backtrack"
	"github.com/lpcregexp/lpcregexp/internal/dfa"
	"github.com/lpcregexp/lpcregexp/internal/kmp"
	"github.com/lpcregexp/lpcregexp/internal/literal"
	"github.com/lpcregexp/lpcregexp/internal/pike"
	"github.com/lpcregexp/lpcregexp/internal/prog"
)

// Engines is a set of engines. A search tries them in the order of this list, and
// never goes back to one that has given up, so each costs its time once a text.
type Engines uint16

const (
	POSIXBackRefs       Engines = 1 << iota // walks the tree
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

// A Plan says how a pattern is searched for. Every entry point follows it.
type Plan struct {
	prefilter literal.Prefilter // rules texts and starts out

	decide Engines // say whether there is a match
	find   Engines // find where it is, and if they can, its groups
	groups Engines // find the groups of a match that is known
	warm   bool    // the pattern has searched enough to be worth tables

	onStack    backtrack.StackSearcher
	maxOnStack [numWants]int32 // the longest text that the first engine can take on with no Worker, or -1

	lines atomic.Pointer[dfa.LineMatcher] // the DFA that decides, once a search has needed it
}

// String shows the plan, a line for each job.
func (plan *Plan) String() string {
	return fmt.Sprintf("rule out: %v\ndecide: %v\nfind: %v\ngroups: %v", &plan.prefilter, plan.decide, plan.find, plan.groups)
}

// A match that has at least so many bytes is mostly literal text, which the
// backtracker compares far sooner than a DFA can step through it.
const longMatch = 12

// choose fills in the engines of a plan, and is the only place that says which run.
func (p *Pattern) choose(plan *Plan) {
	program, config := &p.prog, p.config
	if p.trees != nil { // only one engine can do POSIX's back-references, and nothing else pays for them
		plan.decide, plan.find, plan.groups = POSIXBackRefs, POSIXBackRefs, POSIXBackRefs
		plan.maxOnStack = [...]int32{-1, -1, -1}
		return
	}

	// The backtracker needs no tables, but can run out of memory. The Pike VM cannot.
	var sure Engines
	if program.Needs.Within(backtrack.Supports) && (config.MaxMemory >= backtrack.MinMemory || !program.Needs.Within(dfa.Supports)) {
		sure |= Backtracker
	}
	if program.Needs.Within(pike.Supports) {
		sure |= Pike
	}
	plan.groups = sure
	if p.posixGroups {
		plan.groups = sure&Backtracker | Splitter
		if program.Order == prog.NoWay {
			plan.groups = Splitter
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
	plan.decide, plan.find = steady|sure, steady|sure

	// On most texts the backtracker beats those, and it finds the groups as it goes.
	// Only at saying whether a line matches is the DFA quicker, if its table is at hand.
	if steady != 0 && sure&Backtracker != 0 && !program.EmptyLoops {
		plan.find |= BudgetedBacktracker
		if steady == KMP || plan.prefilter.Shortest() >= longMatch {
			plan.decide |= BudgetedBacktracker
		}
	}
	if steady == DFA && p.endAnchored && !program.Anchored {
		plan.decide, plan.find = plan.decide|BackwardDFA, plan.find|BackwardDFA
	}

	if only := config.Only; only != 0 {
		plan.restrict(only)
	}
	plan.onStack = backtrack.StackSearcher{Prog: program, Prefilter: &plan.prefilter}
	for want := range numWants {
		plan.maxOnStack[want] = p.longestOnStack(plan.enginesFor(&Query{Want: want}), want)
	}
}

func (p *Pattern) longestOnStack(engines Engines, want Want) int32 {
	slots := p.prog.SlotsFor(p.spansFor(want))
	switch {
	case p.prog.EmptyLoops || slots > backtrack.StackSlots || p.prog.Exhaustive && 2*slots > backtrack.StackSlots:
	case engines.first()&(BudgetedBacktracker|Backtracker) != 0:
		return math.MaxInt32
	case engines.first() == BackwardDFA && engines&BudgetedBacktracker != 0:
		return minFromEnd - 1
	}
	return -1
}

// restrict leaves each job to the engines that are named, if one of them can do it.
// Those that come after them stay, since they may give up.
func (plan *Plan) restrict(only Engines) {
	for _, job := range []*Engines{&plan.decide, &plan.find, &plan.groups} {
		if only&Memoized != 0 && *job&Backtracker != 0 {
			*job ^= Backtracker | Memoized
		}
		if named := *job & only; named != 0 {
			*job &^= named.first() - 1
		}
	}
}

// enginesFor returns the engines that the plan has for a query.
func (plan *Plan) enginesFor(q *Query) Engines {
	engines := plan.find
	if q.Want == Existence {
		engines = plan.decide
	}
	if q.Anchored { // these would look for a later start
		engines &^= BackwardDFA | BudgetedBacktracker | KMP | DFA
	}
	return engines
}

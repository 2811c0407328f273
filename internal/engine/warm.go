package engine

import (
	"github.com/lpcregexp/lpcregexp/internal/prog"
	"github.com/lpcregexp/lpcregexp/internal/required"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// Most patterns that are made at run time are used once, so a new pattern is cold: its plan
// needs no tables. It becomes warm when its searches have done about as much work as building
// the tables takes. That may happen in the middle of a search. A pattern therefore never takes
// more than about twice as long as it would if we had known how much it was to be used.
//
// A pattern whose tables are dropped is cold again. It must then do as much work as it took to
// build them, so the same bound holds however often they are dropped.

// The steps that it takes to make the warm plan and the first tables: so many for any pattern,
// and so many more for each of its bytes.
const (
	warmUpSteps        = 8192
	warmUpStepsPerByte = 16
	maxWarmUpSteps     = 1 << 20
)

// The steps that it takes to build dropped tables again. Most of their bytes are the states of a DFA.
// One of 200 bytes takes about 100 steps, and so does each transition from it that a text uses.
const (
	rebuildStepsPerByte = 4
	maxRebuildSteps     = 1 << 30
)

// coldStackSteps is the most work that a cold search does on the stack. A longer one goes to
// a Worker, which can change to the warm plan.
const coldStackSteps = 2048

// quickSteps is about what cold searches of so many short texts, with so many bytes in all,
// cost before they count any steps of their own.
func quickSteps(texts, bytes int) int64 { return int64(16*texts + bytes/64) }

// Plan returns the plan that the pattern has now.
func (p *Pattern) Plan() *Plan {
	if plan := p.tables.Load().plan.Load(); plan != nil {
		return plan
	}
	return &p.cold
}

// warmPlan returns the warm plan for a search to use, or nil if the pattern is cold.
func (p *Pattern) warmPlan() *Plan {
	t := p.tables.Load()
	plan := t.plan.Load()
	if plan != nil {
		t.Touch()
	}
	return plan
}

// resetWarmUp sets the work that the pattern must do to earn its warm plan,
// given how many bytes of tables it has lost.
func (p *Pattern) resetWarmUp(lost int) {
	steps := min(warmUpSteps+warmUpStepsPerByte*int64(p.sourceBytes()), maxWarmUpSteps)
	if lost > 0 {
		steps = min(rebuildStepsPerByte*int64(lost), maxRebuildSteps)
	}
	if p.config.Only != 0 {
		steps = 0
	}
	p.untilWarm.Store(int32(steps))
}

func (p *Pattern) stepsUntilWarm() int64 { return int64(p.untilWarm.Load()) }

// addWork notes some steps of a cold search, and reports whether the warm plan is now earned.
func (p *Pattern) addWork(steps int64) (earned bool) {
	return p.stepsUntilWarm() <= 0 || p.untilWarm.Add(-int32(min(steps, maxWarmUpSteps))) <= 0
}

// planAfter returns the plan for a search that is about to take so many steps.
func (p *Pattern) planAfter(steps int64, meter *work.Meter) *Plan {
	if plan := p.warmPlan(); plan != nil {
		return plan
	}
	if !p.addWork(steps) {
		return &p.cold
	}
	return p.warmUp(meter)
}

// warmUp makes the warm plan. Other goroutines go on with the cold one meanwhile,
// and if the work is stopped, the warm plan must be earned again.
func (p *Pattern) warmUp(meter *work.Meter) *Plan {
	if plan := p.warmPlan(); plan != nil {
		return plan
	}
	defer p.config.Budget.Update()
	t := p.openTables()
	if t.Dropped() {
		p.tables.CompareAndSwap(t, &noTables)
		p.resetWarmUp(t.Size())
		return &p.cold
	}
	p.resetWarmUp(0)
	plan := &Plan{prefilter: p.cold.prefilter, warm: true}
	program := p.prog.Copy()
	wantsFinders := plan.prefilter.WantsFinders() && t.Left() >= minRoom
	if wantsFinders || program.Exhaustive && !program.POSIXGroups {
		p.studyTrees(t, plan, program, wantsFinders, meter)
	}
	if meter.Err() != nil {
		return &p.cold
	}
	p.choose(plan, program)
	t.plan.keep(t, plan)
	return plan
}

// studyTrees parses the pattern again. It may give the plan its finders, and may find that
// the first way to match is always the longest.
func (p *Pattern) studyTrees(t *tables, plan *Plan, program *prog.Program, wantsFinders bool, meter *work.Meter) {
	// The parser keeps a pointer to its meter. A copy lets the caller's stay on the goroutine's stack.
	own := *meter
	own.CheckContext()
	trees := p.parse(&own)
	if len(trees) == 1 && program.Exhaustive && !program.POSIXGroups {
		program.Exhaustive = !prog.TriesLongestFirst(&trees[0], &own)
	}
	if trees != nil && wantsFinders {
		var summary required.Summary
		summary.Read(trees, &own)
		if size := plan.prefilter.AddFinders(&summary, &own); own.Err() != nil || !t.Take(size) {
			plan.prefilter = p.cold.prefilter
		}
	}
	*meter = own
}

package engine

import (
	"github.com/lpcregexp/lpcregexp/internal/literal"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// Most patterns that are made at run time are used once, so a new pattern is cold: its plan
// needs no tables. It becomes warm when its searches have done about as much work as building
// the tables takes. That may happen in the middle of a search. A pattern therefore never takes
// more than about twice as long as it would if we had known how much it was to be used.

// The steps that it takes to make the warm plan and the first tables: so many for any pattern,
// and so many more for each of its bytes.
const (
	warmUpSteps        = 8192
	warmUpStepsPerByte = 16
	maxWarmUpSteps     = 1 << 20
)

// coldStackSteps is the most work that a cold search does on the stack. A longer one goes to
// a Worker, which can change to the warm plan.
const coldStackSteps = 2048

// quickSteps is about what cold searches of so many short texts, with so many bytes in all,
// cost before they count any steps of their own.
func quickSteps(texts, bytes int) int64 { return int64(16*texts + bytes/64) }

// Plan returns the plan that the pattern has now.
func (p *Pattern) Plan() *Plan {
	if plan := p.warm.Load(); plan != nil {
		return plan
	}
	return &p.cold
}

// resetWarmUp sets the work that the pattern must do to earn its warm plan.
func (p *Pattern) resetWarmUp() {
	steps := min(warmUpSteps+warmUpStepsPerByte*int64(p.sourceBytes()), maxWarmUpSteps)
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
	if plan := p.warm.Load(); plan != nil {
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
	if plan := p.warm.Load(); plan != nil {
		return plan
	}
	p.resetWarmUp()
	plan := &Plan{prefilter: p.cold.prefilter, warm: true}
	if plan.prefilter.WantsFinders() && p.config.Budget.Left() >= minBudget {
		p.addFinders(&plan.prefilter, meter)
	}
	if meter.Err() != nil {
		return &p.cold
	}
	p.choose(plan)
	p.warm.Store(plan)
	return plan
}

// addFinders parses the pattern again, and gives the prefilter its finders if there is room.
func (p *Pattern) addFinders(prefilter *literal.Prefilter, meter *work.Meter) {
	// The parser keeps a pointer to its meter. A copy lets the caller's stay on the goroutine's stack.
	own := *meter
	own.CheckContext()
	if trees := p.parse(&own); trees != nil {
		summary := literal.Summarize(trees, &own)
		if size := prefilter.AddFinders(&summary, &own); own.Err() != nil || !p.config.Budget.Take(size) {
			*prefilter = p.cold.prefilter
		}
	}
	*meter = own
}

package engine

import (
	"github.com/lpcregexp/lpcregexp/internal/dfa"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// BatchLines is the most lines that Filter takes at once.
const BatchLines = 512

// The loops over whole lines do not look at the meter, so these keep the time
// between two looks under a millisecond or two.
const (
	shortLine  = work.Interval
	batchBytes = 256 << 10
	lineSteps  = work.Interval / BatchLines // so that even a batch of empty lines looks
)

// IndexLiteral returns the offset of the first required literal in text, or -1. Every match
// holds one, however the text is cut into lines. It returns 0 if the pattern requires none.
func (p *Pattern) IndexLiteral(text string) int { return p.Plan().prefilter.IndexLiteral(text) }

// A batch is the scratch space for Filter.
type batch struct {
	picks, others [BatchLines]uint16 // the lines that are still in the running, and the rest
	verdicts      [BatchLines]work.Verdict
}

var allPicks = func() (picks [BatchLines]uint16) {
	for i := range picks {
		picks[i] = uint16(i)
	}
	return picks
}()

// Filter returns the indices of the lines that p matches, or with invert, of those
// that it does not. They are valid until the next call.
func (w *Worker) Filter(p *Pattern, lines []string, invert bool) []uint16 {
	hits := w.matching(p, lines)
	if !invert {
		return hits
	}
	others := w.batch.others[:0]
	for i := range uint16(len(lines)) {
		if len(hits) > 0 && hits[0] == i {
			hits = hits[1:]
		} else {
			others = append(others, i)
		}
	}
	return others
}

// matching follows the plan for all the lines at once. Each step makes one tight
// pass over the lines that the one before has left.
func (w *Worker) matching(p *Pattern, lines []string) []uint16 {
	picks := w.batch.picks[:len(lines)]
	verdicts := w.batch.verdicts[:]
	copy(picks, allPicks[:])
	bytes := int64(0)
	for _, line := range lines {
		bytes += int64(len(line))
	}

	// A batch of long lines, which is rare, goes straight to the last step.
	var decider *dfa.LineMatcher
	if bytes <= batchBytes && w.Meter.Spend(int(bytes)+lineSteps*len(lines)) {
		plan := p.planAfter(quickSteps(len(lines), int(bytes)), &w.Meter)
		picks = plan.prefilter.Keep(lines, picks)
		if len(picks) == 0 {
			return picks
		}
		decider = p.lines(plan, &w.Meter)
	}
	if decider != nil {
		var settled bool
		picks, settled = decider.Keep(lines, picks, verdicts)
		if settled {
			return picks
		}
	}
	hits := 0
	for _, i := range picks {
		verdict := verdicts[i]
		if decider == nil || verdict == work.GaveUp {
			_, found := w.SearchLine(p, lines[i], Existence, nil)
			verdict = work.VerdictOf(found)
		}
		picks[hits] = i
		hits += int(verdict)
	}
	return picks[:hits]
}

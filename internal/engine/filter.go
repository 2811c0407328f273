package engine

import (
	"slices"

	"github.com/lpcregexp/lpcregexp/internal/dfa"
	"github.com/lpcregexp/lpcregexp/internal/literal"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// The loops over whole lines do not look at the meter, so these keep the time
// between two looks under a millisecond or two.
const (
	shortLine  = work.Interval
	batchLines = 512
	batchBytes = 256 << 10
	lineSteps  = work.Interval / batchLines // so that even a batch of empty lines looks
)

// Decide is the quick way with one line. It is Unsure unless the line is short
// and the accelerators have all that it needs.
func (p *Pattern) Decide(line string) dfa.Verdict {
	fast := p.fast.value.Load()
	switch {
	case fast == nil || len(line) > shortLine:
		return dfa.Unsure
	case !fast.admits(line):
		return dfa.No
	case fast.packed != nil:
		return p.trust(fast.packed.Decide(line))
	case fast.decider == nil:
		return dfa.Unsure
	}
	return p.trust(fast.decider.Decide(line))
}

// trust returns what the DFA's verdict is worth.
func (p *Pattern) trust(verdict dfa.Verdict) dfa.Verdict {
	if p.prog.Nested && verdict == dfa.Yes {
		return dfa.Unsure
	}
	return verdict
}

// RulesOut is a quick look that spares most texts with no match a whole search.
func (p *Pattern) RulesOut(text string) bool {
	fast := p.fast.value.Load()
	switch {
	case fast == nil:
		return false
	case len(text) > shortLine:
		return fast.decider != nil && fast.decider.DiesAtOnce(text)
	case !fast.sprintsOver(text):
		return p.Decide(text) == dfa.No
	}
	return !fast.admits(text)
}

// NextClue returns the offset of the first clue in text, or -1; or 0 if the
// pattern has no prefilter, or has not yet earned one.
func (p *Pattern) NextClue(text string) int {
	fast := p.fast.value.Load()
	if fast == nil {
		return 0
	}
	filter := fast.lineFilter
	if filter == nil {
		filter = fast.clues.value.Load()
	}
	if filter == nil && !fast.clues.claimed.Load() {
		filter = fast.clues.get(new(work.Meter), func(meter *work.Meter) *literal.Prefilter {
			return literal.NewPrefilter(p.parse(meter), meter)
		})
	}
	if filter == nil {
		return 0
	}
	return filter.Index(text)
}

// A batch is the scratch space for filtering up to batchLines lines.
type batch struct {
	picks    [batchLines]uint16 // the lines that are still in the running
	verdicts [batchLines]dfa.Verdict
}

var allPicks = func() (picks [batchLines]uint16) {
	for i := range picks {
		picks[i] = uint16(i)
	}
	return picks
}()

// Filter appends to dst the indices of the lines that p matches, or with
// invert, of those that it does not.
func (s *Search) Filter(dst []int, p *Pattern, lines []string, invert bool) []int {
	for base := 0; base < len(lines) && s.Meter.Err() == nil; base += batchLines {
		some := lines[base:min(base+batchLines, len(lines))]
		hits := s.filterBatch(p, some)
		if !invert {
			old := len(dst)
			dst = slices.Grow(dst, len(hits))[:old+len(hits)]
			for k, i := range hits {
				dst[old+k] = base + int(i)
			}
			continue
		}
		for i := range some {
			if len(hits) > 0 && int(hits[0]) == i {
				hits = hits[1:]
			} else {
				dst = append(dst, base+i)
			}
		}
	}
	return dst
}

// filterBatch returns the lines that match. Each stage makes one tight pass
// over the lines that the one before has left.
func (s *Search) filterBatch(p *Pattern, lines []string) []uint16 {
	picks, verdicts := s.batch.picks[:len(lines)], s.batch.verdicts[:]
	copy(picks, allPicks[:])
	bytes := int64(0)
	for _, line := range lines {
		bytes += int64(len(line))
	}

	// A batch of long lines, which is rare, goes straight to the last stage.
	decided := false
	if bytes <= batchBytes && s.Meter.Spend(int(bytes)+lineSteps*len(lines)) && p.trees == nil {
		fast := p.accelerators(int(bytes)+len(lines), &s.Meter)
		if fast == nil {
			picks = p.prog.Keep(lines, picks)
		} else if fast.lineFilter != nil {
			picks = fast.lineFilter.Keep(lines, picks)
		}
		if fast != nil && fast.packed != nil && !p.prog.Nested {
			return fast.packed.Keep(lines, picks)
		}
		decided = fast != nil && fast.decider != nil
		if decided {
			fast.decider.DecideAll(lines, picks, verdicts)
		}
	}

	hits := 0
	for _, i := range picks {
		verdict := p.trust(verdicts[i])
		if !decided || verdict == dfa.Unsure {
			verdict = dfa.No
			if s.Matches(p, lines[i]) {
				verdict = dfa.Yes
			}
		}
		picks[hits] = i
		hits += int(verdict)
	}
	return picks[:hits]
}

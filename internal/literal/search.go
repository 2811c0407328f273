package literal

import (
	"cmp"
	"slices"
	"strings"
	"unsafe"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// literalSearch is the part of a Prefilter that takes time to work out.
type literalSearch struct {
	finders []*Finder // the rarest first
	lead    []segment // what a match has before the first finder's window
	fixed   bool      // the lead has one length
	least   int       // of all of that
	starts  *Finder   // of the places where a match can start; nil if those are common, or the lead has one length
}

const (
	// maxFinders is the most clues that pay for being looked for in turn.
	maxFinders = 2
	// maxOdds is the commonest clue that might still be missing from most lines.
	maxOdds = 0.06
	// maxChoiceSteps keeps the study of a huge pattern short.
	maxChoiceSteps = 20000
	// maxLead is the most stretches that are walked back over one by one.
	maxLead = 8
)

// WantsFinders reports whether AddClues could be of use.
func (p *Prefilter) WantsFinders() bool { return p.maxScan > 0 || p.seeks }

// AddFinders has p, which is that of the summary, look for the summary's rarest clues.
// It returns about how many bytes they take.
func (p *Prefilter) AddFinders(s *Summary, meter *work.Meter) (size int) {
	cells := s.cells(meter)
	choices := rarestWindows(cells, p.head.mask != 0, meter)
	if choices == nil {
		return 0
	}
	c := &literalSearch{lead: leadOf(cells, choices[0].at)}
	for _, o := range choices[:min(len(choices), maxFinders)] {
		c.finders = append(c.finders, newFinder(o.windowSet))
	}
	most := 0
	for _, s := range c.lead {
		c.least, most = min(c.least+s.least, syntax.Endless), min(most+s.most, syntax.Endless)
	}
	if c.fixed = c.least == most; !c.fixed && !p.anchored {
		c.starts = newStartFinder(cells, meter)
	}
	p.search = c
	return (len(c.finders)+bit(c.starts != nil))*int(unsafe.Sizeof(Finder{})) + len(c.lead)*int(unsafe.Sizeof(segment{}))
}

// An placedWindows is a clue, and the cell that it starts in.
type placedWindows struct {
	windowSet
	at int
}

// rarestWindows returns the best clue of each run of cells between gaps, the rarest
// first. The first run is no news if the head of a line has been checked.
func rarestWindows(cells []cell, skipHead bool, meter *work.Meter) (choices []placedWindows) {
	h := windowChooser{fuel: maxChoiceSteps, meter: meter}
	for start, end := 0, 0; start < len(cells); start = end + 1 {
		for end = start; end < len(cells) && !cells[end].gap; {
			end++
		}
		best := placedWindows{windowSet: windowSet{odds: maxOdds}}
		for h.width = maxWidth; h.width > 0 && (start > 0 || !skipHead); h.width-- {
			if c, at := h.best(cells[start:end], nil); c.windows != nil && c.odds < best.odds {
				best = placedWindows{c, start + at}
			}
		}
		if best.windows != nil {
			choices = append(choices, best)
		}
	}
	slices.SortStableFunc(choices, func(a, b placedWindows) int { return cmp.Compare(a.odds, b.odds) })
	return slices.CompactFunc(choices, func(a, b placedWindows) bool { return slices.Equal(a.windows, b.windows) })
}

// leadOf returns what comes before a window that starts in cells[at], last first.
// Only a gap is worth a stretch of its own.
func leadOf(cells []cell, at int) (lead []segment) {
	if c := &cells[at]; c.branches != nil { // the window may start anywhere in a branch
		lead = append(lead, segment{c.bytes, 0, c.most})
	}
	for i := at - 1; i >= 0; i-- {
		if n := len(lead); n == maxLead || n > 0 && !cells[i].gap && !cells[i+1].gap {
			lead[n-1] = lead[n-1].then(cells[i].segment)
		} else {
			lead = append(lead, cells[i].segment)
		}
	}
	return lead
}

// newStartFinder returns a Finder for the first bytes of a match, or nil if those are too
// common to be worth it. Without it, the benchmark Scan/rare-start in tests/speed takes 1.4
// times as long, and rebar's literal-alternate-sherlock-casei-ru 1.5 times.
func newStartFinder(cells []cell, meter *work.Meter) *Finder {
	best, h := windowSet{odds: maxOdds}, windowChooser{fuel: maxChoiceSteps, meter: meter}
	for h.width = maxWidth; h.width > 0; h.width-- {
		c := windowSet{width: h.width}
		if h.extend(&c, window{}, 0, &tail{cells: cells}) && c.odds < best.odds {
			best = c
		}
	}
	if best.windows == nil {
		return nil
	}
	return newFinder(best)
}

// Skips reports whether Skip has a clue to go by.
func (p *Prefilter) Skips() bool { return p.search != nil && !p.anchored }

// Skip finds the next candidate for a match that starts at or after from. No match
// starts before first, and asking again is no use before next. If there is no
// candidate, both are past the end of the text.
func (p *Prefilter) Skip(s string, from int, meter *work.Meter) (first, next int) {
	c := p.search
	candidate := c.finders[0].next(s, from+c.least, meter)
	if candidate < 0 {
		return len(s) + 1, len(s) + 1
	}
	first = candidate
	for i := range c.lead {
		lead, floor := &c.lead[i], from
		if lead.most < syntax.Endless {
			floor = max(from, first-lead.most)
		}
		if lead.least != lead.most {
			floor = lead.startBefore(s, floor, first, meter)
		}
		first = floor
	}
	return p.mode.Align(s, first), candidate - c.least + 1
}

var butNewline = char.ByteSet{1 << '\n'}.Complement()

// startBefore returns the earliest place, from floor on, at which the stretch could
// start if it ends at end or later.
func (s *segment) startBefore(text string, floor, end int, meter *work.Meter) int {
	if s.bytes == char.AllBytes {
		return floor
	}
	// Walking back a long way gains nothing over an engine walking forward.
	start, limit := end, max(floor, end-work.Interval)
	if s.bytes == butNewline {
		start = limit + char.LastIndexByte(text[limit:end], '\n') + 1
	}
	for start > limit && s.bytes.Has(text[start-1]) {
		start--
	}
	meter.Spend((end - start) >> 2)
	if start == limit {
		return floor
	}
	return start
}

// IndexLiteral returns the offset of the first sign of a match in text, or -1. Every
// match holds one, however the text is cut up. It is 0 if no sign is known.
func (p *Prefilter) IndexLiteral(text string) int {
	if p.search != nil {
		return p.search.finders[0].Index(text)
	}
	return strings.Index(text, p.required)
}

// next returns the first candidate at or after from, or -1.
func (f *Finder) next(s string, from int, meter *work.Meter) int {
	const chunk = 16 * work.Interval
	for ; from < len(s); from += chunk {
		end := min(len(s), from+chunk+maxWidth)
		if i := f.Index(s[from:end]); i >= 0 {
			meter.Spend(i >> 3)
			return from + i
		}
		if !meter.Spend((end-from)/8) || end == len(s) {
			break
		}
	}
	return -1
}

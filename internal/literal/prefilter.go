package literal

import (
	"cmp"
	"slices"
	"unsafe"

	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// A Prefilter looks for a pattern's rarest clues. It does not change once made.
type Prefilter struct {
	finders []*Finder // the rarest first
	lead    item      // all that a match can hold before the first finder's window
}

const (
	// maxFinders is the most clues that pay for being looked for in turn.
	maxFinders = 2
	// maxOdds is the commonest clue that might still be missing from most lines.
	maxOdds = 0.06
	// Fuel keeps the study of a huge pattern short.
	sketchFuel = 4096
	huntFuel   = 20000
)

// NewPrefilter returns a prefilter for the matches of any of the trees, or nil
// if they have no clue worth looking for.
func NewPrefilter(trees []syntax.Tree, meter *work.Meter) *Prefilter {
	items := sketch(trees, meter)

	// Each stretch between gaps offers its best clue.
	type offer struct {
		clue
		at int
	}
	var offers []offer
	h := hunt{fuel: huntFuel, meter: meter}
	for start, end := 0, 0; start < len(items); start = end + 1 {
		for end = start; end < len(items) && !items[end].gap; {
			end++
		}
		best := offer{clue: clue{odds: maxOdds}}
		for h.width = maxWidth; h.width > 0; h.width-- {
			if c, at := h.best(items[start:end], nil); c.windows != nil && c.odds < best.odds {
				best = offer{c, start + at}
			}
		}
		if best.windows != nil {
			offers = append(offers, best)
		}
	}
	if offers == nil {
		return nil
	}
	slices.SortStableFunc(offers, func(a, b offer) int { return cmp.Compare(a.odds, b.odds) })
	offers = slices.CompactFunc(offers, func(a, b offer) bool { return slices.Equal(a.windows, b.windows) })

	at := offers[0].at
	if items[at].branches != nil {
		at++ // the window may start anywhere in a branch
	}
	p := &Prefilter{lead: cover(items[:at])}
	for _, o := range offers[:min(len(offers), maxFinders)] {
		p.finders = append(p.finders, newFinder(o.clue))
	}
	return p
}

// NewOpener returns a Finder of the places where a match of any of the trees can
// start, or nil if those are too common to leap between.
func NewOpener(trees []syntax.Tree, meter *work.Meter) *Finder {
	items, best := sketch(trees, meter), clue{odds: maxOdds}
	h := hunt{fuel: huntFuel, meter: meter}
	for h.width = maxWidth; h.width > 0; h.width-- {
		c := clue{width: h.width}
		if h.extend(&c, window{}, 0, &tail{items: items}) && c.odds < best.odds {
			best = c
		}
	}
	if best.windows == nil {
		return nil
	}
	return newFinder(best)
}

// Size returns about how many bytes the prefilter takes.
func (p *Prefilter) Size() int { return len(p.finders) * int(unsafe.Sizeof(Finder{})) }

// Index returns the offset of the first candidate in text, or -1.
func (p *Prefilter) Index(text string) int { return p.finders[0].Index(text) }

// sampleSize is how many lines show whether a finder is worth running on more.
const sampleSize = 16

// Keep narrows picks, which are indices of short lines, to the lines that may
// hold a match. A finder that lets nearly all of a sample through is skipped.
func (p *Prefilter) Keep(lines []string, picks []uint16) []uint16 {
	for _, f := range p.finders {
		n := min(len(picks), sampleSize)
		kept := f.Keep(lines, picks[:n])
		rest := picks[n:]
		if kept < sampleSize*3/4 {
			rest = rest[:f.Keep(lines, rest)]
		}
		picks = append(picks[:kept], rest...)
	}
	return picks
}

// Skip returns the first candidate at or after from, or -1, and the earliest
// place at or after from where a match can start.
func (p *Prefilter) Skip(s string, from int, meter *work.Meter) (start, candidate int) {
	const chunk = 16 * work.Interval
	for pos := from; ; pos += chunk {
		end := min(len(s), pos+chunk+maxWidth)
		if i := p.finders[0].Index(s[pos:end]); i >= 0 {
			candidate = pos + i
			meter.Spend(i / 8)
			break
		}
		if !meter.Spend((end-pos)/8) || end == len(s) {
			return 0, -1
		}
	}
	floor := from
	if p.lead.length < endless {
		floor = max(from, candidate-p.lead.length)
	}
	// Walking back a long way gains nothing over the DFA walking forward.
	for start = candidate; start > floor && p.lead.bytes.Has(s[start-1]); start-- {
		if candidate-start == work.Interval {
			start = floor
			break
		}
	}
	meter.Spend(min(candidate-start, work.Interval))
	return start, candidate
}

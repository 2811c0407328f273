package literal

import (
	"cmp"
	"math"
	"slices"
	"unsafe"

	"github.com/lpcregexp/lpcregexp/internal/required"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// A selection is the finders that a Prefilter has chosen. It takes time to work out: 10 to 40 microseconds.
type selection struct {
	rarest           []*Finder // each looks for something that every match holds; the rarest comes first
	lead             []segment // what a match has before the window of rarest[0], from last to first
	minLead, maxLead int       // the length of all of that, in bytes
	starts           *Finder   // looks for the start of a match; nil if that is common, or the lead has one length
}

const (
	// maxFinders is the most finders that pay for being run in turn.
	maxFinders = 2
	// maxOdds is the frequency of the commonest windows that might still be missing from most lines.
	maxOdds = 0.06
	// maxChoiceSteps keeps the choice of windows short for a huge pattern.
	maxChoiceSteps = 20000
	// maxLeadSegments is the most segments that Skip walks back over one by one.
	maxLeadSegments = 8
)

// WantsFinders reports whether AddFinders could be of use.
func (p *Prefilter) WantsFinders() bool { return p.scans }

// AddFinders gives p, which must be the summary's prefilter, finders for the summary's
// rarest windows. It returns about how many bytes they take.
func (p *Prefilter) AddFinders(s *required.Summary, meter *work.Meter) (size int) {
	cells := cellsOf(s, meter)
	choices := rarestWindows(cells, p.prefix != "", meter)
	if choices == nil || choices[0].crowdsBuckets() {
		if f := hashedSelection(s, meter); f != nil {
			p.finders = f
			return f.size()
		}
	}
	if choices == nil {
		// All that the pattern requires is common in text, so a scan for the required literal
		// before each search will not pay either. Seek goes by the first byte of a match instead.
		p.maxScan = 0
		if p.anchored || p.required.startsMatch && len(p.required.text) > 1 {
			return 0
		}
		notFirst := p.first.Complement()
		p.notFirst = notFirst.Table()
		return len(p.notFirst)
	}
	f := newSelection(cells, choices[0].at)
	if f.minLead != f.maxLead && !p.anchored {
		switch starts := startWindows(cells, meter); {
		case starts.windows == nil:
		case starts.cost() <= 2*choices[0].cost() && starts.isASCII(): // one finder can do the work of both
			f = &selection{}
			if choices[0].at == 0 {
				choices = choices[1:]
			}
			choices = slices.Insert(choices, 0, placedWindows{starts, 0})
		default:
			f.starts = newFinder(starts)
		}
	}
	for _, choice := range choices[:min(len(choices), maxFinders)] {
		f.rarest = append(f.rarest, newFinder(choice.windowSet))
	}
	p.finders = f
	return f.size()
}

// newSelection returns a selection with no finders yet, whose rarest will look for what starts in cells[at].
func newSelection(cells []cell, at int) *selection {
	f := &selection{lead: leadOf(cells, at)}
	var all segment
	for _, s := range f.lead {
		all = all.then(s)
	}
	f.minLead, f.maxLead = all.least, all.most
	if f.maxLead == syntax.Endless { // which a text may be longer than
		f.maxLead = math.MaxInt
	}
	return f
}

// hashedSelection returns a selection for the first choice among many words that the pattern has, or nil.
func hashedSelection(s *required.Summary, meter *work.Meter) *selection {
	for i, part := range s.Parts {
		if part.Kind != required.Choice {
			continue
		}
		finder := newHashedFinder(s.Reader(meter), s.Parts[i:])
		if finder == nil {
			return nil
		}
		before := *s
		before.Parts = s.Parts[:i]
		cells := append(cellsOf(&before, meter), cell{})
		f := newSelection(cells, len(cells)-1)
		f.rarest = []*Finder{finder}
		return f
	}
	return nil
}

// size returns about how many bytes f takes.
func (f *selection) size() int {
	finders := len(f.rarest) + bit(f.starts != nil)
	return finders*int(unsafe.Sizeof(Finder{})) + 4*len(f.rarest[0].hashed) + len(f.lead)*int(unsafe.Sizeof(segment{}))
}

// placedWindows is a windowSet, and the cell that it starts in.
type placedWindows struct {
	windowSet
	at int
}

// rarestWindows returns the best windowSet of each run of cells between gaps, the best
// first. With skipPrefix it leaves out the first run, which has been compared already.
func rarestWindows(cells []cell, skipPrefix bool, meter *work.Meter) (choices []placedWindows) {
	h := windowChooser{fuel: maxChoiceSteps, meter: meter}
	for start, end := 0, 0; start < len(cells); start = end + 1 {
		end = start
		for end < len(cells) && !cells[end].gap {
			end++
		}
		best := placedWindows{windowSet: windowSet{odds: maxOdds}}
		for h.width = maxWidth; h.width > 0 && (start > 0 || !skipPrefix); h.width-- {
			if odds, at, ok := h.rarest(cells[start:end], nil); h.improve(&best.windowSet, odds, ok) {
				best.at = start + at
			}
		}
		if best.windows != nil {
			choices = append(choices, best)
		}
	}
	slices.SortStableFunc(choices, func(a, b placedWindows) int { return cmp.Compare(a.cost(), b.cost()) })
	return slices.CompactFunc(choices, func(a, b placedWindows) bool { return slices.Equal(a.windows, b.windows) })
}

// leadOf returns what comes before a window that starts in cells[at], last first.
// Only a gap is worth a segment of its own.
func leadOf(cells []cell, at int) (lead []segment) {
	if c := &cells[at]; c.branches != nil { // the window may start anywhere in a branch
		lead = append(lead, segment{c.bytes, 0, c.most})
	}
	for i := at - 1; i >= 0; i-- {
		if n := len(lead); n == maxLeadSegments || n > 0 && !cells[i].gap && !cells[i+1].gap {
			lead[n-1] = lead[n-1].then(cells[i].segment)
		} else {
			lead = append(lead, cells[i].segment)
		}
	}
	return lead
}

// startWindows returns the windows for the first bytes of a match, or none if those are too
// common to be worth a finder. Without that finder, the benchmark Scan/rare-start in tests/speed
// takes 1.4 times as long, and rebar's literal-alternate-sherlock-casei-ru 1.5 times.
func startWindows(cells []cell, meter *work.Meter) windowSet {
	best := windowSet{odds: maxOdds}
	h := windowChooser{fuel: maxChoiceSteps, meter: meter}
	for h.width = maxWidth; h.width > 0; h.width-- {
		odds, ok := h.extend(0, tail{cells: cells}, 0)
		h.improve(&best, odds, ok)
	}
	return best
}

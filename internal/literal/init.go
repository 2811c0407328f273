package literal

import (
	"math"
	"unicode/utf8"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/required"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// This file makes the prefilter of a new pattern. Every compile pays for it, so it allocates nothing.

// maxShortScan is the longest text that is scanned for a literal if the pattern is anchored.
// A search for such a pattern usually fails within a few bytes.
const maxShortScan = 256

// Init makes p the prefilter of a pattern.
func (p *Prefilter) Init(s *required.Summary, meter *work.Meter) {
	p.minLength = s.Root.Length.MinBytes
	p.mode = s.Mode
	p.anchored = s.Anchored
	p.first = s.First
	if p.minLength == 0 {
		// An empty match of a pattern such as ^(|open)$ lies at the end, or before a line feed.
		p.knowsFirst = s.Anchored && s.EndAnchored && !s.BackRefs
		p.first.Add('\n')
		return
	}
	p.knowsFirst = true
	if s.BackRefs {
		// Such a pattern may run out of steps. A host relies on that error to learn of a
		// runaway pattern, so the prefilter must not hide it by looking further ahead.
		p.minLength = 1
		return
	}
	p.takeLiterals(s)
	if toEnd := utf8.UTFMax*s.Root.Length.Max + 1; s.EndAnchored && toEnd <= math.MaxInt16 { // 1 for a final line feed
		p.maxToEnd = int16(toEnd)
	}
	wide := (s.Anchored || s.EndAnchored) && hasWideGap(s.Root, meter)
	switch {
	case s.Anchored && wide:
		p.maxScan = maxShortScan
	case !s.Anchored && (wide || !s.EndAnchored):
		p.maxScan = work.Interval
	}
	p.scans = p.maxScan > 0 || !p.anchored
}

// takeLiterals sets the prefix, the suffix and the needle, from the parts that are exact text.
func (p *Prefilter) takeLiterals(s *required.Summary) {
	best := math.MaxInt
	for i := range s.Parts {
		part := &s.Parts[i]
		if !part.IsExactText() {
			continue
		}
		text := part.Node.Text[:min(len(part.Node.Text), maxNeedle)]
		if i == 0 && s.Anchored {
			p.prefix = text
		} else {
			best = p.required.consider(text, i == 0, best)
		}
	}
	switch last := s.LastPart(); {
	case !s.EndAnchored || last.Kind != required.Text:
	case last.Folds:
		p.suffix = lastFoldedWord(last.Node.Text)
	default:
		p.suffix = lastWord(last.Node.Text)
	}
	p.anchoredText = p.prefix != "" || p.suffix.mask != 0
}

// hasWideGap reports whether an engine may have to walk over a long run of ordinary text, as it
// does for .*, before it can tell that there is no match.
func hasWideGap(n *syntax.Node, meter *work.Meter) bool {
	const long = 16
	switch {
	case n.Length.Max <= long:
		return false
	case n.Kind == syntax.Repeat && n.Subs[0].Kind == syntax.Set:
		return n.Subs[0].Set.Has(char.Invalid)
	case n.Kind == syntax.Repeat && n.Min == 0 && n.Max != 1:
		return false
	}
	for i := 0; i < len(n.Subs) && meter.Spend(1); i++ {
		if hasWideGap(n.Subs[i], meter) {
			return true
		}
	}
	return false
}

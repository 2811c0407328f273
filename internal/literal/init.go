package literal

import (
	"math"
	"slices"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// This file makes the prefilter of a new pattern. Every compile pays for it, so it reads just
// the parts of the tree that it needs, and allocates nothing.

// maxShortScan is the longest text that is scanned for a literal if the pattern is anchored.
// A search for such a pattern usually fails within a few bytes.
const maxShortScan = 256

// Init makes p the prefilter of a choice among the trees. Without withLiterals, it looks only
// at the first byte of a match.
func (p *Prefilter) Init(trees []syntax.Tree, withLiterals bool, meter *work.Meter) {
	p.minLength, p.mode, p.anchored = syntax.Endless, trees[0].Mode, true
	endAnchored := true
	for i := range trees {
		t := &trees[i]
		p.minLength, p.anchored, endAnchored = min(p.minLength, t.Root.Length.MinBytes), p.anchored && t.Anchored, endAnchored && t.EndAnchored
	}
	if p.minLength == 0 {
		return
	}
	for i := range trees {
		addFirstBytes(&p.first, trees[i].Root, p.mode, meter)
	}
	if !withLiterals {
		p.minLength = 1
		return
	}
	if len(trees) == 1 {
		r := literalReader{Prefilter: p, meter: meter, atStart: true, best: math.MaxInt}
		if r.read(trees[0].Root); endAnchored {
			p.suffix = lastWord(r.last)
		}
		p.anchoredText = p.prefix != "" || p.suffix.mask != 0
	}
	wide := (p.anchored || endAnchored) && slices.ContainsFunc(trees, func(t syntax.Tree) bool { return hasWideGap(t.Root, meter) })
	switch {
	case p.anchored && wide:
		p.maxScan = maxShortScan
	case !p.anchored && (wide || !endAnchored):
		p.maxScan = work.Interval
	}
	p.scans = p.maxScan > 0 || !p.anchored
}

// addFirstBytes adds the bytes that a match of n can start with, unless it is empty.
func addFirstBytes(first *char.ByteSet, n *syntax.Node, mode char.Mode, meter *work.Meter) {
	switch {
	case n.Kind == syntax.Literal && n.Fold:
		c, _ := mode.First(n.Text)
		first.AddAll(mode.Folding(true).FirstBytes(c))
	case n.Kind == syntax.Literal:
		first.Add(n.Text[0])
	case n.Kind == syntax.Set:
		first.AddAll(n.Set.FirstBytes(mode))
	case n.Kind == syntax.BackRef:
		*first = char.AllBytes
	case n.Length.Max > 0:
		for i := 0; i < len(n.Subs) && meter.Spend(2); i++ {
			if addFirstBytes(first, n.Subs[i], mode, meter); n.Kind == syntax.Concat && !n.Subs[i].Nullable() {
				break
			}
		}
	}
}

// A literalReader goes through the literals that every match holds, from left to right.
type literalReader struct {
	*Prefilter
	meter   *work.Meter
	atStart bool   // a match has no text before this place
	last    string // a match has this just before this place
	best    int    // the score of the required literal so far
}

func (r *literalReader) read(n *syntax.Node) {
	switch {
	case n.Length.Max == 0:
	case n.Kind == syntax.Literal && !(n.Fold && r.mode.HasCases(n.Text)):
		if text := n.Text[:min(len(n.Text), maxNeedle)]; r.atStart && r.anchored {
			r.prefix = text
		} else {
			r.best = r.required.consider(text, r.atStart, r.best)
		}
		r.atStart, r.last = false, n.Text
	case n.Kind == syntax.Repeat && n.Min > 0: // its first round, which is like its last
		r.read(n.Subs[0])
		r.atStart = false
	case n.Kind == syntax.Concat || n.Kind == syntax.Group || n.Kind == syntax.Atomic || n.Kind == syntax.Balanced:
		for i := 0; i < len(n.Subs) && r.meter.Spend(4); i++ {
			r.read(n.Subs[i])
		}
	default:
		r.atStart, r.last = false, ""
	}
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

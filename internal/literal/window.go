// Package literal finds what every match of a pattern must contain, and looks
// for that far faster than an engine can look for the match. It only ever rules
// text out: an engine decides whatever is left.
//
// For one pattern that is a Prefilter, made in three steps:
//
//   - a summary is the pattern as sets of bytes, with all that is hard left as gaps;
//   - a window is up to four of those sets in a row, such as [Gg][Oo][Ll][Dd], and
//     a clue is a list of windows of which every match holds at least one;
//   - a Finder looks for the rarest clue, 32 places at a time, by the method of
//     Hyperscan's Teddy.
package literal

import (
	"slices"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// maxWidth is the most bytes that a window has.
const maxWidth = 4

// A window is a few bytes in a row, each from a set. It stands for a piece of
// a literal in any case, or of a sequence such as [0-9][.,][0-9].
type window [maxWidth]char.ByteSet

// A windowSet is windows of one width, at least one of which is in every match.
type windowSet struct {
	windows []window
	width   int
	odds    float64 // of meeting one at a given place in ordinary text
}

// maxWindows is more than a Finder can tell apart with profit.
const maxWindows = 160

// A windowChooser looks for the rarest clues of one width in a summary.
type windowChooser struct {
	width int
	fuel  int // steps left; it settles for what it has when they run out
	meter *work.Meter
}

// A tail is the cells that are still to come, innermost list first.
type tail struct {
	cells []cell
	next  *tail
}

// best returns the rarest clue that starts within cells, and where it starts.
func (h *windowChooser) best(cells []cell, next *tail) (best windowSet, at int) {
	for i := 0; i < len(cells) && h.fuel > 0; i++ {
		if c := h.startingIn(cells[i:], next); c.windows != nil && (best.windows == nil || c.odds < best.odds) {
			best, at = c, i
		}
	}
	return best, at
}

// startingIn returns the rarest clue that starts within cells[0].
func (h *windowChooser) startingIn(cells []cell, next *tail) windowSet {
	c := windowSet{width: h.width}
	if cells[0].branches == nil {
		if !h.extend(&c, window{}, 0, &tail{cells, next}) {
			return windowSet{}
		}
		return c
	}
	for _, branch := range cells[0].branches {
		after := &tail{cells[1:], next}
		sub, _ := h.best(branch, after)
		if len(branch) == 0 && !h.extend(&sub, window{}, 0, after) {
			return windowSet{}
		}
		if sub.windows == nil || len(c.windows)+len(sub.windows) > maxWindows {
			return windowSet{}
		}
		c.windows = append(c.windows, sub.windows...)
		c.odds += sub.odds
	}
	return c
}

// extend adds to c every way to fill w, which has n bytes, from what is to
// come. It fails if one of the ways meets a gap or the pattern's end.
func (h *windowChooser) extend(c *windowSet, w window, n int, rest *tail) bool {
	for n < h.width {
		for rest != nil && len(rest.cells) == 0 {
			rest = rest.next
		}
		h.fuel--
		if rest == nil || rest.cells[0].gap || h.fuel < 0 || !h.meter.Spend(8) {
			return false
		}
		first := &rest.cells[0]
		rest = &tail{rest.cells[1:], rest.next}
		if first.branches != nil {
			return !slices.ContainsFunc(first.branches, func(branch []cell) bool {
				return !h.extend(c, w, n, &tail{branch, rest})
			})
		}
		w[n] = first.bytes
		n++
	}
	c.windows = append(c.windows, w)
	c.odds += w.odds(h.width)
	return len(c.windows) <= maxWindows && h.meter.Spend(32)
}

// odds estimates how often the window is met at a given place.
func (w *window) odds(width int) float64 {
	odds := 1.0
	for _, set := range w[:width] {
		odds *= frequency(set)
	}
	return odds
}

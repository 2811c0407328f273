// Package literal is the prefilter of one pattern. It looks for what every match must contain,
// far faster than an engine can look for the match. It only ever rules
// text out: an engine decides whatever is left.
//
// A new pattern's Prefilter knows the shortest match, the bytes that one can start with, the
// literal text beside its anchors, and one required literal. A pattern that is much used also
// gets finders, which are made in three steps:
//
//   - What every match must hold, a required.Summary, is written out as sets of bytes, with gaps for all that is hard.
//   - A window is up to four of those sets in a row, such as [Gg][Oo][Ll][Dd]. A windowSet is a
//     list of windows of which every match holds at least one, and the rarest is chosen.
//   - A Finder looks for a windowSet, 32 places at a time, by the method of Hyperscan's Teddy.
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

// odds estimates how often the window is met at a given place.
func (w *window) odds(width int) float64 {
	odds := 1.0
	for _, set := range w[:width] {
		odds *= set.Frequency()
	}
	return odds
}

// A windowSet is windows of one width, at least one of which is in every match.
type windowSet struct {
	windows []window
	width   int
	odds    float64 // of meeting one at a given place in ordinary text
}

// tableCost is what the Finder's table lookups cost beyond plain comparing, as the odds of
// false candidates that would cost as much. It makes 0x a better choice than 0x[0-9a-f].
const tableCost = 0.0003

// cost guesses the time of a scan for the windows, in the unit of their odds.
func (c *windowSet) cost() float64 {
	if len(c.windows) != 1 || slices.ContainsFunc(c.windows[0][:c.width], func(set char.ByteSet) bool { return !new(probe).compareWith(set) }) {
		return c.odds + tableCost
	}
	return c.odds
}

// isASCII reports whether each window starts with ASCII. The odds of other bytes are only a rough guess.
func (c *windowSet) isASCII() bool {
	return !slices.ContainsFunc(c.windows, func(w window) bool { return w[0][2]|w[0][3] != 0 })
}

// maxWindows is more than a Finder can tell apart with profit.
const maxWindows = 160

// A windowChooser looks for the rarest windowSet of one width in some cells. Its methods append
// the windows that they find to one list, and report the odds of those and whether they succeeded.
type windowChooser struct {
	width   int
	windows []window
	current window // being filled
	fuel    int    // steps left; it settles for what it has when they run out
	meter   *work.Meter
}

// A tail is the cells that are still to come, innermost list first.
type tail struct {
	cells []cell
	next  *tail
}

// improve makes best the set of windows that the chooser has, if that costs less. It empties
// the chooser's list.
func (h *windowChooser) improve(best *windowSet, odds float64, ok bool) (improved bool) {
	own := windowSet{h.windows, h.width, odds}
	improved = ok && own.cost() < best.cost()
	if improved {
		*best = windowSet{slices.Clone(h.windows), h.width, odds}
	}
	h.windows = h.windows[:0]
	return improved
}

// rarest appends the rarest windows that start within cells, and also returns where they start.
func (h *windowChooser) rarest(cells []cell, next *tail) (odds float64, at int, ok bool) {
	base := len(h.windows)
	for i := 0; i < len(cells) && h.fuel > 0; i++ {
		end := len(h.windows)
		if own, found := h.startingIn(cells[i:], next); found && (!ok || own < odds) {
			end = base + copy(h.windows[base:], h.windows[end:])
			odds = own
			at = i
			ok = true
		}
		h.windows = h.windows[:end]
	}
	return odds, at, ok
}

// startingIn appends the rarest windows that start within cells[0].
func (h *windowChooser) startingIn(cells []cell, next *tail) (odds float64, ok bool) {
	base := len(h.windows)
	if cells[0].branches == nil {
		return h.extend(0, tail{cells, next}, base)
	}
	after := tail{cells[1:], next}
	for _, branch := range cells[0].branches {
		own, _, ok := h.rarest(branch, &after)
		if len(branch) == 0 {
			own, ok = h.extend(0, after, base)
		}
		odds += own
		if !ok || len(h.windows)-base > maxWindows {
			return 0, false
		}
	}
	return odds, true
}

// extend appends every way to fill the current window, which has n bytes, from what is to come.
// It fails if one of the ways meets a gap or the pattern's end, or the windows from base on
// are too many.
func (h *windowChooser) extend(n int, rest tail, base int) (odds float64, ok bool) {
	for ; n < h.width; n++ {
		for len(rest.cells) == 0 && rest.next != nil {
			rest = *rest.next
		}
		h.fuel--
		if len(rest.cells) == 0 || rest.cells[0].gap || h.fuel < 0 || !h.meter.Spend(8) {
			return 0, false
		}
		first := &rest.cells[0]
		rest.cells = rest.cells[1:]
		if first.branches == nil {
			h.current[n] = first.bytes
			continue
		}
		after := rest
		for _, branch := range first.branches {
			own, ok := h.extend(n, tail{branch, &after}, base)
			odds += own
			if !ok {
				return 0, false
			}
		}
		return odds, true
	}
	clear(h.current[n:])
	h.windows = append(h.windows, h.current)
	return h.current.odds(h.width), len(h.windows)-base <= maxWindows && h.meter.Spend(32)
}

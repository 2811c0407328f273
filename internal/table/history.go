package table

import (
	"strings"

	"github.com/lpcregexp/lpcregexp/internal/reuse"
)

// A history is the last lines of a Connection in one sight, for the triggers that see several.
type history struct {
	text    reuse.Queue // the lines, each of which ends in a line feed
	lengths []int       // of each, oldest first
	added   int         // 1 if we added the newest line's line feed, or else 0
	newest  int64       // that line's number
	end     int64       // how many bytes have been added in all

	fired     map[firedAt]bool // the hits that start in these lines, and perhaps some older ones
	nextSweep int              // the size of that at which the older ones are dropped
}

// A firedAt is a trigger, and where a hit of it starts, counted as a history's end is.
type firedAt struct {
	id    uint64
	start int64
}

// add appends a line, unless it is the newest already, and forgets all but the last depth lines.
// Like append, it takes nil for an empty history and returns the result.
func (h *history) add(line string, number int64, depth int) *history {
	switch {
	case h == nil:
		h = new(history)
	case number == h.newest:
		return h
	}
	if old := len(h.lengths) + 1 - depth; old > 0 {
		h.text.Drop(sum(h.lengths[:old]))
		h.lengths = h.lengths[:copy(h.lengths, h.lengths[old:])]
	}
	h.text.Push(line)
	h.added = 0
	if !strings.HasSuffix(line, "\n") {
		h.added = 1
		h.text.Push("\n")
	}
	h.lengths = append(h.lengths, len(line)+h.added)
	h.newest = number
	h.end += int64(len(line) + h.added)
	h.sweep()
	return h
}

func sum(lengths []int) (total int) {
	for _, n := range lengths {
		total += n
	}
	return total
}

// last returns up to n of the newest lines, joined. It reports false for a nil history.
func (h *history) last(n int) (text string, ok bool) {
	if h == nil {
		return "", false
	}
	text = h.text.Text()
	return text[len(text)-sum(h.lengths[max(len(h.lengths)-n, 0):]) : len(text)-h.added], true
}

// at returns the firedAt for a hit that starts so many bytes before the end of what last gives.
func (h *history) at(id uint64, fromEnd int) firedAt {
	return firedAt{id, h.end - int64(h.added+fromEnd)}
}

// hasFired reports whether a trigger has had a hit that starts fromEnd bytes before the end of the history. It is false for a nil history.
func (h *history) hasFired(id uint64, fromEnd int) bool {
	return h != nil && h.fired[h.at(id, fromEnd)]
}

// noteFired notes the accepted hits of a firing on the newest line.
func (h *history) noteFired(f *Firing) {
	seen := max(len(f.lines), len(f.All.Text))
	for i := range f.offered {
		if !f.IsAccepted(i) {
			continue
		}
		if h.fired == nil {
			h.fired = make(map[firedAt]bool)
		}
		h.fired[h.at(f.All.ID, seen-f.All.Offset-f.Hit(i).Spans[0])] = true
	}
}

// sweep forgets the hits that start in lines that are gone, once they may be half of all.
func (h *history) sweep() {
	if h.fired == nil || len(h.fired) < h.nextSweep {
		return
	}
	var live map[firedAt]bool // a new one, since a map never shrinks
	for hit := range h.fired {
		if hit.start < h.end-int64(h.text.Len()) {
			continue
		}
		if live == nil {
			live = make(map[firedAt]bool)
		}
		live[hit] = true
	}
	h.fired = live
	h.nextSweep = 2 * len(live)
}

// shrink lets go of what an idle Connection does not need.
func (h *history) shrink() {
	if h != nil {
		h.text.Shrink()
	}
}

package ansi

import (
	"container/heap"
	"math"
	"strings"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// A Paint lays SGR parameters over the bytes of a line from Start to End.
type Paint struct {
	Start, End int
	SGR        string
}

// A point is a place in a line that can be painted. Each offset has two: the first for text
// that is inserted there, and the second for the byte.
type point int

func insertionAt(offset int) point { return point(2 * offset) }
func byteAt(offset int) point      { return point(2*offset + 1) }

// An overlay is what a list of SGR parameters does to any style.
type overlay struct {
	changes attributes // these lose their values,
	values  Style      // and some of them get these
}

func newOverlay(list string) *overlay {
	o := new(overlay)
	for s := range settingsOf(list) {
		o.changes |= effects[s.code].clears
		o.values.apply(s)
	}
	return o
}

// A layer is a Paint that has been read.
type layer struct {
	from, to point // it covers from, but not to
	rank     int   // its index in the list of paints. On one attribute, the highest rank wins
	*overlay
}

// A layerHeap has the layer of the highest rank on top.
type layerHeap []*layer

func (h layerHeap) Len() int           { return len(h) }
func (h layerHeap) Less(i, k int) bool { return h[i].rank > h[k].rank }
func (h layerHeap) Swap(i, k int)      { h[i], h[k] = h[k], h[i] }
func (h *layerHeap) Push(l any)        { *h = append(*h, l.(*layer)) }
func (h *layerHeap) Pop() any          { *h = (*h)[:len(*h)-1]; return nil }

// A painter sweeps through a line from left to right, and knows which paints win where it is.
// With a heap for each attribute, n paints take time n log n however they overlap.
type painter struct {
	waiting []layer                  // those that have not started, in the order of their starts
	started [numAttributes]layerHeap // a layer that has ended is dropped when it comes to the top
	top     overlay                  // what the winners do together
	next    point                    // top holds for all points before this one
}

// newPainter reads the paints of a line. It passes over those that are not within it, or are not SGR.
func newPainter(line string, paints []Paint, meter *work.Meter) *painter {
	p := new(painter)
	// A terminal that scrolls fills the new line with the background colour, so the line end is never painted.
	textEnd := len(strings.TrimRight(line, "\r\n"))
	overlays := make(map[string]*overlay)
	p.waiting = make([]layer, 0, len(paints))
	for rank, paint := range paints {
		if !meter.Spend(16+len(paint.SGR)) || !isRange(paint.Start, paint.End, len(line)) || paint.SGR == "" || !IsSGR(paint.SGR) {
			continue
		}
		if overlays[paint.SGR] == nil {
			overlays[paint.SGR] = newOverlay(paint.SGR)
		}
		// A character has the paint of its first byte.
		start, end := char.Mode{}.Align(line, paint.Start), char.Mode{}.Align(line, min(paint.End, textEnd))
		l := layer{insertionAt(start), insertionAt(end), rank, overlays[paint.SGR]}
		if paint.Start == paint.End {
			l.to = byteAt(start) // it covers only what is inserted there
		}
		p.waiting = append(p.waiting, l)
	}
	work.Sort(p.waiting, func(l layer) point { return l.from }, meter)
	return p
}

// moveTo goes on to a point that is not before the last one, and returns the next at which the
// paints may change. A nil painter has no paints.
func (p *painter) moveTo(at point, meter *work.Meter) (next point) {
	if p == nil {
		return math.MaxInt
	} else if at < p.next {
		return p.next
	}
	for ; len(p.waiting) > 0 && p.waiting[0].from <= at && meter.Spend(32); p.waiting = p.waiting[1:] {
		for a := range numAttributes {
			if l := &p.waiting[0]; l.changes.has(a) {
				heap.Push(&p.started[a], l)
			}
		}
	}
	p.top = overlay{}
	p.next = math.MaxInt
	if len(p.waiting) > 0 {
		p.next = p.waiting[0].from
	}
	for a := range numAttributes {
		h := &p.started[a]
		for len(*h) > 0 && (*h)[0].to <= at && meter.Spend(32) {
			heap.Pop(h)
		}
		if len(*h) == 0 {
			continue
		}
		winner := (*h)[0]
		p.top.changes |= 1 << a
		p.next = min(p.next, winner.to)
		if s := winner.values.valueOf(a); s != (setting{}) {
			p.top.values.apply(s)
		}
	}
	return p.next
}

// over returns a style with the present paints laid over it.
func (p *painter) over(st Style) Style {
	st.turnOff(p.top.changes)
	for _, s := range p.top.values.inForce() {
		st.apply(s)
	}
	return st
}

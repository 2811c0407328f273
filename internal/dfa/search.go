package dfa

import (
	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/literal"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// A Result is what a search found.
type Result struct {
	Verdict work.Verdict
	Pos     int // where the match ends, or for a backward search, starts
	Pattern int

	// A forward search read from Floor, before which no match starts, to Reached.
	Floor, Reached int
}

// After a prefilter proposes a place, the DFA reads a chunk of text before
// it asks again. The chunk doubles whenever asking did not skip as much, so
// a prefilter that keeps proposing false candidates is soon hardly used.
const minChunk = 8

// A walk is a search in progress.
type walk struct {
	*DFA
	builder  *Builder
	meter    *work.Meter
	t        *table
	row      int32 // unknown once the DFA has given up
	pos      int
	floor    int  // where the walk began
	anyMatch bool // the first match that is seen will do
	over     bool
	matchPos int   // of the latest match, or -1
	matchRow int32 // the state that it led to, until pattern is read from that
	pattern  int
}

// begin starts the walk, or starts it again, at pos.
func (w *walk) begin(pos int, behind char.Side) {
	w.t, w.row = w.start(behind)
	w.pos = pos
	w.floor = pos
	w.over = w.row == unknown
	w.matchPos = -1
	w.matchRow = unknown
}

// Forward looks for the end of the earliest match that starts at or after from,
// or given anyMatch, for the first place where some match ends.
func (d *DFA) Forward(text *char.Text, from int, anyMatch bool, pre *literal.Prefilter, b *Builder, meter *work.Meter) Result {
	var w walk
	w.DFA = d
	w.builder = b
	w.meter = meter
	w.anyMatch = anyMatch
	w.begin(from, text.Before(from))
	s := text.S
	chunk, candidate := minChunk, -1
	if !pre.Skips() {
		chunk = work.Interval
	}
	for !w.over && w.pos < len(s) {
		if pre.Skips() && w.pos >= candidate && d.stateAt(w.t, w.row).idle() {
			var start int
			start, candidate = pre.Skip(s, w.pos, meter)
			if start > len(s) {
				return Result{Verdict: work.No}
			}
			chunk = min(2*chunk, work.Interval)
			if start-w.pos >= minChunk {
				chunk = minChunk
				w.begin(start, text.Before(start))
				if w.over {
					break
				}
			}
		} else if w.pos > candidate+4*chunk { // it is following something long
			chunk = min(2*chunk, work.Interval)
		}
		before := w.pos
		toCandidate := min(max(candidate-w.pos, 0), work.Interval)
		w.forward(s, min(len(s), w.pos+toCandidate+chunk))
		w.spend(w.pos - before)
	}
	if !w.over {
		w.step(edgeColumnFor(text.NotEOL), 0)
	}
	return w.result(len(s) - from)
}

// Backward looks for the earliest start, at or after floor, of a match that
// ends at end, or given anyMatch, for the latest.
func (d *DFA) Backward(text *char.Text, floor, end int, anyMatch bool, b *Builder, meter *work.Meter) Result {
	behind := text.After(end)
	if d.nfa.Sees[char.FinalNewline] && text.S[end:] == "\n" {
		behind = char.FinalNewline
	}
	var w walk
	w.DFA = d
	w.builder = b
	w.meter = meter
	w.anyMatch = anyMatch
	w.begin(end, behind)
	for !w.over && w.pos > floor {
		pos := w.pos
		w.backward(text.S, max(floor, pos-work.Interval))
		w.spend(pos - w.pos)
	}
	if !w.over { // a match is seen one character late
		column := edgeColumnFor(text.NotBOL)
		if floor > text.Begin {
			column, _ = d.before(text.S, floor)
		}
		w.step(column, 0)
	}
	return w.result(end - floor)
}

// forward reads on until it has reached stop, or the walk is over, which it
// must not be yet.
func (w *walk) forward(s string, stop int) {
	for w.runForward(s[:stop]); w.pos < stop; w.runForward(s[:stop]) {
		w.step(w.first(s[w.pos:]))
		if w.over {
			return
		}
	}
}

// runForward is the inner loop. It takes characters for as long as that needs no call: while the
// entries are known, the walk goes on, and the characters are easy to decode.
func (w *walk) runForward(s string) {
	next := w.t.next
	row := w.row
	pos := w.pos
	a := w.Alphabet
	for uint(pos) < uint(len(s)) {
		column := int32(a.byByte[s[pos]])
		end := pos + 1
		if column == wideColumn {
			if rest := s[pos:]; char.StartsWithTwoBytes(rest) {
				column = a.column(rune(rest[0]&31)<<6 | rune(rest[1]&63))
				end = pos + 2
			} else if startsWithThreeBytes(rest) {
				column, end = a.column(threeBytes(rest)), pos+3
			}
		}
		entry := next.at(row + column)
		if entry < 0 {
			if !w.passes(entry, pos) {
				break
			}
			if entry&rowMask == row { // the match grows in a loop, such as .*, and no step need wait for the last
				for uint(end) < uint(len(s)) && next.at(row+int32(a.byByte[s[end]])) == entry {
					w.matchPos = end
					end++
				}
			}
			entry &= rowMask
		}
		row, pos = entry, end
	}
	w.row, w.pos = row, pos
}

// backward is the mirror of forward.
func (w *walk) backward(s string, stop int) {
	for w.runBackward(s, stop); w.pos > stop; w.runBackward(s, stop) {
		column, width := w.before(s, w.pos)
		w.step(column, -width)
		if w.over {
			return
		}
	}
}

// runBackward is the mirror of runForward, for characters of one byte.
func (w *walk) runBackward(s string, stop int) {
	next := w.t.next
	row := w.row
	pos := w.pos
	a := w.Alphabet
	for ; pos > stop; pos-- {
		entry := next.at(row + int32(a.byByte[s[pos-1]]))
		if entry < 0 {
			if !w.passes(entry, pos) {
				break
			}
			for entry&rowMask == row && pos-1 > stop && next.at(row+int32(a.byByte[s[pos-2]])) == entry {
				pos--
				w.matchPos = pos
			}
			entry &= rowMask
		}
		row = entry
	}
	w.row, w.pos = row, pos
}

// passes deals with a negative entry if it is only a match that may yet grow.
func (w *walk) passes(entry int32, pos int) bool {
	if entry&(dead|moved) != 0 || w.anyMatch { // unknown has those bits too
		return false
	}
	w.matchPos = pos
	w.matchRow = entry & rowMask
	return true
}

// step takes one character, whatever its entry is.
func (w *walk) step(column int32, width int) {
	entry := w.t.next.at(w.row + column)
	if entry == unknown {
		w.notePattern() // the table may be about to change
		w.t, entry = w.build(w.t, w.row, column, w.builder, w.meter)
		if entry == unknown {
			w.row = unknown
			w.over = true
			return
		}
	}
	w.row = entry & rowMask
	if entry&matched != 0 {
		w.matchPos, w.matchRow = w.pos, w.row
	}
	w.pos += width
	w.over = entry&dead != 0 || w.anyMatch && w.matchPos >= 0
}

// notePattern reads which pattern the latest match is of, if it has not yet.
func (w *walk) notePattern() {
	if w.matchRow != unknown && w.nfa.IsSet {
		w.pattern = int(w.stateAt(w.t, w.matchRow).pattern())
	}
	w.matchRow = unknown
}

func (w *walk) spend(steps int) {
	if !w.meter.Spend(steps) {
		w.row = unknown
		w.over = true
	}
}

// result ends a walk that had so many bytes to search.
func (w *walk) result(bytes int) Result {
	switch {
	case w.row == unknown:
		w.giveUp(bytes)
		return Result{Verdict: work.GaveUp}
	case w.matchPos < 0:
		return Result{Verdict: work.No}
	}
	w.notePattern()
	return Result{work.Yes, w.matchPos, w.pattern, w.floor, w.pos}
}

func edgeColumnFor(broken bool) int32 {
	if broken {
		return brokenEdgeColumn
	}
	return edgeColumn
}

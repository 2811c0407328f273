package dfa

import (
	"unicode/utf8"

	"github.com/lpcregexp/lpcregexp/regexp/internal/char"
	"github.com/lpcregexp/lpcregexp/regexp/internal/literal"
	"github.com/lpcregexp/lpcregexp/regexp/internal/work"
)

// A Verdict says whether a text matches.
type Verdict uint8

const (
	No Verdict = iota
	Yes
	Unsure // the DFA gave up
)

// A Result is what a search found.
type Result struct {
	Verdict Verdict
	Pos     int // where the match ends, or for a backward search, starts
	Pattern int
	Reached int // how far a forward search read
}

// After a prefilter proposes a place, the DFA reads a stretch of text before
// it asks again. The stretch doubles whenever asking did not skip as much, so
// a prefilter that keeps proposing false candidates is soon hardly used.
const minStretch = 16

// Forward looks for the end of the earliest match that starts at or after pos,
// or given anyMatch, for the first place where some match ends. The prefilter
// may be nil.
func (d *DFA) Forward(text *char.Text, pos int, anyMatch bool, pre *literal.Prefilter, meter *work.Meter) Result {
	s, from := text.S, pos
	t, row := d.start(text.Before(pos))
	result := Result{Verdict: No}
	stop, stretch, candidate := pos, minStretch, -1
	for row != unknown {
		if pos >= stop {
			if pre != nil && pos > candidate && d.stateAt(t, row).idle() {
				var start int
				if start, candidate = pre.Skip(s, pos, meter); candidate < 0 {
					return result
				}
				if stretch = min(2*stretch, work.Interval); start-pos >= minStretch {
					stretch = minStretch
				}
				if start > pos {
					pos = text.Align(s, start)
					if t, row = d.start(text.Before(pos)); row == unknown {
						break
					}
				}
			}
			stop = min(len(s), pos+stretch)
			if !meter.Spend(stop - pos) {
				break
			}
			if pre == nil {
				stretch = min(2*stretch, work.Interval)
			}
		}
		if row, pos = t.run(&d.byByte, row, s[:stop], pos); pos == stop && pos < len(s) {
			continue
		}

		column, width := edgeColumnFor(text.NotEOL), 0
		if pos < len(s) {
			column, width = d.first(s[pos:])
		}
		entry := t.at(row + column)
		if entry == unknown {
			if t, entry = d.step(t, row, column, meter); entry == unknown {
				break
			}
		}
		row = entry & rowMask
		if entry&matched != 0 {
			result.Verdict, result.Pos = Yes, pos
			if len(d.prog.Entries) > 1 {
				result.Pattern = int(d.stateAt(t, row).pattern())
			}
		}
		if pos += width; entry&dead != 0 || anyMatch && result.Verdict == Yes {
			result.Reached = pos
			return result
		}
	}
	d.giveUp(len(s) - from)
	return Result{Verdict: Unsure}
}

// run follows ordinary entries from pos, and stops at any other or at the end.
func (t *table) run(columns *[256]uint16, row int32, s string, pos int) (int32, int) {
	for ; pos < len(s); pos++ {
		entry := t.at(row + int32(columns[s[pos]]))
		if entry < 0 {
			break
		}
		row = entry
	}
	return row, pos
}

// Backward looks for the earliest start, at or after floor, of a match that
// ends at pos, or given anyMatch, for the latest.
func (d *DFA) Backward(text *char.Text, floor, pos int, anyMatch bool, meter *work.Meter) Result {
	length := pos - floor
	t, row := d.start(text.After(pos))
	result := Result{Verdict: No}
	for row != unknown && meter.Spend(1) {
		column, width := edgeColumnFor(text.NotBOL), 0
		if pos > text.Begin {
			column, width = d.last(text.S[text.Begin:pos])
		}
		entry := t.at(row + column)
		if entry == unknown {
			if t, entry = d.step(t, row, column, meter); entry == unknown {
				break
			}
		}
		if entry&matched != 0 {
			result.Verdict, result.Pos = Yes, pos
		}
		if entry&dead != 0 || pos == floor || anyMatch && result.Verdict == Yes {
			return result
		}
		row, pos = entry&rowMask, pos-width
	}
	d.giveUp(length)
	return Result{Verdict: Unsure}
}

func edgeColumnFor(broken bool) int32 {
	if broken {
		return brokenEdgeColumn
	}
	return edgeColumn
}

// first returns the column and width of the first character of s.
func (a *Alphabet) first(s string) (column int32, width int) {
	if column := a.byByte[s[0]]; column != wideColumn {
		return int32(column), 1
	}
	c, width := utf8.DecodeRuneInString(s)
	return a.wide(c, width), width
}

// last returns the column and width of the last character of s.
func (a *Alphabet) last(s string) (column int32, width int) {
	if column := a.byByte[s[len(s)-1]]; column != wideColumn {
		return int32(column), 1
	}
	c, width := utf8.DecodeLastRuneInString(s)
	return a.wide(c, width), width
}

// wide returns the column of what package utf8 decoded from bytes beyond ASCII.
func (a *Alphabet) wide(c rune, width int) int32 {
	if width == 1 {
		c = char.Invalid // no pattern can tell one invalid byte from another
	}
	return a.column(c)
}

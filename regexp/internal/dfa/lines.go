package dfa

import (
	"sync/atomic"

	"github.com/lpcregexp/lpcregexp/regexp/internal/char"
)

// This file decides whole, short lines with the states that are already there.
// It builds nothing and needs no scratch space. A line that it is Unsure of
// goes through Forward or Backward, which build what the next one needs.

// Decide says whether a line matches.
func (d *DFA) Decide(line string) Verdict {
	t := d.table.Load()
	start := atomic.LoadInt32(&t.starts[char.Edge])
	switch {
	case start == unknown:
		return Unsure
	case d.prog.Backward:
		return d.finishBackward(t, start, line)
	}
	return d.finish(t, start, line)
}

// DecideAll sets verdicts[i] for each i in picks.
func (d *DFA) DecideAll(lines []string, picks []uint16, verdicts []Verdict) {
	t := d.table.Load()
	start := atomic.LoadInt32(&t.starts[char.Edge])
	if start != unknown && !d.prog.Anchored && len(picks) >= 2*numLanes {
		picks = d.interleave(t, start, lines, picks, verdicts)
	}
	for _, i := range picks {
		switch line := lines[i]; {
		case start == unknown:
			verdicts[i] = Unsure
		case d.prog.Backward:
			verdicts[i] = d.finishBackward(t, start, line)
		default:
			verdicts[i] = d.finish(t, start, line)
		}
	}
}

// finish decides a line, given the state before the rest of it.
func (d *DFA) finish(t *table, row int32, rest string) Verdict {
	for i := 0; i < len(rest); i++ {
		column := int32(d.byByte[rest[i]])
		if column == wideColumn {
			var width int
			column, width = d.first(rest[i:])
			i += width - 1
		}
		if row = t.at(row + column); row < 0 {
			return verdictOf(row)
		}
	}
	return verdictOf(t.at(row + edgeColumn))
}

func (d *DFA) finishBackward(t *table, row int32, rest string) Verdict {
	for i := len(rest) - 1; i >= 0; i-- {
		column := int32(d.byByte[rest[i]])
		if column == wideColumn {
			var width int
			column, width = d.last(rest[:i+1])
			i -= width - 1
		}
		if row = t.at(row + column); row < 0 {
			return verdictOf(row)
		}
	}
	return verdictOf(t.at(row + edgeColumn))
}

// verdictOf reads a negative entry.
func verdictOf(entry int32) Verdict {
	if entry == unknown {
		return Unsure
	}
	return Verdict(entry & matched / matched)
}

// Each look in the table must wait for the one before it. Lanes walk several
// lines at once, so that the waits overlap.
const numLanes = 4

type lane struct {
	rest string
	row  int32
	line uint16
}

// interleave decides picks until too few are left to fill the lanes, and
// returns those.
func (d *DFA) interleave(t *table, start int32, lines []string, picks []uint16, verdicts []Verdict) []uint16 {
	var lanes [numLanes]lane
	for k := range lanes {
		lanes[k] = lane{lines[picks[k]], start, picks[k]}
	}
	picks = picks[numLanes:]
	for len(picks) >= numLanes {
		for k := range lanes {
			l := &lanes[k]
			if l.rest != "" && t.at(l.row+int32(d.byByte[l.rest[0]])) >= 0 {
				continue
			}
			verdicts[l.line] = d.finish(t, l.row, l.rest)
			*l = lane{lines[picks[0]], start, picks[0]}
			picks = picks[1:]
		}
		t.runLanes(&d.byByte, &lanes)
	}
	for _, l := range lanes {
		verdicts[l.line] = d.finish(t, l.row, l.rest)
	}
	return picks
}

// runLanes moves all the lanes on, until one ends or meets a negative entry.
func (t *table) runLanes(columns *[256]uint16, lanes *[numLanes]lane) {
	n := min(len(lanes[0].rest), len(lanes[1].rest), len(lanes[2].rest), len(lanes[3].rest))
	s0, s1, s2, s3 := lanes[0].rest[:n], lanes[1].rest[:n], lanes[2].rest[:n], lanes[3].rest[:n]
	r0, r1, r2, r3 := lanes[0].row, lanes[1].row, lanes[2].row, lanes[3].row
	i := 0
	for ; i < n; i++ {
		e0 := t.at(r0 + int32(columns[s0[i]]))
		e1 := t.at(r1 + int32(columns[s1[i]]))
		e2 := t.at(r2 + int32(columns[s2[i]]))
		e3 := t.at(r3 + int32(columns[s3[i]]))
		if e0|e1|e2|e3 < 0 {
			break
		}
		r0, r1, r2, r3 = e0, e1, e2, e3
	}
	lanes[0].row, lanes[1].row, lanes[2].row, lanes[3].row = r0, r1, r2, r3
	for k := range lanes {
		lanes[k].rest = lanes[k].rest[i:]
	}
}

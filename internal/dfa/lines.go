package dfa

import (
	"sync/atomic"
	"unicode/utf8"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/literal"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// This file decides whole, short lines with the states that are already there.
// It builds nothing and needs no scratch space. A line that it gives up on
// goes through Forward or Backward, which build what the next one needs.

// A LineMatcher says whether whole lines match, with the quickest form of a DFA. It is safe for concurrent use.
type LineMatcher struct {
	dfa    *DFA
	packed *packed // nil unless the states are few
}

// NewLineMatcher returns the LineMatcher of a DFA.
func NewLineMatcher(d *DFA, meter *work.Meter) *LineMatcher {
	l := &LineMatcher{d, d.pack(meter)}
	if l.packed != nil && !d.account.Take(l.packed.size()) {
		l.packed = nil
	}
	return l
}

// Keep decides the lines that picks has the indices of. If it can settle them all, it
// narrows picks to those that match. If not, it sets verdicts[i] for each i in picks.
func (l *LineMatcher) Keep(lines []string, picks []uint16, verdicts []work.Verdict) (_ []uint16, settled bool) {
	if l.packed != nil {
		return l.packed.keep(lines, picks), true
	}
	l.dfa.decideAll(lines, picks, verdicts)
	return picks, false
}

// minToSkipIn is the shortest line in which it pays to ask the prefilter again after a false candidate.
const minToSkipIn = 256

// Decide says whether a line matches. The caller knows that no match starts before from.
func (l *LineMatcher) Decide(line string, from int, pre *literal.Prefilter, meter *work.Meter) work.Verdict {
	skips := len(line) >= minToSkipIn && pre.Skips()
	if p := l.packed; p != nil {
		var state uint64
		if skips {
			state = p.runSkipping(line, pre, meter)
		} else {
			state = p.run(firstState, line)
		}
		return p.verdict(state, line)
	}
	if skips && len(line)-from >= minToSkipIn && !l.dfa.nfa.Backward {
		return work.GaveUp // Forward skips
	}
	d := l.dfa
	t := d.table.Load()
	if from > 0 && line[from-1] < utf8.RuneSelf && !d.nfa.Backward && !d.nfa.Anchored {
		if start := atomic.LoadInt32(&t.starts[char.SideOfASCII(line[from-1])]); start != unknown {
			return d.finish(t.next, start, line[from:])
		}
	}
	start := atomic.LoadInt32(&t.starts[char.Edge])
	switch {
	case start == unknown:
		return work.GaveUp
	case d.nfa.Backward:
		return d.finishBackward(t.next, start, line)
	}
	return d.finish(t.next, start, line)
}

// EndsTwice reports whether Perl's $ matters to the program, and has two places
// to hold in the text: before and after its final line feed.
func (d *DFA) EndsTwice(text string) bool {
	return d.nfa.Sees[char.FinalNewline] && text != "" && text[len(text)-1] == '\n'
}

// decideAll sets verdicts[i] for each i in picks.
func (d *DFA) decideAll(lines []string, picks []uint16, verdicts []work.Verdict) {
	t := d.table.Load()
	next := t.next
	start := atomic.LoadInt32(&t.starts[char.Edge])
	switch {
	case start == unknown:
		for _, i := range picks {
			verdicts[i] = work.GaveUp
		}
		return
	case d.nfa.Backward:
		for _, i := range picks {
			verdicts[i] = d.finishBackward(next, start, lines[i])
		}
		return
	case !d.nfa.Anchored && len(picks) >= 2*numLanes:
		picks = d.interleave(next, start, lines, picks, verdicts)
	}
	for _, i := range picks {
		// The commonest case is spelled out, to save a call a line.
		verdicts[i] = verdictOf(next.run(&d.byByte, start, lines[i]))
		if verdicts[i] == work.GaveUp {
			verdicts[i] = d.finish(next, start, lines[i])
		}
	}
}

// run returns the entry that settles the rest of a line, or unknown at a byte
// that must be decoded.
func (e entries) run(columns *[256]uint16, row int32, rest string) int32 {
	for i := range len(rest) {
		row = e.at(row + int32(columns[rest[i]]))
		if row < 0 {
			return row
		}
	}
	return e.at(row + edgeColumn)
}

// finish decides a line, given the state before the rest of it.
func (d *DFA) finish(next entries, row int32, rest string) work.Verdict {
	for rest != "" {
		column := int32(d.byByte[rest[0]])
		width := 1
		if column == wideColumn {
			column, width = d.first(rest)
		}
		row, rest = next.at(row+column), rest[width:]
		if row < 0 {
			return verdictOf(row)
		}
	}
	return verdictOf(next.at(row + edgeColumn))
}

// finishBackward is the mirror of finish.
func (d *DFA) finishBackward(next entries, row int32, line string) work.Verdict {
	for pos := len(line); pos > 0; {
		column := int32(d.byByte[line[pos-1]])
		width := 1
		if column == wideColumn {
			if d.EndsTwice(line) {
				return work.GaveUp
			}
			column, width = d.before(line, pos)
		}
		row, pos = next.at(row+column), pos-width
		if row < 0 {
			return verdictOf(row)
		}
	}
	return verdictOf(next.at(row + edgeColumn))
}

// verdictOf reads a negative entry.
func verdictOf(entry int32) work.Verdict {
	if entry == unknown {
		return work.GaveUp
	}
	return work.Verdict(uint32(entry&matched) / uint32(matched))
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
func (d *DFA) interleave(next entries, start int32, lines []string, picks []uint16, verdicts []work.Verdict) []uint16 {
	var lanes [numLanes]lane
	for k := range lanes {
		lanes[k] = lane{lines[picks[k]], start, picks[k]}
	}
	picks = picks[numLanes:]
	for len(picks) >= numLanes {
		next.runLanes(&d.byByte, &lanes)
		for k := range lanes {
			if l := &lanes[k]; l.rest == "" || next.at(l.row+int32(d.byByte[l.rest[0]])) < 0 {
				verdicts[l.line] = d.finish(next, l.row, l.rest)
				*l = lane{lines[picks[0]], start, picks[0]}
				picks = picks[1:]
			}
		}
	}
	for _, l := range lanes {
		verdicts[l.line] = d.finish(next, l.row, l.rest)
	}
	return picks
}

// runLanes moves all the lanes on, until one ends or meets a negative entry.
func (e entries) runLanes(columns *[256]uint16, lanes *[numLanes]lane) {
	n := min(len(lanes[0].rest), len(lanes[1].rest), len(lanes[2].rest), len(lanes[3].rest))
	s0 := lanes[0].rest[:n]
	s1 := lanes[1].rest[:n]
	s2 := lanes[2].rest[:n]
	s3 := lanes[3].rest[:n]
	r0, r1, r2, r3 := lanes[0].row, lanes[1].row, lanes[2].row, lanes[3].row
	i := 0
	for ; i < n; i++ {
		e0 := e.at(r0 + int32(columns[s0[i]]))
		e1 := e.at(r1 + int32(columns[s1[i]]))
		e2 := e.at(r2 + int32(columns[s2[i]]))
		e3 := e.at(r3 + int32(columns[s3[i]]))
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

package dfa

import (
	"strings"
	"sync/atomic"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/literal"
	"github.com/lpcregexp/lpcregexp/internal/nfa"
	"github.com/lpcregexp/lpcregexp/internal/reuse"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// A Tracker follows a scan through a text that arrives in pieces, and reads each character once.
// It finds the horizon: the earliest offset at which more text could still start a match, or
// change one. A match that starts before the horizon is final, and any engine can then find it.
//
// It uses a DFA's table for as long as that has room. Otherwise it builds each state as it comes
// to it and keeps none, which is slower but still linear. All its offsets count from the start of the stream.
type Tracker struct {
	NFA       *nfa.NFA
	Pos       int64 // how far it has read
	LastMatch int64 // where the latest match that it has seen ends, final or not; -1 for none

	state  state
	starts []int64 // of each rank of the state, and perhaps of some that have ended
	row    int32   // where the state was last seen in a table, which spares looking it up
}

// Buffered is the part of a stream's text that is at hand. It ends with a whole character.
type Buffered struct {
	Text string
	Base int64 // the offset of Text in the stream
}

// End returns the offset in the stream where the text ends.
func (b Buffered) End() int64 { return b.Base + int64(len(b.Text)) }

// Restart forgets all threads, and starts a scan at pos. The text must hold the character before that.
func (t *Tracker) Restart(text Buffered, pos int64) {
	chars := char.Text{Mode: t.NFA.Mode, S: text.Text}
	t.state = startState(sideSeen(t.NFA, chars.Before(int(pos-text.Base))))
	t.starts = t.starts[:0]
	t.Pos = pos
	t.LastMatch = -1
}

// Advance reads on to the end of the text at hand, and returns the horizon. The horizon lies past the
// end of the text at hand if more text cannot change any match, not even an empty one at that end.
//
// The DFA's Kind must be Tracking. If d is nil, each state is built when it is needed. If the meter
// stops the work, the result means nothing, but a later call goes on from where this one got to.
func (t *Tracker) Advance(d *DFA, text Buffered, pre *literal.Prefilter, b *Builder, meter *work.Meter) (horizon int64) {
	// Perl's $ holds before a line feed only if that is the last character of the text. So the
	// Tracker stays before a line feed that ends the text at hand, until it knows whether more follows.
	stop := len(text.Text)
	if t.NFA.Sees[char.FinalNewline] && t.Pos < text.End() && text.Text[stop-1] == '\n' {
		stop--
	}
	if d != nil {
		t.readWithTable(d, text, stop, pre, b, meter)
	}
	for pos := int(t.Pos - text.Base); pos < stop && meter.Err() == nil; pos = int(t.Pos - text.Base) {
		c, width := t.NFA.Mode.First(text.Text[pos:])
		b.begin(t.NFA, t.state, c, sideSeen(t.NFA, t.NFA.Mode.Side(c)))
		if next := b.track(t.state, meter); meter.Err() == nil {
			t.state = state(next)
			t.took(t.state, width)
		}
	}
	if meter.Err() != nil {
		return 0
	}
	return t.horizon(text, b, meter)
}

// took notes what the step into s means, and moves past its character.
func (t *Tracker) took(s state, width int) {
	if s.pattern() >= 0 {
		t.LastMatch = t.Pos
	}
	t.starts = s.renumber(t.starts, t.Pos)
	t.Pos += int64(width)
}

// trackerChunk is how many bytes a Tracker reads before it asks the prefilter again.
const trackerChunk = 256

// skipIfIdle moves a walk that has no threads to the next place where a match might start.
func (w *walk) skipIfIdle(s string, pre *literal.Prefilter, meter *work.Meter) {
	if !w.stateAt(w.t, w.row).idle() {
		return
	}
	if pos := pre.SkipInPart(s, w.pos, meter); pos > w.pos && meter.Err() == nil {
		text := char.Text{Mode: w.nfa.Mode, S: s}
		if t, row := w.start(text.Before(pos)); row != unknown {
			w.t = t
			w.row = row
			w.pos = pos
		}
	}
}

// readWithTable reads up to stop, or until the table has no room for a state.
func (t *Tracker) readWithTable(d *DFA, text Buffered, stop int, pre *literal.Prefilter, b *Builder, meter *work.Meter) {
	w := walk{DFA: d, t: d.table.Load(), row: t.row, pos: int(t.Pos - text.Base)}
	b.StartText(stop - w.pos)
	if !d.hasAt(w.t, w.row, t.state) { // it may have been another DFA's, before the tables were dropped
		w.t, w.row = d.rowOf(t.state)
		if w.row == unknown {
			d.giveUp(stop - w.pos)
			return
		}
	}
	for counted, chunkEnd := w.pos, 0; w.pos < stop && meter.Spend(w.pos-counted); {
		if w.pos >= chunkEnd {
			w.skipIfIdle(text.Text, pre, meter)
			chunkEnd = min(stop, w.pos+trackerChunk)
		}
		counted = w.pos
		w.matchPos = -1
		w.runForward(text.Text[:chunkEnd])
		t.Pos = text.Base + int64(w.pos)
		if w.matchPos >= 0 {
			t.LastMatch = text.Base + int64(w.matchPos)
		}
		if w.pos == chunkEnd {
			continue
		}
		column, width := d.first(text.Text[w.pos:])
		table := w.t
		entry := w.t.next.at(w.row + column)
		if entry == unknown {
			table, entry = d.build(w.t, w.row, column, b, meter)
			if entry == unknown {
				d.giveUp(stop - w.pos)
				break
			}
		}
		w.t = table
		w.row = entry & rowMask
		w.pos += width
		next := d.stateAt(w.t, w.row)
		t.took(next, width)
		meter.Spend(len(next) / 4)
	}
	t.state = d.stateAt(w.t, w.row)
	t.row = w.row
}

// hasAt reports whether a table has the state s at a row.
func (d *DFA) hasAt(t *table, row int32, s state) bool {
	return row < atomic.LoadInt32(&t.filled) && d.stateAt(t, row) == s
}

// rowOf finds or adds a state, and returns its row, or unknown if there is no room.
func (d *DFA) rowOf(s state) (*table, int32) {
	t, entry := d.store(s, func(*table, int32) {})
	if entry == unknown {
		return t, unknown
	}
	return t, entry & rowMask
}

var (
	anySide      = []char.Side{char.WordChar, char.Newline, char.FinalNewline, char.Edge}
	finalNewline = []char.Side{char.FinalNewline}
)

// horizon takes the steps that depend on the text to come, on a copy of the state. A thread
// that they cannot decide stays alive, so the first rank that is left starts at the horizon.
func (t *Tracker) horizon(text Buffered, b *Builder, meter *work.Meter) int64 {
	trial := *t
	trial.starts = append(b.starts[:0], t.starts...)
	if trial.Pos < text.End() {
		b.begin(t.NFA, trial.state, '\n', sideSeen(t.NFA, char.Newline))
		b.orAfter = finalNewline
		trial.state = state(b.track(trial.state, meter))
		trial.took(trial.state, 1)
	}
	b.begin(t.NFA, trial.state, notArrived, char.Other)
	b.orAfter = anySide
	trial.took(state(reuse.AsString(b.track(trial.state, meter))), 1)
	t.LastMatch = trial.LastMatch
	b.starts = trial.starts
	if len(trial.starts) == 0 {
		return trial.Pos
	}
	return trial.starts[0]
}

// MatchesAtEnd reports whether the text since Restart would hold a match if it ended with the text at hand, which Advance has read.
func (t *Tracker) MatchesAtEnd(text Buffered, b *Builder, meter *work.Meter) bool {
	last := t.state
	if t.Pos < text.End() {
		b.begin(t.NFA, last, '\n', sideSeen(t.NFA, char.FinalNewline))
		last = state(b.track(last, meter))
		if last.pattern() >= 0 {
			return true
		}
	}
	b.begin(t.NFA, last, char.None, sideSeen(t.NFA, char.Edge))
	return t.LastMatch >= 0 || state(reuse.AsString(b.track(last, meter))).pattern() >= 0
}

// Bound returns an offset such that no attempt to match that starts before it can reach the end of
// s, or a line feed that ends s. It reads backwards as far as floor, and reports false if it
// finds no such offset. The DFA's Kind must be Prefixes.
//
// reach.Reach.Bound answers the same question by counting characters. This method also knows the
// order of the pattern's parts, and so finds a bound in more texts, but it may need many states.
func (d *DFA) Bound(s string, floor int, b *Builder, meter *work.Meter) (bound int, ok bool) {
	text := char.Text{Mode: d.nfa.Mode, S: s}
	from, end := text.Align(s, floor), len(strings.TrimSuffix(s, "\n"))
	b.StartText(end - from)
	r := d.Backward(&text, from, end, false, b, meter)
	return r.Pos, r.Verdict == work.Yes && r.Reached > from
}

package stream

import (
	"fmt"
	"math"
	"unicode/utf8"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/dfa"
	"github.com/lpcregexp/lpcregexp/internal/engine"
	"github.com/lpcregexp/lpcregexp/internal/fault"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// This file searches the text that has arrived. The package comment describes the method.

// A round is the search of the text that has arrived.
type round struct {
	worker   *engine.Worker // nil between rounds
	atHand   dfa.Buffered
	horizon  int64 // the matches that start before this are final
	isExact  bool  // that is the Tracker's horizon, and not just a bound on it
	scanning bool  // the worker's scan may have more matches
}

const (
	// maxRound is the most new text for one round. A deadline undoes only the round that it falls in.
	maxRound = 256 << 10
	// minHeld is how much text a Matcher may hold, however low MaxMemory is.
	minHeld = 256
	// endOfStream is the horizon of a text that has ended.
	endOfStream = math.MaxInt64
)

// nextAtHand moves to the next match that is final. It reports false if that takes more text, or if
// there is an error. After a context's error, a later call goes on.
func (m *Matcher) nextAtHand(limits work.Limits) (found bool, err error) {
	for m.worker != nil || m.beginRound(limits) {
		m.worker.Meter.SetLimits(limits)
		if m.nextInRound() {
			if m.worker.HoldsMuch() {
				m.worker.Idle()
			}
			return true, nil
		}
		if err := m.endRound(); err != nil {
			return false, err
		}
	}
	m.text.Shrink()
	return false, nil
}

// beginRound reports whether there is new text, or a new end of the text, to search.
func (m *Matcher) beginRound(limits work.Limits) bool {
	text := m.text.Text()
	end := int(min(int64(len(text)), m.examined-m.base+maxRound))
	isLast := m.closed && end == len(text)
	if !isLast {
		end = m.pattern.Mode().FinishedLen(text[:end])
	}
	m.round = round{atHand: dfa.Buffered{Text: text[:end], Base: m.base}}
	if m.ended || !isLast && m.atHand.End() == m.examined && m.tracker.NFA != nil {
		m.round = round{}
		return false
	}
	m.meter.SetLimits(limits)
	m.worker = engine.BorrowWorker(&m.meter)
	switch {
	case isLast:
		m.horizon = endOfStream
		m.isExact = true
		m.scanning = true
	case m.prepareTracker(m.worker, m.atHand, m.settled):
		m.horizon, m.scanning = m.boundHorizon(m.worker, m.atHand, m.tracker.Pos)
		if m.scanning {
			break
		}
		m.track()
		last := m.tracker.LastMatch
		m.scanning = m.horizon > m.settled && (last > m.settled || last == m.settled && !m.afterMatch)
	}
	if m.scanning {
		m.worker.Start(m.pattern, m.atHand.Text, &engine.Query{View: char.View{Start: int(m.settled - m.base)}})
		if m.afterMatch {
			m.worker.FollowMatch()
		}
	}
	return true
}

// track makes the horizon exact.
func (m *Matcher) track() {
	m.horizon = m.worker.Track(m.pattern, &m.tracker, m.atHand)
	m.isExact = true
}

func (m *Matcher) nextInRound() bool {
	w := m.worker
	m.scanning = m.scanning && (m.settled < m.horizon || !m.isExact) && w.Next()
	start := int64(endOfStream)
	if m.scanning {
		start = m.base + int64(w.FirstTaken())
	}
	if start >= m.horizon && !m.isExact && w.Meter.Err() == nil {
		m.settle(m.horizon)
		m.tracker.Restart(m.atHand, m.settled)
		m.track()
	}
	if start >= m.horizon || w.Meter.Err() != nil {
		return false
	}
	m.settled = m.base + int64(w.Spans[1])
	m.afterMatch = true
	return true
}

// settle notes that no match still to come starts before an offset.
func (m *Matcher) settle(offset int64) {
	if offset > m.settled {
		m.settled = offset
		m.afterMatch = false
	}
}

// endRound drops the text that no match can need, and returns why the round was stopped, if it was.
func (m *Matcher) endRound() error {
	m.worker.GiveBack(&m.meter)
	err := m.meter.Err()
	if err != nil {
		m.meter = work.Meter{}
	} else {
		m.examined = m.atHand.End()
		m.ended = m.horizon == endOfStream
		m.settle(min(m.horizon, m.examined))
	}
	m.round = round{}
	if drop := int(min(m.settled, m.examined)-m.base) - utf8.UTFMax; drop > 0 { // \b and ^ look at the character before
		m.text.Drop(drop)
		m.base += int64(drop)
	}
	if n := m.incoming.Len(); n > 0 {
		m.text.Push(m.incoming.Text())
		m.incoming.Drop(n)
	}
	if limit := max(m.re.Options().MaxMemory, minHeld); err == nil && m.examined-m.settled > int64(limit) {
		return fault.Limit(fault.Nowhere, fmt.Sprintf("the match that may start at offset %d of the stream holds", m.settled), limit, "bytes", "MaxMemory")
	}
	return err
}

package engine

import (
	"fmt"
	"math"
	"unicode/utf8"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/dfa"
	"github.com/lpcregexp/lpcregexp/internal/fault"
	"github.com/lpcregexp/lpcregexp/internal/reuse"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// A Stream is a scan of a text that arrives in pieces. It serves one goroutine.
//
// It works in rounds, each over the text that has arrived. A dfa.Tracker finds the horizon, before
// which no text to come can change anything. An ordinary scan then gives the matches that start
// before the horizon, so they are Scan's own. The text before the horizon is then dropped.
//
// The Tracker is far slower than a scan with a good prefilter, so it reads as little as it can.
// A look back from the end usually shows that the horizon is within a word or a line
// of there. The scan then goes first, and the Tracker starts afresh from that bound.
//
// The total time is linear in the text. The Tracker reads each byte once. The scan reads a byte
// again only in a round where the horizon moves forward but does not pass that byte. The horizon
// then moves to the start of an attempt that was under way at that byte, and there is at most one
// such attempt for each NFA state.
type Stream struct {
	pattern *Pattern
	tracker dfa.Tracker
	meter   work.Meter // is lent to the Worker during a round

	text     reuse.Queue // from a character before settled on
	base     int64       // the offset of that in the stream
	incoming reuse.Queue // what is written during a round, while text may not move
	examined int64       // where the last round that was finished ends
	closed   bool
	ended    bool // it is closed, and has given its last match

	settled    int64 // where the next search starts
	afterMatch bool  // the last match ends there

	round
}

// A round is the search of the text that has arrived.
type round struct {
	worker   *Worker // nil between rounds
	window   dfa.Window
	horizon  int64 // the matches that start before this are final
	isExact  bool  // that is the Tracker's horizon, and not just a bound on it
	scanning bool  // the worker's scan may have more matches
}

const (
	// maxRound is the most new text for one round. A deadline undoes only the round that it falls in.
	maxRound = 256 << 10
	// A round looks back for a bound only if it has minToBound new bytes, and only by half of them
	// or maxLookBack. So looking back in vain adds little to the Tracker's time.
	minToBound  = 16
	maxLookBack = 8 << 10
	// maxToCount is how far back it counts characters before it asks the DFA, whose bound may be closer.
	maxToCount = 1 << 10
	// stepsPerTrackedByte is about what the Tracker takes without a DFA, when it builds a state for each byte.
	stepsPerTrackedByte = 64
	// minHeld is how much text a Stream may hold, however low MaxMemory is.
	minHeld = 256
	// endOfStream is the horizon of a text that has ended.
	endOfStream = math.MaxInt64
)

// Init makes s an empty Stream for a pattern that has no Unstreamable construct.
func (s *Stream) Init(p *Pattern) { s.pattern = p }

// Write adds text.
func (s *Stream) Write(text string) {
	if s.worker != nil {
		s.incoming.Push(text)
	} else {
		s.text.Push(text)
	}
}

// Close says that the text has ended.
func (s *Stream) Close() { s.closed = true }

// Closed reports whether Close has been called.
func (s *Stream) Closed() bool { return s.closed }

// Settled returns an offset before which no match that is still to come starts.
func (s *Stream) Settled() int64 { return s.settled }

// Match returns the spans of the match that Next has just found, and the text that they are offsets in.
// Both are valid until the next call of Next.
func (s *Stream) Match() (spans []int, in dfa.Window) { return s.worker.Spans, s.window }

// Next moves to the next match that is final. It reports false if that takes more text, or if
// there is an error. After a context's error, a later call goes on.
func (s *Stream) Next(limits work.Limits) (found bool, err error) {
	for s.worker != nil || s.beginRound(limits) {
		if s.worker.Meter.SetLimits(limits); s.nextInRound() {
			s.worker.Idle()
			return true, nil
		}
		if err := s.endRound(); err != nil {
			return false, err
		}
	}
	s.text.Shrink()
	return false, nil
}

// beginRound reports whether there is new text, or a new end of the text, to search.
func (s *Stream) beginRound(limits work.Limits) bool {
	text := s.text.Text()
	end := int(min(int64(len(text)), s.examined-s.base+maxRound))
	isLast := s.closed && end == len(text)
	if !isLast {
		end = s.pattern.prog.Mode.FinishedLen(text[:end])
	}
	s.round = round{window: dfa.Window{Text: text[:end], Base: s.base}}
	if s.ended || !isLast && s.window.End() == s.examined && s.tracker.NFA != nil {
		s.round = round{}
		return false
	}
	s.meter.SetLimits(limits)
	s.worker = borrowWorker(&s.meter)
	switch {
	case isLast:
		s.horizon, s.isExact, s.scanning = endOfStream, true, true
	case s.prepareTracker():
		if s.horizon, s.scanning = s.boundHorizon(); s.scanning {
			break
		}
		s.track()
		last := s.tracker.LastMatch
		s.scanning = s.horizon > s.settled && (last > s.settled || last == s.settled && !s.afterMatch)
	}
	if s.scanning {
		s.worker.Start(s.pattern, s.window.Text, &Query{View: char.View{Start: int(s.settled - s.base)}})
		s.worker.afterMatch = s.afterMatch
	}
	return true
}

// prepareTracker reports whether the Tracker is ready, which it is unless the work is stopped.
func (s *Stream) prepareTracker() bool {
	meter := &s.worker.Meter
	isNew := s.tracker.NFA == nil
	if isNew {
		if s.tracker.NFA = s.pattern.nfa(meter); s.tracker.NFA == nil {
			return false
		}
	}
	if isNew || s.tracker.Pos < s.settled { // a deadline may have come between the scan and the Tracker
		s.tracker.Restart(s.window, s.settled)
	}
	return meter.Err() == nil
}

// boundHorizon tries to show that the horizon is at or after some offset near the end of the window.
//
// It first counts characters, which needs no states. With the DFA alone, rebar's dictionary-single
// takes 6 times as long. Without the DFA, its date and lexer take twice as long, and \w+\s+\w+= on
// plain words 100 times.
func (s *Stream) boundHorizon() (bound int64, ok bool) {
	p, w, text := s.pattern, s.worker, s.window.Text
	unread := int(s.window.End() - s.tracker.Pos)
	if unread < minToBound {
		return 0, false
	}
	floor, pos := len(text)-min(unread/2, maxLookBack), 0
	if reach := p.reach(&w.Meter); reach != nil {
		pos, ok = reach.Bound(text, max(floor, len(text)-maxToCount), &w.Meter)
	}
	if !ok && p.Plan().streamDFAs {
		if d := p.prefixesDFA(&w.Meter); d != nil {
			pos, ok = d.Bound(text, floor, &w.scratch().builder, &w.Meter)
		}
	}
	return s.base + int64(pos), ok
}

// track makes the horizon exact.
func (s *Stream) track() {
	p, w := s.pattern, s.worker
	plan := p.planAfter(stepsPerTrackedByte*(s.window.End()-s.tracker.Pos), &w.Meter)
	var d *dfa.DFA
	if plan.streamDFAs {
		d = p.trackingDFA(&w.Meter)
	}
	s.horizon = s.tracker.Advance(d, s.window, &plan.prefilter, &w.scratch().builder, &w.Meter)
	s.isExact = true
}

func (s *Stream) nextInRound() bool {
	w := s.worker
	s.scanning = s.scanning && (s.settled < s.horizon || !s.isExact) && w.Next()
	start := int64(endOfStream)
	if s.scanning {
		start = s.base + int64(w.firstTaken())
	}
	if start >= s.horizon && !s.isExact && w.Meter.Err() == nil {
		s.settle(s.horizon)
		s.tracker.Restart(s.window, s.settled)
		s.track()
	}
	if start >= s.horizon || w.Meter.Err() != nil {
		return false
	}
	s.settled, s.afterMatch = s.base+int64(w.Spans[1]), true
	return true
}

// settle notes that no match still to come starts before an offset.
func (s *Stream) settle(offset int64) {
	if offset > s.settled {
		s.settled, s.afterMatch = offset, false
	}
}

// endRound drops the text that no match can need, and returns why the round was stopped, if it was.
func (s *Stream) endRound() error {
	s.worker.giveBack(&s.meter)
	s.pattern.config.Budget.Update()
	err := s.meter.Err()
	if err != nil {
		s.meter = work.Meter{}
	} else {
		s.examined, s.ended = s.window.End(), s.horizon == endOfStream
		s.settle(min(s.horizon, s.examined))
	}
	s.round = round{}
	if drop := int(min(s.settled, s.examined)-s.base) - utf8.UTFMax; drop > 0 { // \b and ^ look at the character before
		s.text.Drop(drop)
		s.base += int64(drop)
	}
	if n := s.incoming.Len(); n > 0 {
		s.text.Push(s.incoming.Text())
		s.incoming.Drop(n)
	}
	if limit := max(s.pattern.config.MaxMemory, minHeld); err == nil && s.examined-s.settled > int64(limit) {
		return fault.Limit(fault.Nowhere, fmt.Sprintf("the match that may start at offset %d of the stream holds", s.settled), limit, "bytes", "MaxMemory")
	}
	return err
}

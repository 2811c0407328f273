package stream

import (
	"github.com/lpcregexp/lpcregexp/internal/core"
	"github.com/lpcregexp/lpcregexp/internal/dfa"
	"github.com/lpcregexp/lpcregexp/internal/engine"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// A Watch waits for the first match of a pattern in a text that grows. Where a Matcher gives a match only when it
// is final, a Watch takes each text as if it ended there.
//
// The total time is linear if a Matcher accepts the pattern. A text is searched from the horizon on, and
// only if the horizon is about to move close to its end, or if the Tracker has shown that there is a match.
// Any other pattern is searched for in all of the text each time.
type Watch struct {
	lookout
	re         *core.Regexp
	hasHorizon bool
	settled    int64 // no match starts before this
}

// NewWatch returns a Watch that has seen no text.
func NewWatch(re *core.Regexp) Watch {
	return Watch{lookout: lookout{pattern: re.Pattern()}, re: re, hasHorizon: re.Pattern().Streams()}
}

// Find returns the spans of the first match that starts at or after an offset in the text, or nil. Neither that
// place nor the end may move back from one call to the next. A character that is unfinished is left out, unless the
// text has ended. After a match or an error the Watch is of no more use.
func (x *Watch) Find(limits work.Limits, text dfa.Buffered, start int, hasEnded bool) (spans []int, err error) {
	if !hasEnded {
		text.Text = text.Text[:max(start, x.pattern.Mode().FinishedLen(text.Text))]
	}
	x.settled = max(x.settled, text.Base+int64(start))
	from, mayMatch := x.settled, true
	if x.hasHorizon && !hasEnded {
		w := engine.NewWorker(limits)
		mayMatch = x.advance(w, text)
		if err := x.re.Release(w); err != nil {
			return nil, err
		}
	}
	if !mayMatch {
		return nil, nil
	}
	spans, _, err = x.re.Find(limits, nil, text.Text, &core.Query{View: core.View{Start: int(from - text.Base)}})
	if spans == nil && x.tracker.NFA != nil && x.tracker.Pos > x.settled {
		x.tracker.Restart(text, x.settled) // it may have followed a match that starts in text that is gone
	}
	return spans, err
}

// advance moves x.settled to where it belongs if the text holds no match, and reports whether it may hold one.
func (x *Watch) advance(w *engine.Worker, text dfa.Buffered) (mayMatch bool) {
	if bound, ok := x.boundHorizon(w, text, max(x.settled, x.tracker.Pos)); ok {
		x.settled = max(x.settled, bound)
		return true
	}
	if !x.prepareTracker(w, text, x.settled) {
		return false
	}
	horizon := w.Track(x.pattern, &x.tracker, text)
	if w.MatchesAtEnd(&x.tracker, text) {
		return true
	}
	x.settled = max(x.settled, min(horizon, text.End()))
	return false
}

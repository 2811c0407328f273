package stream

import (
	"github.com/lpcregexp/lpcregexp/internal/dfa"
	"github.com/lpcregexp/lpcregexp/internal/engine"
)

// A lookout finds the horizon of one pattern, or a bound on it.
type lookout struct {
	pattern *engine.Pattern
	tracker dfa.Tracker
}

// A lookout looks back for a bound only if it has minToBound new bytes, and only by half of them
// or maxLookBack. So looking back in vain adds little to the Tracker's time.
const (
	minToBound  = 16
	maxLookBack = 8 << 10
)

// prepareTracker brings the Tracker up to where the next search starts, if it is
// behind. It reports whether the Tracker is ready, which it is unless the work is stopped.
func (l *lookout) prepareTracker(w *engine.Worker, text dfa.Buffered, settled int64) bool {
	isNew := l.tracker.NFA == nil
	if isNew {
		w.StartTracker(l.pattern, &l.tracker)
	}
	if l.tracker.NFA == nil {
		return false
	}
	if isNew || l.tracker.Pos < settled {
		l.tracker.Restart(text, settled)
	}
	return w.Meter.Err() == nil
}

// boundHorizon looks back from the end of a text for an offset that the horizon cannot be before, and reports whether
// it found one. The bytes from newFrom on have not been read yet, and their number limits how far it looks.
func (l *lookout) boundHorizon(w *engine.Worker, text dfa.Buffered, newFrom int64) (bound int64, ok bool) {
	unread := int(text.End() - newFrom)
	if unread < minToBound {
		return 0, false
	}
	floor := len(text.Text) - min(unread/2, maxLookBack)
	pos, ok := w.BoundHorizon(l.pattern, text.Text, floor)
	return text.Base + int64(pos), ok
}

package engine

import (
	"sync/atomic"

	"github.com/lpcregexp/lpcregexp/internal/work"
)

// A lazy is one part of a pattern's tables. No goroutine ever waits for another to build it.
type lazy[T any] struct {
	atomic.Pointer[T]
	claimed atomic.Bool // some goroutine is building the part to keep, or has finished
}

// want is for a part that a search can do without. It builds the part once, unless
// that is stopped, and then the next search tries again.
func (l *lazy[T]) want(t *tables, meter *work.Meter, build func() *T) *T {
	if l.claimed.Load() || t.Dropped() || !l.claimed.CompareAndSwap(false, true) {
		return l.Load()
	}
	part := build()
	if part == nil && meter.Err() != nil {
		l.claimed.Store(false)
		return nil
	}
	l.keep(t, part)
	return part
}

// need is for a part that a search cannot do without. If there is no room for it, it is built each time.
func (l *lazy[T]) need(t *tables, meter *work.Meter, build func() *T, size func(*T) int) *T {
	if part := l.Load(); part != nil {
		return part
	}
	part := build()
	if meter.Err() != nil {
		return nil
	}
	if l.claimed.CompareAndSwap(false, true) && t.Take(size(part)) {
		l.keep(t, part)
	}
	return part
}

// keep stores the part, unless the tables were dropped while it was being built.
func (l *lazy[T]) keep(t *tables, part *T) {
	l.Store(part)
	if t.Dropped() {
		l.Store(nil)
	}
}

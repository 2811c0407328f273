package luabind

import (
	"context"
	"errors"
	"sync"
	"time"

	lua "github.com/yuin/gopher-lua"

	"github.com/lpcregexp/lpcregexp/internal/core"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// This file works out the context that bounds a call. A coroutine's own context derives from the one
// in force when it was made, which may be long past or none. So the contexts of the threads that
// resumed it count too. Callbacks run under the result, so gopher-lua and the host see it.

// limitsOf returns the Limits of the running call.
func limitsOf(L *lua.LState) core.Limits { return core.Limited(contextOf(L)) }

// contextOf returns a context that is done when that of L is, or that of a thread that waits for L.
func contextOf(L *lua.LState) context.Context {
	var ctx context.Context
	for thread := range resumers(L) {
		switch other := thread.Context(); {
		case ctx == nil:
			ctx = other
		case other != nil:
			ctx = &joined{ctx, other, threadsOf(L).signals.of(ctx, other)}
		}
	}
	if ctx == nil {
		return context.Background()
	}
	return ctx
}

// A joined is done when either of two contexts is, and has the values of both.
type joined struct {
	own, other context.Context
	signal     *signal // nil if at most one of them can be done, or they are done together
}

// ending returns the context whose Done channel is j's.
func (j *joined) ending() context.Context {
	switch {
	case j.signal != nil:
		return j.signal
	case j.own.Done() == nil:
		return j.other
	}
	return j.own
}

func (j *joined) Done() <-chan struct{}       { return j.ending().Done() }
func (j *joined) Deadline() (time.Time, bool) { return j.ending().Deadline() }

// Err does not wait for the signal to hear of the end, which takes another goroutine.
func (j *joined) Err() error {
	for _, ctx := range [...]context.Context{j.own, j.other} {
		switch err := ctx.Err(); {
		case err != nil && j.signal != nil:
			j.signal.follow(ctx)
			return j.signal.Err()
		case err != nil:
			return err
		}
	}
	if j.signal != nil {
		return j.signal.Err()
	}
	return nil
}

// Value asks the signal first. That has just the value by which package context
// attaches a derived context to its parent, with no goroutine.
func (j *joined) Value(key any) any {
	if j.signal != nil {
		if value := j.signal.Value(key); value != nil {
			return value
		}
	}
	if value := j.own.Value(key); value != nil {
		return value
	}
	return j.other.Value(key)
}

// A signal is a standard context that ends with the first of two others, and has the earlier deadline.
type signal struct {
	context.Context
	cancel context.CancelCauseFunc
}

// follow ends s, because another context has ended. It returns once s is done.
func (s *signal) follow(ended context.Context) {
	deadline, has := s.Deadline()
	if has && errors.Is(ended.Err(), context.DeadlineExceeded) && !time.Now().Before(deadline) {
		<-s.Done() // its own timer is due, and gives the right error
		return
	}
	s.cancel(context.Cause(ended))
}

// signals has the signal for each pair of contexts that is in use in one state.
//
// A signal cannot end with the call that needs it, because a coroutine that a callback has made
// goes on under it. So calls share one, which lasts until either context ends. gopher-lua ends
// a coroutine's own context when the coroutine does.
type signals struct {
	mu     sync.Mutex
	byDone map[[2]<-chan struct{}]*signal
}

// of returns the signal for two contexts, or nil if they need none.
func (all *signals) of(a, b context.Context) *signal {
	key := [2]<-chan struct{}{a.Done(), b.Done()}
	if key[0] == nil || key[1] == nil || key[0] == key[1] {
		return nil
	}
	all.mu.Lock()
	defer all.mu.Unlock()
	if s := all.byDone[key]; s != nil {
		return s
	}
	if all.byDone == nil {
		all.byDone = make(map[[2]<-chan struct{}]*signal)
	}
	s := newSignal(a, b, func() {
		all.mu.Lock()
		defer all.mu.Unlock()
		delete(all.byDone, key)
	})
	all.byDone[key] = s
	return s
}

// newSignal returns a signal for two contexts. When it has ended, it calls forget on another goroutine.
func newSignal(a, b context.Context, forget func()) *signal {
	s := new(signal)
	s.Context, s.cancel = context.WithCancelCause(context.Background())
	stopTimer := func() {}
	if deadline, has := earlierDeadline(a, b); has {
		s.Context, stopTimer = context.WithDeadline(s.Context, deadline)
	}
	stopA := context.AfterFunc(a, func() { s.follow(a) })
	stopB := context.AfterFunc(b, func() { s.follow(b) })
	context.AfterFunc(s.Context, func() {
		stopA()
		stopB()
		stopTimer()
		forget()
	})
	for _, ctx := range [...]context.Context{a, b} {
		if work.IsDone(ctx) {
			s.follow(ctx)
		}
	}
	return s
}

func earlierDeadline(a, b context.Context) (time.Time, bool) {
	first, hasFirst := a.Deadline()
	second, hasSecond := b.Deadline()
	if !hasFirst || hasSecond && second.Before(first) {
		return second, hasSecond
	}
	return first, true
}

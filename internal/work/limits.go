package work

import "context"

// Limits says whether a call may give up. A limited call stops with an error when its
// context is done, or when it reaches a limit of its pattern such as MaxSteps. Make one
// with Limited.
type Limits struct{ ctx context.Context }

// NoLimits is for a call that has no way to return an error, and so must run to the end.
var NoLimits = Limits{}

// Limited returns the Limits of a call that has a context. A nil context, which users
// do pass, means context.Background().
func Limited(ctx context.Context) Limits {
	if ctx == nil {
		ctx = context.Background()
	}
	return Limits{ctx}
}

// Apply reports whether the call may give up, which is so for all but NoLimits.
func (l Limits) Apply() bool { return l.ctx != nil }

// Err returns the context's error. With NoLimits it is always nil.
func (l Limits) Err() error {
	if !l.Apply() {
		return nil
	}
	return l.ctx.Err()
}

// Expired reports whether the context is done. It does not call the context's Err,
// because tests count those calls as a measure of work.
func (l Limits) Expired() bool { return l.Apply() && IsDone(l.ctx) }

// A Task is a function that runs on a goroutine of its own.
type Task struct {
	ended   chan struct{}
	failure any // what it has panicked with
}

// Go starts a Task. If no context can end the call, it runs f at once instead, and returns nil.
func (l Limits) Go(f func()) *Task {
	if !l.Apply() || l.ctx.Done() == nil {
		f()
		return nil
	}
	t := &Task{ended: make(chan struct{})}
	go func() {
		defer close(t.ended)
		defer func() { t.failure = recover() }()
		f()
	}()
	return t
}

// Wait waits until a Task has ended or the context is done, and reports whether it was the former.
// If the Task has panicked, the first Wait to see it end panics with the same value. The limits must Apply.
func (l Limits) Wait(t *Task) bool {
	select {
	case <-t.ended:
	case <-l.ctx.Done():
		return false
	}
	if failure := t.failure; failure != nil {
		t.failure = nil
		panic(failure)
	}
	return true
}

// IsDone reports whether ctx is done, without a call of its Err.
func IsDone(ctx context.Context) bool {
	done := ctx.Done()
	if done == nil {
		return false
	}
	select {
	case <-done:
		return true
	default:
		return false
	}
}

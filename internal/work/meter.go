// Package work counts the steps of one call, and stops the call at its deadline or its limits.
package work

import (
	"math"

	"github.com/lpcregexp/lpcregexp/internal/fault"
)

// Interval is the number of steps between two looks at the context. A step
// takes a few nanoseconds, so this is well under a millisecond.
const Interval = 1 << 13

// A Meter counts the steps of one call and says when it must stop. It calls
// the context's Err once for each Interval steps, which is how tests count
// steps from outside. The zero Meter has NoLimits, and never stops by itself.
type Meter struct {
	limits Limits
	steps  int   // since the last look at the context
	past   int64 // before it
	err    error
}

// NewMeter returns a Meter that obeys the limits. It first looks at the context after Interval steps.
func NewMeter(limits Limits) Meter { return Meter{limits: limits} }

// SetLimits makes the meter obey other limits, and stops the work if they have expired.
func (m *Meter) SetLimits(limits Limits) {
	m.limits = limits
	if limits.Apply() && limits.ctx.Done() != nil { // spelled out, because a Scanner does this for each match
		m.CheckContext()
	}
}

// CheckContext stops the work if the context is done, however few steps were counted.
func (m *Meter) CheckContext() {
	if m.limits.Expired() {
		m.Stop(m.limits.Err())
	}
}

// Await runs f, which cannot be interrupted, and reports whether it has ended. If the
// context is done first, the work stops, and f is left to end on its own goroutine.
func (m *Meter) Await(f func()) bool {
	if task := m.limits.Go(f); task != nil && !m.limits.Wait(task) {
		m.CheckContext()
		return false
	}
	return true
}

// Limited reports whether the call can return an error, and so may give up.
func (m *Meter) Limited() bool { return m.limits.Apply() }

// Spend counts n steps and reports whether the work may go on.
func (m *Meter) Spend(n int) bool {
	m.steps += n
	return m.steps < Interval || m.poll()
}

// Steps returns how many have been counted.
func (m *Meter) Steps() int64 { return m.past + int64(m.steps) }

func (m *Meter) poll() bool {
	for ; m.err == nil && m.steps >= Interval; m.steps -= Interval {
		m.past += Interval
		m.err = m.limits.Err()
	}
	m.Stop(m.err)
	return m.err == nil
}

// Stop ends the work with err, unless that is nil or the work has ended.
func (m *Meter) Stop(err error) {
	if m.err == nil {
		m.err = err
	}
	if m.err != nil {
		m.steps = Interval // every later Spend takes the slow way, and fails
	}
}

// Err returns why the work stopped, or nil.
func (m *Meter) Err() error { return m.err }

// MinMemory is the least that a search may take before it fails.
const MinMemory = 1 << 20

// Memory returns how many bytes an engine may take if it has nothing to fall back
// on: the limit, but at least MinMemory, or any number if the call cannot fail.
func (m *Meter) Memory(limit int) int {
	if !m.Limited() {
		return math.MaxInt
	}
	return max(limit, MinMemory)
}

// Afford reports whether Memory allows so many bytes, and stops the work if not.
func (m *Meter) Afford(bytes int64, limit int) bool {
	limit = m.Memory(limit)
	if bytes > int64(limit) {
		m.Stop(fault.Memory(limit))
	}
	return bytes <= int64(limit)
}

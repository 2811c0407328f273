package table

// This file decides which of a line's hits count. It is the one place that has the rules for
// declining a hit, for stopping a line, and for the triggers that fire only once.

// A Verdict is what an action says of a hit. The zero Verdict accepts it and goes on.
type Verdict struct {
	Declines bool // it is as if the trigger had not matched here
	Stops    bool // no later hit on the line is offered
}

// An Action is offered hit i of a firing. It may change the table.
type Action func(f *Firing, i int) Verdict

// Offer gives each hit in turn to an action, or accepts them all if that is nil. Whoever is given
// a Result must call it, once. It stops early if the Result's Meter does.
func (r *Result) Offer(act Action) {
	r.allAccepted = true
	for i := 0; i < len(r.Firings) && !r.stopped; i++ {
		f := &r.Firings[i]
		switch {
		case act == nil && r.allAccepted && !f.Trigger().Once:
			f.offered = f.Len()
		case r.mayFire(f) && f.claim():
			r.offer(f, act)
		default:
			r.allAccepted = false
		}
		f.isDecided = true
	}
}

// claim reports whether the trigger may fire. If it fires Once, this line takes it for itself until settleClaim.
// Meanwhile it fires on no other line, whether that is on another goroutine or is fed by the trigger's own action.
func (f *Firing) claim() bool {
	if !f.Trigger().Once {
		return true
	}
	f.holdsClaim = f.Trigger().claimed.CompareAndSwap(false, true)
	return f.holdsClaim
}

func (r *Result) offer(f *Firing, act Action) {
	if act == nil {
		f.offered = f.Len()
		return
	}
	for f.offered < f.Len() && f.Trigger().On() && !r.stopped {
		r.Meter.CheckContext()
		if !r.Meter.Spend(stepsPerAction) {
			r.stopped = true
			break
		}
		r.acted = true
		verdict := act(f, f.offered)
		if verdict.Declines {
			f.decline(f.offered)
		}
		f.offered++
		r.stopped = verdict.Stops
	}
	r.allAccepted = r.allAccepted && f.offered == f.Len() && f.declined == nil
	r.settleClaim(f, true) // now, so that the next action sees the table without it
}

// stepsPerAction is the least that an action takes.
const stepsPerAction = 32

func (f *Firing) decline(i int) {
	if f.declined == nil {
		f.declined = make([]bool, f.Len())
	}
	f.declined[i] = true
}

// IsAccepted reports whether hit i counts.
func (f *Firing) IsAccepted(i int) bool {
	return i < f.offered && (f.declined == nil || !f.declined[i])
}

// lastAccepted returns the number of the last hit that counts, or -1.
func (f *Firing) lastAccepted() int {
	i := f.offered - 1
	for i >= 0 && !f.IsAccepted(i) {
		i--
	}
	return i
}

// settleClaim removes a trigger that has fired its once, if the line counts, or else lets it fire on another line.
func (r *Result) settleClaim(f *Firing, lineCounts bool) {
	if !f.holdsClaim {
		return
	}
	f.holdsClaim = false
	if lineCounts && f.lastAccepted() >= 0 {
		r.matcher.table.Remove(make([]uint64, 0, 1), Selection{ID: f.Trigger().ID})
	} else {
		f.Trigger().claimed.Store(false)
	}
}

// settleClaims is settleClaim for all that are still held.
func (r *Result) settleClaims(lineCounts bool) {
	for i := range r.Firings {
		r.settleClaim(&r.Firings[i], lineCounts)
	}
}

// mayFire reports whether a trigger is still on, and still has a hit to come after. It brings the
// firing's Before up to date, since the hit that it was matched after may not have been accepted.
//
// If that hit is of a trigger whose turn is still to come, it counts for now.
func (r *Result) mayFire(f *Firing) bool {
	tr := f.Trigger()
	if !tr.On() || !r.Meter.Spend(8) {
		return false
	}
	if tr.After == 0 || r.allAccepted && (f.All.Before.Member == nil || f.All.Before.Trigger.On()) {
		return true
	}
	switch head := r.firingOf(tr.After); {
	case head != nil && head.isDecided && head.lastAccepted() >= 0:
		f.All.Before = head.keep(head.lastAccepted())
	case head != nil && !head.isDecided && r.mayFire(head):
		f.All.Before = head.keep(head.Len() - 1)
	default:
		f.All.Before = r.matcher.earlierHitFor(tr)
	}
	return f.All.Before != nil
}

// firingOf returns the firing of a trigger on this line, or nil.
func (r *Result) firingOf(id uint64) *Firing {
	if r.byID == nil {
		r.byID = make(map[uint64]*Firing)
		for i := range r.Firings {
			r.byID[r.Firings[i].Trigger().ID] = &r.Firings[i]
		}
	}
	return r.byID[id]
}

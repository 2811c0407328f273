package table

import (
	"cmp"
	"maps"
	"slices"
)

// This file is the triggers that come After another. A hit is open while such a trigger may
// still follow it: on its own line, and in a Connection on as many more as that trigger's Within,
// or as KeepOpen says.

// followers describes the triggers that name one trigger as After.
type followers struct {
	count int
	reach int // the greatest Within that any of them has had
}

func (t *Table) addFollower(tr *Trigger) {
	if tr.After != 0 {
		f := t.followers[tr.After]
		t.followers[tr.After] = followers{f.count + 1, max(f.reach, tr.Within)}
		t.hasChains.Store(true)
	}
}

func (t *Table) removeFollower(tr *Trigger) {
	if f := t.followers[tr.After]; f.count > 1 {
		t.followers[tr.After] = followers{f.count - 1, f.reach}
	} else if f.count == 1 {
		delete(t.followers, tr.After)
		t.hasChains.Store(len(t.followers) > 0)
	}
}

// An openHit is the latest hit of a trigger on an earlier line of a Connection.
type openHit struct {
	hit   *Hit
	line  int64
	spent map[uint64]bool // the triggers with OncePerHit that have fired for it

	keptUntil     int64 // the last line that KeepOpen has named for this hit or an earlier one, or 0
	ignoresWithin bool  // that was for this hit
}

// countsOn reports whether the hit counts on a line, for a trigger with this Within.
func (o *openHit) countsOn(line int64, within int) bool {
	return line <= o.keptUntil || !o.ignoresWithin && line-o.line <= int64(within)
}

// chains is the open hits of a Connection.
type chains struct {
	open      map[uint64]*openHit // by the ID of the trigger; nil if there are none
	nextSweep int64               // the line at which the hits that have closed are next dropped
	toKeep    map[uint64]int64    // the keptUntil that KeepOpen has asked for since the latest line was matched
}

// hitFor returns the hit of an earlier line that lets a trigger fire on this one, or nil.
func (c *chains) hitFor(tr *Trigger, line int64) *Hit {
	if o := c.open[tr.After]; o != nil && o.countsOn(line, tr.Within) && !o.spent[tr.ID] {
		return o.hit
	}
	return nil
}

// record opens the hits of a line that some trigger is waiting for, and spends those that it has used.
func (c *chains) record(t *Table, r *Result, line int64) {
	t.mu.RLock()
	defer t.mu.RUnlock()
	for i := range r.Firings {
		f := &r.Firings[i]
		id, last := f.All.ID, f.lastAccepted()
		if _, toKeep := c.toKeep[id]; last >= 0 && (toKeep || c.open[id] != nil || t.followers[id].reach > 0) {
			c.reopen(f.keep(last), line)
		}
	}
	for i := range r.Firings {
		f := &r.Firings[i]
		if o := c.open[f.Trigger().After]; o != nil && o.hit == f.All.Before && f.Trigger().OncePerHit && f.lastAccepted() >= 0 {
			if o.spent == nil {
				o.spent = make(map[uint64]bool)
			}
			o.spent[f.Trigger().ID] = true
		}
	}
}

// reopen makes a hit the latest of its trigger.
func (c *chains) reopen(hit *Hit, line int64) *openHit {
	o := &openHit{hit: hit, line: line}
	if old := c.open[hit.ID]; old != nil {
		o.keptUntil = old.keptUntil
	}
	if c.open == nil {
		c.open = make(map[uint64]*openHit)
	}
	c.open[hit.ID] = o
	return o
}

// keepOpen makes the latest hit of a trigger count up to a line. That takes effect in applyKeeps,
// because the hit may be one that is still being offered.
func (c *chains) keepOpen(id uint64, until int64) {
	if c.toKeep == nil {
		c.toKeep = make(map[uint64]int64)
	}
	c.toKeep[id] = until
}

func (c *chains) applyKeeps() {
	for id, until := range c.toKeep {
		o := c.open[id]
		if o == nil {
			o = c.reopen(&Hit{ID: id}, 0)
		}
		o.keptUntil, o.ignoresWithin = until, true
	}
	c.toKeep = nil
}

// sweep drops the hits that nothing can follow on this line or later. With many open hits it
// runs on fewer lines, so that its cost for a line is constant.
func (c *chains) sweep(t *Table, line int64) {
	if c.open == nil || line < c.nextSweep {
		return
	}
	t.mu.RLock()
	maps.DeleteFunc(c.open, func(id uint64, o *openHit) bool {
		return !o.countsOn(line, t.followers[id].reach) || t.byID[id] == nil && t.followers[id].count == 0
	})
	t.mu.RUnlock()
	c.nextSweep = line + 1 + int64(len(c.open)/4)
	if len(c.open) == 0 {
		c.open = nil
	}
}

// firingOf returns the firing of a trigger on the present line, or nil. While the line is
// being matched, the firings are in the order of their IDs.
func (m *matcher) firingOf(id uint64) *Firing {
	firings := m.result.Firings
	i, found := slices.BinarySearchFunc(firings, id, func(f Firing, id uint64) int { return cmp.Compare(f.Trigger().ID, id) })
	if !found {
		return nil
	}
	return &firings[i]
}

// earlierHitFor returns the hit of an earlier line that lets a trigger fire on the present one, or nil.
func (m *matcher) earlierHitFor(tr *Trigger) *Hit {
	if m.stream == nil {
		return nil
	}
	return m.stream.chains.hitFor(tr, m.stream.number)
}

// isOpen reports whether a trigger that comes After another may fire on the present line.
func (m *matcher) isOpen(tr *Trigger) bool {
	return m.firingOf(tr.After) != nil || m.earlierHitFor(tr) != nil
}

// before returns the hit that such a trigger follows, given that it isOpen.
func (m *matcher) before(tr *Trigger) *Hit {
	if f := m.firingOf(tr.After); f != nil {
		return f.keep(f.Len() - 1)
	}
	return m.earlierHitFor(tr)
}

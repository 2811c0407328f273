package core

import (
	"cmp"
	"context"
	"fmt"
	"strings"
	"sync"
	"sync/atomic"
	"unsafe"

	"github.com/lpcregexp/lpcregexp/internal/engine"
	"github.com/lpcregexp/lpcregexp/internal/fault"
	"github.com/lpcregexp/lpcregexp/internal/index"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// A Table is triggers that come and go, in the index that a Set has. It is safe for
// concurrent use. Nothing is compiled or matched under its lock.
type Table struct {
	maxTriggers, maxBytes int
	only                  engine.Engines
	budget                work.Budget // for the tables of all its patterns

	mu        sync.RWMutex
	index     index.Index
	slots     []*Trigger // by their numbers in the index
	freeSlots []int32
	byID      map[uint64]*Trigger
	groups    map[string]map[*Trigger]bool
	lastID    uint64
	bytes     int
	raw       int // how many are Raw
}

// A Rule is what a trigger has beside its pattern. Package trigger describes the fields.
type Rule struct {
	Priority       int
	Group          string
	All, Once, Raw bool
}

// A Trigger is a member of a Table.
type Trigger struct {
	Rule
	ID  uint64
	off atomic.Bool // it is disabled or removed

	pattern engine.Pattern
	config  engine.Config

	slot         int32
	registration index.Registration
	size         int
}

// On reports whether the trigger is still in its table, and enabled.
func (tr *Trigger) On() bool { return !tr.off.Load() }

// Pattern returns what the engines know of it.
func (tr *Trigger) Pattern() *engine.Pattern { return &tr.pattern }

// NewTable returns an empty Table. A limit of zero means its default.
func NewTable(maxTriggers, maxBytes int, only engine.Engines) *Table {
	t := &Table{maxTriggers: cmp.Or(maxTriggers, 100_000), maxBytes: cmp.Or(maxBytes, 128<<20), only: only}
	t.byID, t.groups, t.budget.Limit = make(map[uint64]*Trigger), make(map[string]map[*Trigger]bool), t.maxBytes/4
	return t
}

// Add compiles a trigger and puts it in the table. On error nothing changes.
func (t *Table) Add(ctx context.Context, pattern string, opt *Options, rule Rule) (uint64, error) {
	if t.maxTriggers < 0 || t.maxBytes < 0 {
		return 0, invalid("", "a limit in Config is negative")
	}
	tr := &Trigger{Rule: rule}
	if err := configure(&tr.config, opt, t.only, false); err != nil {
		return 0, err
	}
	if len(pattern) <= tr.config.MaxPattern { // each may be a small slice of something large
		pattern, tr.Group = strings.Clone(pattern), strings.Clone(rule.Group)
	}
	tr.config.Budget.Parent, tr.config.Budget.Pool = &t.budget, nil
	c := engine.NewCompiler(work.NewMeter(Limited(ctx)))
	description := c.CompileMember(&tr.pattern, pattern, &tr.config)
	if c.Meter.Err() == nil {
		t.insert(tr, &description, &c.Meter)
	}
	return tr.ID, withPattern(c.Release(), pattern)
}

// insert gives the trigger an ID, or else stops the work.
func (t *Table) insert(tr *Trigger, description *index.Description, meter *work.Meter) {
	full := func(limit int, unit, option string) {
		meter.Stop(&fault.Fault{Code: fault.Space, Offset: fault.Nowhere, Cause: fmt.Sprintf("the table would have more than %d %s; %s", limit, unit, option)})
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	if len(t.freeSlots) == 0 {
		t.freeSlots, t.slots = append(t.freeSlots, int32(len(t.slots))), append(t.slots, nil)
	}
	tr.slot = t.freeSlots[len(t.freeSlots)-1]
	tr.registration = t.index.Add(tr.slot, description, meter)
	tr.size = int(unsafe.Sizeof(*tr)-unsafe.Sizeof(tr.pattern)) + tr.pattern.Size() + tr.registration.Size + len(tr.Group) + 64
	if len(t.byID) >= t.maxTriggers {
		full(t.maxTriggers, "triggers", "Config.MaxTriggers raises the limit")
	} else if tr.size > t.maxBytes-t.bytes {
		full(t.maxBytes, "bytes", "Config.MaxBytes, or for Lua Options.MaxSet, raises the limit")
	}
	if meter.Err() != nil {
		t.index.Remove(tr.registration)
		return
	}
	t.lastID++
	tr.ID, t.freeSlots = t.lastID, t.freeSlots[:len(t.freeSlots)-1]
	t.slots[tr.slot], t.byID[tr.ID], t.bytes = tr, tr, t.bytes+tr.size
	if tr.Raw {
		t.raw++
	}
	if tr.Group != "" {
		if t.groups[tr.Group] == nil {
			t.groups[tr.Group] = make(map[*Trigger]bool)
		}
		t.groups[tr.Group][tr] = true
	}
}

func (t *Table) remove(tr *Trigger) {
	tr.off.Store(true)
	tr.config.Budget.Close()
	t.index.Remove(tr.registration)
	t.slots[tr.slot], t.freeSlots, t.bytes = nil, append(t.freeSlots, tr.slot), t.bytes-tr.size
	if delete(t.byID, tr.ID); tr.Raw {
		t.raw--
	}
	if delete(t.groups[tr.Group], tr); len(t.groups[tr.Group]) == 0 {
		delete(t.groups, tr.Group)
	}
}

// A Selection is the trigger with an ID, or else the members of a Group.
type Selection struct {
	ID    uint64
	Group string
}

// Remove takes some triggers out, and returns their IDs, appended to dst.
func (t *Table) Remove(dst []uint64, which Selection) []uint64 {
	t.change(which, func(tr *Trigger) {
		t.remove(tr)
		dst = append(dst, tr.ID)
	})
	return dst
}

// Enable switches some triggers, and returns how many they are.
func (t *Table) Enable(which Selection, on bool) int {
	return t.change(which, func(tr *Trigger) { tr.off.Store(!on) })
}

func (t *Table) change(which Selection, f func(*Trigger)) (count int) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if tr := t.byID[which.ID]; tr != nil {
		f(tr)
		return 1
	}
	for tr := range t.groups[which.Group] {
		f(tr)
		count++
	}
	return count
}

// Len returns the number of triggers, enabled or not.
func (t *Table) Len() int {
	t.mu.RLock()
	defer t.mu.RUnlock()
	return len(t.byID)
}

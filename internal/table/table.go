// Package table is a table of triggers, for package trigger and for the Lua binding.
//
//   - table.go adds and removes triggers, patterns.go compiles their patterns, and lane.go sorts those by the text that they see.
//   - match.go matches one line, as sight.go shows it. hits.go holds the result, and offer.go decides which hits count.
//   - connection.go matches the lines of a connection. It remembers earlier lines in history.go,
//     and the hits that later triggers wait for in chains.go.
package table

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/lpcregexp/lpcregexp/internal/core"
	"github.com/lpcregexp/lpcregexp/internal/engine"
	"github.com/lpcregexp/lpcregexp/internal/fault"
	"github.com/lpcregexp/lpcregexp/internal/index"
	"github.com/lpcregexp/lpcregexp/internal/memory"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// Config is trigger.Config, which describes its fields, and the engines to start with.
type Config struct {
	MaxTriggers, MaxBytes, MaxLine int
	Bytes                          bool
	Hidden                         *core.Regexp
	Only                           engine.Engines
}

// A Table is triggers that come and go. It is safe for concurrent use. Nothing is compiled
// or matched under its lock.
type Table struct {
	config Config
	tables *memory.Pool // for all its patterns

	mu        sync.RWMutex
	byID      map[uint64]*Trigger
	groups    map[string]map[*Trigger]bool
	followers map[uint64]followers // by the ID that they name as After
	lanes     []*lane
	slots     []*Member // by their numbers in the lanes' indexes
	freeSlots []int32
	lastID    uint64
	bytes     int
	settings  *syntax.Settings // the latest trigger's, which the next is likely to share

	// What a Connection must know for each line, and can read without the lock.
	hasChains  atomic.Bool
	hasHistory atomic.Bool             // some trigger sees several lines
	depth      [numSights]atomic.Int32 // the most lines that a trigger with each sight sees
}

// A Rule is what a trigger has beside its patterns. Package trigger describes the fields.
type Rule struct {
	Priority, Lines, Within                     int
	After                                       uint64
	Group                                       string
	All, Once, Raw, Disabled, OncePerHit, Loose bool
}

// maxLines is the most lines that a trigger may see.
const maxLines = 200

// A Trigger is one or more patterns in a Table, and when they fire.
type Trigger struct {
	Rule
	ID      uint64
	off     atomic.Bool // it is disabled or removed
	claimed atomic.Bool // it fires Once, and some line is deciding whether it has

	// These may be used only under the table's lock.
	members  []*Member
	settings *syntax.Settings // of its first pattern, as they were given
}

// On reports whether the trigger is still in its table, and enabled.
func (tr *Trigger) On() bool { return !tr.off.Load() }

// compare orders triggers as they fire.
func (tr *Trigger) compare(other *Trigger) int {
	if tr.Priority != other.Priority {
		return cmp.Compare(tr.Priority, other.Priority)
	}
	return cmp.Compare(tr.ID, other.ID)
}

// A Member is one pattern of a trigger.
type Member struct {
	Trigger *Trigger
	Number  int // among the trigger's patterns, from 0
	lane    *lane
	Pattern engine.Pattern
	Names   *[]string // of its groups, or nil if none has one

	config       engine.Config
	slot         int32
	registration index.Registration
	size         int
}

// compare orders patterns as they are tried.
func (m *Member) compare(other *Member) int {
	if m.Trigger == other.Trigger {
		return m.Number - other.Number
	}
	return cmp.Compare(m.Trigger.ID, other.Trigger.ID)
}

// Init makes t an empty table. A limit of zero means its default.
func (t *Table) Init(config Config) {
	t.config = config
	t.config.MaxTriggers = cmp.Or(config.MaxTriggers, 100_000)
	t.config.MaxBytes = cmp.Or(config.MaxBytes, 128<<20)
	t.config.MaxLine = cmp.Or(config.MaxLine, defaultMaxLine)
	t.byID = make(map[uint64]*Trigger)
	t.groups = make(map[string]map[*Trigger]bool)
	t.followers = make(map[uint64]followers)
	t.tables = &memory.Pool{Limit: t.config.MaxBytes / 4}
}

// Add compiles a trigger that has one or more patterns, and puts it in the table. On error nothing changes.
func (t *Table) Add(ctx context.Context, patterns []string, opt *core.Options, rule Rule) (uint64, error) {
	switch {
	case min(t.config.MaxTriggers, t.config.MaxBytes, t.config.MaxLine) < 0:
		return 0, core.Invalid("", "a limit in Config is negative")
	case rule.Lines < 0 || rule.Lines > maxLines:
		return 0, core.Invalid(patterns[0], fmt.Sprintf("a trigger can see from 1 to %d lines, not %d", maxLines, rule.Lines))
	case rule.Within < 0:
		return 0, core.Invalid(patterns[0], "a trigger cannot wait for a negative number of lines")
	}
	tr := &Trigger{Rule: rule}
	tr.Group = strings.Clone(rule.Group) // it may be a small slice of something large
	tr.off.Store(rule.Disabled)
	err := t.compile(ctx, tr, patterns, opt, func(all []compiled, meter *work.Meter) { t.insert(tr, all, &opt.Settings, meter) })
	return tr.ID, err
}

// Find returns the trigger with an ID, or nil.
func (t *Table) Find(id uint64) *Trigger {
	t.mu.RLock()
	defer t.mu.RUnlock()
	return t.byID[id]
}

// FirstPattern returns the text of a trigger's first pattern, and its settings as they were given.
func (t *Table) FirstPattern(tr *Trigger) (string, syntax.Settings) {
	t.mu.RLock()
	defer t.mu.RUnlock()
	return tr.members[0].Pattern.Source(), *tr.settings
}

func badArgument(format string, id uint64) *fault.Fault {
	return &fault.Fault{Code: fault.Argument, Offset: fault.Nowhere, Cause: fmt.Sprintf(format, id)}
}

func tableFull(limit int, unit, option string) *fault.Fault {
	return &fault.Fault{Code: fault.Space, Offset: fault.Nowhere, Cause: fmt.Sprintf("the table would have more than %d %s; %s raises the limit", limit, unit, option)}
}

// insert gives the trigger an ID, or else stops the work.
func (t *Table) insert(tr *Trigger, all []compiled, settings *syntax.Settings, meter *work.Meter) {
	if tr.After != 0 && t.byID[tr.After] == nil {
		meter.Stop(badArgument("it is to come after trigger %d, which is not in the table", tr.After))
		return
	}
	if len(t.byID) >= t.config.MaxTriggers {
		meter.Stop(tableFull(t.config.MaxTriggers, "triggers", "Config.MaxTriggers"))
		return
	}
	if !t.registerAll(all, 0, meter) {
		return
	}
	t.setMembers(tr, all, settings)
	t.lastID++
	t.byID[t.lastID] = tr
	tr.ID = t.lastID
	if tr.Group != "" {
		if t.groups[tr.Group] == nil {
			t.groups[tr.Group] = make(map[*Trigger]bool)
			t.bytes += groupBytes
		}
		t.groups[tr.Group][tr] = true
	}
	t.addFollower(tr)
}

func (t *Table) remove(tr *Trigger) {
	tr.off.Store(true)
	for _, m := range tr.members {
		t.unregister(m)
	}
	delete(t.byID, tr.ID)
	delete(t.groups[tr.Group], tr)
	if tr.Group != "" && len(t.groups[tr.Group]) == 0 {
		delete(t.groups, tr.Group)
		t.bytes -= groupBytes
	}
	t.removeFollower(tr)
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

// All yields the triggers in the order in which they fire. The caller may change the table
// meanwhile: a trigger that has been removed is left out, and so is a new one.
func (t *Table) All(yield func(*Trigger) bool) {
	t.mu.RLock()
	all := slices.Collect(maps.Values(t.byID))
	t.mu.RUnlock()
	slices.SortFunc(all, (*Trigger).compare)
	for _, tr := range all {
		t.mu.RLock()
		present := t.byID[tr.ID] != nil
		t.mu.RUnlock()
		if present && !yield(tr) {
			return
		}
	}
}

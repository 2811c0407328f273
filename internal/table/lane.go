package table

import (
	"slices"
	"unsafe"

	"github.com/lpcregexp/lpcregexp/internal/ansi"
	"github.com/lpcregexp/lpcregexp/internal/index"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// A lane is the patterns that see the same text: so many lines, through the same filter.
// Each lane has its own index, and most tables have only one lane.
type lane struct {
	filter  ansi.Filter
	lines   int
	members int
	index   index.Index
}

// filterInStream returns the filter of the lane in a Connection. Outside one, a pattern that names
// a control such as \r sees the controls, because the host may pass it several lines, or a
// line with its end. A Connection finds the line ends itself.
func (l *lane) filterInStream() ansi.Filter {
	if l.filter == ansi.HideEscapes {
		return ansi.HideControls
	}
	return l.filter
}

// laneFor returns the lane for a pattern, which it adds to the table if it is the first.
func (t *Table) laneFor(rule *Rule, namesControl bool) *lane {
	filter := ansi.HideControls
	lines := max(rule.Lines, 1)
	if rule.Raw {
		filter = ansi.HideNothing
	} else if namesControl {
		filter = ansi.HideEscapes
	}
	for _, l := range t.lanes {
		if l.filter == filter && l.lines == lines {
			return l
		}
	}
	t.lanes = append(t.lanes, &lane{filter: filter, lines: lines})
	t.measureDepth()
	return t.lanes[len(t.lanes)-1]
}

func (t *Table) measureDepth() {
	var depth [ansi.NumFilters]int
	for _, l := range t.lanes {
		depth[l.filterInStream()] = max(depth[l.filterInStream()], l.lines)
	}
	for filter := range depth {
		t.depth[filter].Store(int32(depth[filter]))
	}
}

// register puts a pattern in the index of its lane, and reports whether there was room for it.
// The overhead is the bytes of the struct that holds the pattern.
func (t *Table) register(m *Member, c *compiled, overhead int, meter *work.Meter) bool {
	if n := len(t.freeSlots); n > 0 {
		m.slot = t.freeSlots[n-1]
		t.freeSlots = t.freeSlots[:n-1]
	} else {
		m.slot = int32(len(t.slots))
		t.slots = append(t.slots, nil)
	}
	m.lane = t.laneFor(&m.Trigger.Rule, c.namesControl)
	m.lane.members++
	m.registration = m.lane.index.Add(m.slot, &c.Description, meter)
	m.size = overhead - int(unsafe.Sizeof(m.Pattern)) + m.Pattern.Size() + m.registration.Size + 64
	if m.size > t.config.MaxBytes-t.bytes {
		meter.Stop(tableFull(t.config.MaxBytes, "bytes", "Config.MaxBytes, or for Lua Options.MaxSet,"))
	}
	t.slots[m.slot] = m
	t.bytes += m.size
	if meter.Err() != nil {
		t.unregister(m)
	}
	return meter.Err() == nil
}

func (t *Table) unregister(m *Member) {
	m.Pattern.DropTables()
	m.lane.index.Remove(m.registration)
	t.slots[m.slot] = nil
	t.freeSlots = append(t.freeSlots, m.slot)
	t.bytes -= m.size
	m.lane.members--
	if m.lane.members == 0 {
		t.lanes = slices.DeleteFunc(t.lanes, func(l *lane) bool { return l == m.lane })
		t.measureDepth()
	}
}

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
	loose   int // how many of those are of loose triggers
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
	return t.lanes[len(t.lanes)-1]
}

func (t *Table) measureDepth() {
	var depth [numSights]int
	for _, l := range t.lanes {
		plain, loose := sight{l.filterInStream(), false}.number(), sight{l.filterInStream(), true}.number()
		if l.loose < l.members {
			depth[plain] = max(depth[plain], l.lines)
		}
		if l.loose > 0 {
			depth[loose] = max(depth[loose], l.lines)
		}
	}
	for i := range depth {
		t.depth[i].Store(int32(depth[i]))
	}
	t.hasHistory.Store(slices.Max(depth[:]) > 1)
}

// count adds n members of a trigger to a lane, or takes them away.
func (t *Table) count(l *lane, tr *Trigger, n int) {
	l.members += n
	if tr.Loose {
		l.loose += n
	}
	if l.members == 0 {
		t.lanes = slices.DeleteFunc(t.lanes, func(other *lane) bool { return other == l })
	}
	if l.lines > 1 {
		t.measureDepth()
	}
}

// register puts a pattern in the index of its lane, and reports whether there was room for it.
func (t *Table) register(c *compiled, meter *work.Meter) bool {
	m := c.member
	if n := len(t.freeSlots); n > 0 {
		m.slot = t.freeSlots[n-1]
		t.freeSlots = t.freeSlots[:n-1]
	} else {
		m.slot = int32(len(t.slots))
		t.slots = append(t.slots, nil)
	}
	m.lane = t.laneFor(&m.Trigger.Rule, c.namesControl)
	t.count(m.lane, m.Trigger, 1)
	m.registration = m.lane.index.Add(m.slot, &c.Description, meter)
	m.size = sizeOf(m)
	if m.size > t.config.MaxBytes-t.bytes {
		meter.Stop(t.tooLarge())
	}
	t.slots[m.slot] = m
	t.bytes += m.size
	if meter.Err() != nil {
		t.unregister(m)
	}
	return meter.Err() == nil
}

// These are the shares that a pattern, a trigger, a group and its member have of the table's
// slices and maps, as a heap profile shows them. Those are seldom full.
const (
	slotBytes    = 24
	idBytes      = 40
	groupBytes   = 208
	inGroupBytes = 24
)

// sizeOf returns about how much of the heap a pattern takes, with its trigger if it is the first.
func sizeOf(m *Member) int {
	size := int(unsafe.Sizeof(*m)-unsafe.Sizeof(m.Pattern)) + m.Pattern.Size() + m.registration.Size + slotBytes
	if m.Number == 0 {
		size += int(unsafe.Sizeof(*m.Trigger)) + idBytes
	}
	if m.Number == 0 && m.Trigger.Group != "" {
		size += len(m.Trigger.Group) + inGroupBytes
	}
	return size + size/16 // the allocator rounds each size up, by as much as an eighth
}

func (t *Table) unregister(m *Member) {
	m.Pattern.DropTables()
	m.lane.index.Remove(m.registration)
	t.slots[m.slot] = nil
	t.freeSlots = append(t.freeSlots, m.slot)
	t.bytes -= m.size
	t.count(m.lane, m.Trigger, -1)
}

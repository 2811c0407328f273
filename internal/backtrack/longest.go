package backtrack

import (
	"slices"

	"github.com/lpcregexp/lpcregexp/internal/prog"
)

// Where the longest match wins, each way to match is noted and then treated as a failure.

// keepIfBest notes a match that ends at pos, and reports whether none can beat it.
func (m *Matcher) keepIfBest(pos int) (settled bool) {
	ranks := min(int(m.prog.Slots-m.prog.Ranks), len(m.slots))
	order := pos - m.bestEnd
	if order == 0 {
		order = slices.Compare(m.slots[ranks:], m.bestSlots[ranks:len(m.slots)])
		m.tied = m.tied || order == 0
	}
	if order > 0 {
		m.bestEnd = pos
		m.tied = false
		copy(m.bestSlots, m.slots)
	}
	m.fuel -= len(m.slots) / 8
	return pos == len(m.subject) && (len(m.slots) == 2 || m.prog.Ranks == 0 && m.prog.Order != prog.OnlyWay)
}

// best fills the slots with the best match that has been noted, and returns its end or -1.
func (m *Matcher) best() (end int) {
	if m.bestEnd >= 0 {
		copy(m.slots, m.bestSlots)
	}
	return m.bestEnd
}

// GroupsArePOSIX reports whether the groups of the last match follow POSIX's
// rules. Under the memo it meets only the first way to each end.
func (m *Matcher) GroupsArePOSIX() bool {
	p := m.prog
	if m.memoizing {
		return p.Order == prog.FirstWay && p.Ranks == 0
	}
	return p.Order == prog.FirstWay || p.Order == prog.OnlyWay && !m.tied
}

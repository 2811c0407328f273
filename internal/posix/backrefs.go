package posix

import (
	"slices"
	"unsafe"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/fault"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// This file and tasks.go match the patterns that have back-references. They walk
// the tree, try every way to match, and keep the one with the best score: see
// Matcher.score. That may take exponential time, so a bounded search stops at a
// step limit.

// freeSteps is how many steps at each start do not count towards the limit, so
// that mere length of text does not reach it.
const freeSteps = 100

// A Matcher searches one text.
type Matcher struct {
	Text                *char.Text
	Meter               *work.Meter
	MaxSteps, MaxMemory int
	Anchored            bool // a match must start where the search does

	steps   int
	pos     int
	slots   []int
	todo    int32  // the index of the next goal, or done
	goals   []goal // linked lists that share their tails
	choices []choice
	trail   []change

	// score lists, outermost and leftmost first, where each group and
	// repetition ends and how much each choice is preferred. Two ways to match
	// first differ in like entries, and POSIX wants the one with the greater.
	score, bestScore []int
}

// A goal is something still to be done.
type goal struct {
	task  task
	next  int32
	node  *syntax.Node
	count int // which piece, branch or round
	start int // where the group, round or run began
	entry int // the node's place in score
}

const done = -1

// A choice is the state to go back to on failure.
type choice struct {
	todo                     int32
	pos, goals, trail, score int
}

// A change is a slot's earlier value.
type change struct{ slot, old int }

// Release lets go of scratch space past so many bytes.
func (m *Matcher) Release(keep int) {
	if cap(m.goals)*int(unsafe.Sizeof(goal{})) > keep { // the rest is in proportion
		*m = Matcher{}
	}
}

// Find looks for the earliest match, at or after from, of the first tree that
// has one there. It fills slots, which may be none if any match will do.
func (m *Matcher) Find(trees []syntax.Tree, from int, slots []int) (pattern int, found bool) {
	m.steps = 0
	for start := from; m.Meter.Err() == nil; {
		end := -1
		for i, tree := range trees {
			m.steps = max(m.steps-freeSteps, 0)
			if !m.try(tree, start, slots) {
				continue
			}
			if !tree.LongestPattern || len(slots) == 0 {
				return i, true
			}
			if slots[1] > end {
				pattern, end = i, slots[1]
			}
		}
		if end >= 0 {
			slots[1] = end
			return pattern, true
		}
		_, width := m.Text.At(start)
		if width == 0 || trees[0].AtStart || m.Anchored {
			break
		}
		start += width
	}
	return 0, false
}

// try looks for a match of tree at start.
func (m *Matcher) try(tree syntax.Tree, start int, best []int) (found bool) {
	m.pos, m.todo = start, done
	m.goals = m.goals[:0]
	m.choices = m.choices[:0]
	m.trail = m.trail[:0]
	m.score = m.score[:0]
	m.slots = m.slots[:0]
	for range 2 * (tree.Root.Groups + 1) {
		m.slots = append(m.slots, -1)
	}
	m.slots[0] = start
	m.then(goal{task: visit, node: tree.Root})
	for ok := m.spend(len(m.slots) / 8); ok && m.spend(1); {
		if m.todo != done {
			g := m.goals[m.todo]
			m.todo = g.next
			ok = m.pursue(g) || m.backtrack()
			continue
		}
		m.slots[1] = m.pos
		if !found || m.pos > best[1] || m.pos == best[1] && slices.Compare(m.score, m.bestScore) > 0 {
			copy(best, m.slots)
			m.bestScore = append(m.bestScore[:0], m.score...)
		}
		found = true
		settled := len(best) == 0 || len(best) == 2 && m.pos == len(m.Text.S)
		ok = !settled && m.spend(len(m.score)/8) && m.backtrack()
	}
	return found
}

// then makes g the next goal.
func (m *Matcher) then(g goal) {
	g.next = m.todo
	m.todo = int32(len(m.goals))
	m.goals = append(m.goals, g)
}

// orElse makes g the goal to try, from here, if what comes next fails.
func (m *Matcher) orElse(g goal) {
	todo := m.todo
	m.then(g)
	m.choices = append(m.choices, choice{m.todo, m.pos, len(m.goals), len(m.trail), len(m.score)})
	m.todo = todo
}

// backtrack goes back to the latest choice, if there is one.
func (m *Matcher) backtrack() bool {
	if len(m.choices) == 0 {
		return false
	}
	c := m.choices[len(m.choices)-1]
	for _, undo := range slices.Backward(m.trail[c.trail:]) {
		m.slots[undo.slot] = undo.old
	}
	m.todo = c.todo
	m.pos = c.pos
	m.choices = m.choices[:len(m.choices)-1]
	m.goals = m.goals[:c.goals]
	m.trail = m.trail[:c.trail]
	m.score = m.score[:c.score]
	return true
}

func (m *Matcher) setGroup(index int32, start, end int) {
	slot := 2 * int(index)
	m.trail = append(m.trail, change{slot, m.slots[slot]}, change{slot + 1, m.slots[slot+1]})
	m.slots[slot], m.slots[slot+1] = start, end
}

// spend counts n steps, and reports whether the search is within its limits.
func (m *Matcher) spend(n int) bool {
	m.steps += n
	if m.steps > m.MaxSteps && m.Meter.Limited() {
		m.Meter.Stop(fault.Steps(m.MaxSteps))
	}
	return m.Meter.Spend(2*n) && m.Meter.Afford(m.size(), m.MaxMemory)
}

func (m *Matcher) size() int64 {
	return int64(len(m.goals))*int64(unsafe.Sizeof(goal{})) + int64(len(m.choices))*int64(unsafe.Sizeof(choice{})) +
		16*int64(len(m.trail)+len(m.score))
}

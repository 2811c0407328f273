package posix

import "github.com/lpcregexp/lpcregexp/internal/syntax"

// A task is what a goal asks to be done with its node.
type task uint8

const (
	visit    task = iota // match it
	piece                // match its pieces from count on
	branch               // match one of its branches from count on
	round                // after count rounds, go round again or stop
	stop                 // after count rounds, stop
	giveBack             // end a run of single characters one sooner, but not before start
	finish               // note where it ends
)

// pursue does one goal, which may set others, and reports whether it could.
func (m *Matcher) pursue(g goal) bool {
	n := g.node
	switch g.task {
	case visit:
		return m.visit(n)
	case piece:
		if g.count+1 < len(n.Subs) {
			m.then(goal{task: piece, node: n, count: g.count + 1})
		}
		return len(n.Subs) == 0 || m.visit(n.Subs[g.count])
	case branch:
		if g.count+1 < len(n.Subs) {
			m.orElse(goal{task: branch, node: n, count: g.count + 1})
		}
		m.score = append(m.score, -g.count)
		return m.visit(n.Subs[g.count])
	case round:
		return m.round(g)
	case stop:
		// An empty round beats none, but loses to stopping after others.
		m.score = append(m.score, 2*min(g.count, 1))
	case giveBack:
		_, width := m.Text.Last(m.Text.S[g.start:m.pos])
		m.pos -= width
		m.endRun(g.start)
	case finish:
		m.score[g.entry] = m.pos
		if n.Kind == syntax.Group {
			m.setGroup(n.Index, g.start, m.pos)
		}
	}
	return true
}

func (m *Matcher) visit(n *syntax.Node) bool {
	switch n.Kind {
	case syntax.Literal:
		return m.takeText(n.Text, n.Fold)
	case syntax.Set:
		c, width := m.Text.At(m.pos)
		m.pos += width
		return n.Set.Has(c)
	case syntax.Assert:
		return m.Text.Holds(n.Assert, m.pos)
	case syntax.BackRef:
		start, end := m.slots[2*n.Index], m.slots[2*n.Index+1]
		return start >= 0 && m.takeText(m.Text.S[start:end], n.Fold)
	case syntax.Concat:
		m.then(goal{task: piece, node: n})
	case syntax.Alternate:
		m.then(goal{task: branch, node: n})
	case syntax.Group:
		m.open(n)
		m.then(goal{task: visit, node: n.Subs[0]})
		for inner := n.Index + 1; inner < n.Index+n.Groups; inner++ { // they report only from this round
			m.setGroup(inner, -1, -1)
		}
		return m.spend(int(n.Groups))
	case syntax.Repeat:
		m.open(n)
		if n.Subs[0].IsChar(m.Text.Mode) {
			return m.run(n)
		}
		m.then(goal{task: round, node: n})
	}
	return true
}

// open keeps a place in the score for where n ends.
func (m *Matcher) open(n *syntax.Node) {
	m.then(goal{task: finish, node: n, start: m.pos, entry: len(m.score)})
	m.score = append(m.score, 0)
}

func (m *Matcher) round(g goal) bool {
	n := g.node
	optional := g.count >= int(n.Min)
	if optional && g.count > 0 && m.pos == g.start {
		return true // an empty round ends the loop
	}
	if g.count == int(n.Max) {
		return true
	}
	if optional {
		m.orElse(goal{task: stop, count: g.count})
		m.score = append(m.score, 1)
	}
	m.then(goal{task: round, node: n, count: g.count + 1, start: m.pos})
	return m.visit(n.Subs[0])
}

// run repeats a single character, with one choice for the whole run.
func (m *Matcher) run(n *syntax.Node) bool {
	count, floor := 0, m.pos
	for count != int(n.Max) && m.spend(1) {
		if pos := m.pos; !m.visit(n.Subs[0]) {
			m.pos = pos
			break
		}
		count++
		if count == int(n.Min) {
			floor = m.pos
		}
	}
	if count < int(n.Min) {
		return false
	}
	m.endRun(floor)
	return true
}

func (m *Matcher) endRun(floor int) {
	if m.pos > floor {
		m.orElse(goal{task: giveBack, start: floor})
	}
}

// takeText takes the characters of text.
func (m *Matcher) takeText(text string, fold bool) bool {
	width, ok := m.Text.Folding(fold).Prefix(m.Text.S[m.pos:], text)
	m.pos += width
	return m.spend(width) && ok
}

// Package sprint is the backtracker for the lines of a game, on which preparing
// to search would cost more than the search. It has no memo, no meter and a small
// fixed stack, and runs only small programs with no lookaround or back-reference.
//
// It has fuel for a few steps a byte. When that or its stack runs out it gives
// up, and another engine starts again, so the time stays linear.
package sprint

import (
	"unicode/utf8"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/prog"
)

// MaxText is the longest text that it is for. Beyond that the DFAs win, though
// they read each match twice and do not find its groups.
const MaxText = 1024

// A Runner searches one text. It holds no pointer, so it costs little to keep on
// the stack.
type Runner struct {
	// Fuel is the steps that are left. If it is negative, the last search gave up.
	Fuel int
	// Ambiguous says that there was a second way to the last match's end. It is
	// known only where the program's Order makes that matter.
	Ambiguous bool

	slots, best [maxSlots]int16
	stack       [64]retreat
}

// A retreat is what to do on failure: take another way at a step, which has been
// done at each position from from to pos. For a save, from is the slot's old value.
type retreat struct {
	step      uint8
	from, pos int16
}

var unset = func() (slots [maxSlots]int16) {
	for i := range slots {
		slots[i] = -1
	}
	return slots
}()

// Start prepares to search a text. Its fuel is what another engine would take.
func (r *Runner) Start(text string) { r.Fuel = 32 + 2*len(text) }

// Span returns the start and end of the match.
func (r *Runner) Span() (start, end int) { return int(r.slots[0]), int(r.slots[1]) }

// Spans fills slots with the start and end of the match, and then of its groups.
func (r *Runner) Spans(slots []int) {
	for i := range slots {
		slots[i] = int(r.slots[uint(i)%maxSlots])
	}
}

// Find looks for the earliest match that starts at or after pos, and returns the
// number of its pattern, or -1. Spans then gives the match.
//
// A case that succeeds goes on with continue, and one that fails comes to the retreat.
func (r *Runner) Find(c *Course, t *char.Text, pos int) (pattern int) {
	text, s, depth := t.S, c.seek, 0
	r.slots = unset
	for pattern = -1; ; {
		r.slots[s.notes[0]%maxSlots], r.slots[s.notes[1]%maxSlots] = int16(pos), int16(pos)
		from := pos
		switch s.op {
		case seek:
			if c.opener != nil {
				leap := c.opener.Index(text[pos:])
				if leap < 0 {
					return -1
				}
				pos = t.Align(text, pos+leap)
			}
			for bytes := s.bytes; pos < len(text) && !bytes[text[pos]]; {
				pos++
			}
			if pos == len(text) && !c.prog.Nullable {
				return -1
			}
			r.slots[0], s = int16(pos), s.next
			continue
		case takeText:
			if hasPrefix(text[pos:], s.text) {
				s, pos = s.next, pos+len(s.text)
				continue
			}
		case takeOne, takePlus:
			if pos < len(text) && s.bytes[text[pos]] {
				pos++
			} else if width := c.takeWide(s, text[pos:]); width > 0 {
				pos += width
			} else {
				break
			}
			if s.op == takeOne {
				s = s.next
				continue
			}
			from = pos
			fallthrough
		case takeStar:
			if s.loop.Stop != prog.ManyStops {
				pos += s.loop.SpanToStop(text[pos:])
			}
			for bytes := s.bytes; pos < len(text) && bytes[text[pos]]; {
				pos++
			}
			if pos < len(text) && text[pos] >= utf8.RuneSelf {
				pos = c.takeRest(s, text, pos)
			}
			r.Fuel -= (pos - from) >> 3
			if !s.loop.Possessive && pos > from {
				depth = r.push(depth, s, from, pos)
			}
			s = s.next
			continue
		case takeLazy:
			depth, s = r.push(depth, s, pos, pos), s.next
			continue
		case assert:
			if a := char.Assertion(s.arg); t.PlainlyHolds(a, pos) || t.Holds(a, pos) {
				s = s.next
				continue
			}
		case save:
			slot := &r.slots[uint8(s.arg)%maxSlots]
			depth, s, *slot = r.push(depth, s, int(*slot), pos), s.next, int16(pos)
			continue
		case split, nextPattern:
			if pos < len(text) && !s.bytes[text[pos]] {
				s = s.other
			} else {
				depth, s = r.push(depth, s, pos, pos), s.next
			}
			continue
		case branch:
			next, _ := t.At(pos)
			if pc, ok := c.prog.Target(s.atom, next); ok {
				s = c.at(pc)
				continue
			}
		case match:
			r.slots[1] = int16(pos)
			if !c.prog.Longest || pattern < 0 && depth == 0 {
				r.Ambiguous = false
				return int(s.arg)
			}
			r.compare(pattern < 0)
			pattern = int(s.arg)
			if pos == len(text) && c.prog.Order != prog.OnlyWay {
				depth = 0 // there is no longer match, and no need to see another
			}
		}
		s, pos, depth = r.retreat(c, t, depth, pattern >= 0)
		switch start := int(r.slots[0]); {
		case s != nil:
		case pattern >= 0:
			r.slots = r.best
			return pattern
		case c.prog.Anchored || start == len(text) || r.Fuel < 0:
			return -1
		default:
			s, pos = c.seek, c.prog.AfterFailure(text, start)
		}
	}
}

// compare keeps the match in the slots if it is the longest so far, as POSIX wants.
func (r *Runner) compare(first bool) {
	if first || r.slots[1] > r.best[1] {
		r.best, r.Ambiguous = r.slots, false
	} else if r.slots[1] == r.best[1] {
		r.Ambiguous = true
	}
}

// hasPrefix is strings.HasPrefix without the call, for prefixes of a few bytes.
func hasPrefix(text, prefix string) bool {
	if len(prefix) > len(text) {
		return false
	}
	for i := range len(prefix) {
		if text[i] != prefix[i] {
			return false
		}
	}
	return true
}

// takeRest goes on with a Star that has met a character beyond ASCII.
func (c *Course) takeRest(s *step, text string, pos int) int {
	for {
		pos += s.loop.Span(text[pos:])
		width := c.takeWide(s, text[pos:])
		if width == 0 {
			return pos
		}
		pos += width
	}
}

// push returns the stack's new depth. If it is full, the search will give up when
// it next retreats, or else be thrown away.
func (r *Runner) push(depth int, s *step, from, pos int) int {
	if uint(depth) >= uint(len(r.stack)) {
		r.Fuel = -1
		return depth
	}
	top := &r.stack[depth]
	top.step, top.from, top.pos = s.index, int16(from), int16(pos)
	return depth + 1
}

// retreat undoes the work since the latest choice that has a way left, and
// returns that way, or nil, and the stack's new depth.
func (r *Runner) retreat(c *Course, t *char.Text, depth int, matched bool) (_ *step, pos, _ int) {
	for r.Fuel--; depth > 0 && r.Fuel >= 0; depth-- {
		top := &r.stack[depth-1]
		s, from, last := &c.steps[top.step], int(top.from), int(top.pos)
		switch s.op {
		case save:
			r.slots[s.arg%maxSlots] = top.from
			continue
		case split, nextPattern:
			if s.op == nextPattern && matched {
				continue
			}
			return s.other, last, depth - 1
		case takeLazy:
			pos = c.longer(s, t, last)
			r.Fuel -= max(pos-last, 0) >> 3
		default:
			pos = s.loop.Shorter(t, from, last)
			r.Fuel -= (last - max(pos, from)) >> 3
		}
		if pos >= 0 {
			top.pos = int16(pos)
			return s.next, pos, depth
		}
	}
	return nil, 0, 0
}

// longer returns the next place at which a Lazy is worth ending, or -1.
func (c *Course) longer(s *step, t *char.Text, pos int) int {
	next, width := t.At(pos)
	if !c.prog.Takes(s.atom, next) {
		return -1
	}
	return pos + width + s.loop.Unfollowed(t.S[pos+width:])
}

package backtrack

import (
	"strings"
	"unicode/utf8"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/prog"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
)

// A Greedy or a Lazy means just what its rounds would if they were written out.
// This file gets there by scanning bytes, and passes over the places at which
// what follows the loop would fail on its first byte.

// maxChunk is the most bytes that are scanned between two looks at the fuel.
const maxChunk = 32 << 10

// shortRun is the most that are scanned with no look at it.
const shortRun = 512

// takeAll goes round a Greedy as often as it can, and pushes a frame for ending it sooner.
func (m *Matcher) takeAll(inst *prog.Inst, pos int) (*prog.Inst, int) {
	loop, text := inst.Loop, m.subject

	// Most runs are short, and are in one alphabet.
	n := 0
	if uint(pos) < uint(len(text)) && loop.Table[text[pos]] != 0 {
		most := int(min(uint32(loop.Max), shortRun))
		switch rest := text[pos:]; {
		case loop.Stop > '\n' && len(rest) >= 8: // such as the ; after a field
			n = char.IndexIn(char.Load(rest), byte(loop.Stop))
			if n == 8 && n < most {
				n += loop.Span(rest[8:min(len(rest), most)])
			}
		case loop.Stop == prog.ManyBytes && len(rest) >= 8:
			n = loop.Table.SpanEight(rest)
			if n == 8 && n < most {
				n += loop.Table.Span(rest[8:min(len(rest), most)])
			}
		default:
			n = loop.Span(rest[:min(len(rest), most)])
		}
		m.fuel -= n >> 3
		if n >= most {
			if loop.AllWide || most == shortRun {
				return m.takeMany(inst, pos)
			}
			n = most
		}
	}
	if end := pos + n; loop.Wide && uint(end) < uint(len(text)) && text[end] >= utf8.RuneSelf {
		if loop.Min > 1 || loop.Max != syntax.Unbounded { // then the characters must be counted
			return m.takeMany(inst, pos)
		}
		width, count := loop.Set.SpanWide(text[end:], shortRun)
		m.fuel -= count >> 1
		n += width
		if count == shortRun || pos+n < len(text) && loop.Table[text[pos+n]] != 0 {
			return m.takeMany(inst, pos)
		}
	}
	// Most loops have no starts to skip, and need either no frame or one that the stack has
	// room for. Those are finished here, which saves the call of endRun.
	switch least := int(loop.Min); {
	case loop.Leading:
	case n < least:
		return nil, 0
	case loop.Possessive || n == least || m.pushIfRoom(giveBack, inst.PC, pos+least, pos+n):
		return inst.Next, pos + n
	}
	return m.endRun(inst, pos, pos+int(loop.Min), pos+n)
}

// takeMany is takeAll for any run.
func (m *Matcher) takeMany(inst *prog.Inst, pos int) (*prog.Inst, int) {
	loop := inst.Loop
	floor, missing := m.take(loop, pos, int(loop.Min))
	end := floor
	switch {
	case missing > 0:
		floor++
	case loop.Stop == prog.NoByte && loop.Max == syntax.Unbounded: // nothing can end it
		end = len(m.subject)
	default:
		end, _ = m.take(loop, floor, loop.Optional())
	}
	return m.endRun(inst, pos, floor, end)
}

// endRun goes on from a Greedy that began at pos, and may end anywhere from floor to end.
func (m *Matcher) endRun(inst *prog.Inst, pos, floor, end int) (*prog.Inst, int) {
	loop := inst.Loop
	if loop.Leading && pos == m.start && uint(end-pos) < uint(loop.Max) {
		m.nextStart = max(m.nextStart, end) // a later start in this run could end only where this one can
		if end < floor && loop.Min >= minSkippedRun {
			m.skipShortRuns(loop, end)
		}
	}
	if end < floor {
		return nil, 0
	}
	if !loop.Possessive && end > floor {
		m.push(giveBack, inst.PC, floor, end)
	}
	return inst.Next, end
}

// minSkippedRun is the least count, as in \w{4,}, at which most runs in a text are too short.
const minSkippedRun = 4

// skipShortRuns passes over the starts after pos from which a Leading loop cannot take its least count.
func (m *Matcher) skipShortRuns(loop *prog.Loop, pos int) {
	n := loop.Table.SkipShortRuns(m.subject[pos:min(len(m.subject), pos+shortRun)], min(int(loop.Min), 8), loop.Wide)
	m.nextStart = max(m.nextStart, pos+n)
	m.fuel -= n / bytesPerStep
}

// take goes round a loop up to so many times, and returns where it got to and how
// many rounds were left.
func (m *Matcher) take(loop *prog.Loop, pos, rounds int) (end, left int) {
	text := m.subject
	for rounds > 0 && pos < len(text) {
		chunk := text[pos:][:min(len(text)-pos, rounds, maxChunk)]
		n := loop.Span(chunk)
		full := n == len(chunk)
		count := n
		if full && loop.AllWide {
			n = m.text.Align(text, pos+n) - pos
			if loop.Max != syntax.Unbounded {
				count = m.text.Count(text[pos : pos+n])
			}
		}
		pos, rounds = pos+n, rounds-count
		wide := 0
		if !full && loop.Wide {
			n, wide = loop.Set.SpanWide(text[pos:], min(rounds, maxChunk))
			pos, rounds = pos+n, rounds-wide
		}
		if !m.spend(1+count/bytesPerStep+wide/2, pos) || !full && wide == 0 {
			break
		}
	}
	return pos, rounds
}

// giveBack moves a Greedy's frame to the next place that is worth ending at, and
// reports whether there is one.
func (m *Matcher) giveBack(loop *prog.Loop, r *frame) bool {
	m.reach = max(m.reach, r.pos)
	for r.pos > r.from {
		floor := max(r.from, r.pos-maxChunk)
		i := -1
		if loop.FollowByte >= 0 {
			i = char.LastIndexByte(m.followBytes(loop, floor, r.pos), byte(loop.FollowByte))
		} else {
			i = loop.Follow.LastIndex(m.subject[floor:r.pos])
		}
		pos := floor + max(i, 0)
		m.fuel -= (r.pos - pos) >> 2
		r.pos = pos
		if i >= 0 && (!loop.Wide || m.text.Align(m.subject, pos) == pos) {
			return true
		}
		m.fuel--
		if m.fuel < 0 && !m.refuel(pos) {
			break
		}
	}
	return false
}

// followBytes returns the bytes at which a loop's FollowByte would lie if it ended at each of
// the places from start up to end.
func (m *Matcher) followBytes(loop *prog.Loop, start, end int) string {
	ahead := m.subject[min(start+int(loop.FollowAt), len(m.subject)):]
	return ahead[:min(end-start, len(ahead))]
}

// takeFewest takes the least rounds of a Lazy, and pushes a frame for taking more.
func (m *Matcher) takeFewest(inst *prog.Inst, pos int) (*prog.Inst, int) {
	loop := inst.Loop
	end := pos
	missing := int(loop.Min)
	if missing == 1 && pos < len(m.subject) && m.subject[pos] < utf8.RuneSelf {
		end, missing = pos+1, 1-int(loop.Table[m.subject[pos]])
	} else if missing > 0 {
		end, missing = m.take(loop, pos, missing)
	}
	switch {
	case missing > 0:
		return nil, 0
	case loop.Max == syntax.Unbounded:
		m.push(takeMore, inst.PC, pos, end)
	default:
		m.push(takeMore, inst.PC, loop.Optional(), end)
	}
	return inst.Next, end
}

// takeMore moves a Lazy's frame to the next place that is worth ending at, if
// there is one, and returns what comes next.
func (m *Matcher) takeMore(inst *prog.Inst, r *frame) (*prog.Inst, int) {
	loop, text := inst.Loop, m.subject
	bounded := loop.Max != syntax.Unbounded
	c, width := m.text.First(text[r.pos:])
	switch {
	case bounded && r.from == 0:
		return nil, 0
	case !loop.Set.Has(c):
		if loop.Leading && !bounded && r.from == m.start && !m.memoizing {
			m.nextStart = max(m.nextStart, r.pos)
		}
		return nil, 0
	case m.memoizing && !bounded:
		return m.takeMoreOnce(inst, r, width)
	}
	r.pos += width
	chunk := text[r.pos:min(len(text), r.pos+maxChunk)]
	if bounded {
		chunk = chunk[:min(len(chunk), r.from-1)]
	}
	n := m.pass(loop, chunk, r.pos)
	if bounded {
		r.from -= 1 + n
	}
	m.fuel -= n >> 3
	r.pos = m.text.Align(text, r.pos+n)
	m.reach = max(m.reach, r.pos)
	return inst.Next, r.pos
}

// pass returns how many bytes of text, which starts at pos, a Lazy may take without trying to end before them.
func (m *Matcher) pass(loop *prog.Loop, text string, pos int) (n int) {
	follow := loop.FollowByte
	if group := 2 * loop.FollowRef; group > 0 && m.slots[group] >= 0 && m.slots[group] < m.slots[group+1] {
		follow = int16(m.text.S[m.slots[group]])
	}
	if follow < 0 || loop.Stop == prog.ManyBytes && loop.FollowRef == 0 || loop.Wide && loop.Max != syntax.Unbounded {
		return loop.Passed.Span(text)
	}
	for { // a little at a time, since either byte may be far beyond the other
		run := text[n:min(len(text), n+shortRun)]
		if i := strings.IndexByte(m.followBytes(loop, pos+n, pos+n+len(run)), byte(follow)); i >= 0 {
			run = run[:i]
		}
		taken := loop.Span(run)
		n += taken
		if taken < shortRun {
			return n
		}
	}
}

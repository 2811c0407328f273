package backtrack

import (
	"strings"
	"unicode/utf8"

	"github.com/lpcregexp/lpcregexp/regexp/internal/char"
	"github.com/lpcregexp/lpcregexp/regexp/internal/prog"
	"github.com/lpcregexp/lpcregexp/regexp/internal/work"
)

// A Star or a Lazy means just what the Split, atom and Jump that it is made of
// would. This file gets there without going round them, and passes over the
// places at which what follows the loop would fail on its first byte.

// star is choose for a Star. Most are a short run of plain bytes.
func (m *Matcher) star(star *prog.Inst, pc int32, pos int) (next int32, end int, ok bool) {
	loop, text := &m.prog.Loops[star.Arg], m.text.S[:m.end]
	if m.remembering || len(text)-pos > work.Interval {
		return m.choose(star, pc, pos)
	}
	end = pos + span(text[pos:], loop)
	m.meter.Spend(end - pos)
	if loop.Wide && end < len(text) && text[end] >= utf8.RuneSelf {
		end = m.takeAll(star, end)
	}
	return m.endStar(star, pc, pos, end)
}

// endStar goes on after a Star that has taken all it can, from start to end.
func (m *Matcher) endStar(star *prog.Inst, pc int32, start, end int) (next int32, _ int, ok bool) {
	return star.Else, end, end == start || m.prog.Loops[star.Arg].Possessive || m.push(retreat{giveBack, pc, start, end})
}

// afterFailure returns the next start that is worth trying. If every match opens
// with a loop, a start further along its run could reach only what this one did.
func (m *Matcher) afterFailure(start int) int {
	text := m.text.S
	if m.prog.Led {
		run := span(text[start:min(len(text), start+work.Interval)], &m.prog.Loops[0])
		m.meter.Spend(run)
		if run > 0 {
			return m.text.Align(text, start+run)
		}
	}
	return m.text.Align(text, start+1)
}

// takeAll goes round a Star as often as it can, and returns where it got to.
func (m *Matcher) takeAll(star *prog.Inst, pos int) int {
	loop, text := &m.prog.Loops[star.Arg], m.text.S[:m.end]
	for {
		stretch := text[pos:min(len(text), pos+work.Interval)]
		var n int
		if m.remembering {
			narrow := loop.Bytes
			if !m.text.Bytes { // so as never to stop inside a character
				narrow = narrow.Intersection(char.HighBytes.Complement())
			}
			n = m.memo.markRun(loop.Choice, pos, stretch, &narrow)
		} else {
			n = span(stretch, loop)
		}
		pos += n
		switch {
		case !m.meter.Spend(n) || pos == len(text):
			return pos
		case n == len(stretch):
			continue
		case !m.remembering && (text[pos] < utf8.RuneSelf || !loop.Wide):
			return pos
		}
		width := m.takeOne(loop, &m.prog.Insts[star.To], pos)
		if width == 0 {
			return pos
		}
		pos += width
	}
}

// span returns how many of the loop's Bytes text starts with.
func span(text string, loop *prog.Loop) int {
	switch {
	case loop.Stop == prog.NoStop:
	case loop.Stop != prog.ManyStops:
		if i := strings.IndexByte(text, byte(loop.Stop)); i >= 0 {
			return i
		}
	default:
		for i := range len(text) {
			if !loop.Bytes.Has(text[i]) {
				return i
			}
		}
	}
	return len(text)
}

// takeOne goes round a loop once, and returns the width of the character that
// it took, or 0.
func (m *Matcher) takeOne(loop *prog.Loop, atom *prog.Inst, pos int) int {
	c, width := m.text.First(m.text.S[pos:m.end])
	if !m.meter.Spend(1) || !m.prog.Takes(atom, c) || m.remembering && !m.firstTime(loop.Choice, pos+width) {
		return 0
	}
	return width
}

// giveBack moves a Star's retreat to the next place that is worth ending at, and
// reports whether there is one.
func (m *Matcher) giveBack(star *prog.Inst, r *retreat) bool {
	follow, text := &m.prog.Loops[star.Arg].Follow, m.text.S
	for r.pos > r.from {
		pos, stop := r.pos-1, max(r.from, r.pos-work.Interval)
		for pos > stop && !follow.Has(text[pos]) {
			pos--
		}
		if !m.meter.Spend(r.pos - pos) {
			break
		}
		r.pos = pos
		if follow.Has(text[pos]) && (text[pos] < utf8.RuneSelf || m.text.Align(text, pos) == pos) {
			return true
		}
	}
	return false
}

// takeMore is the same for a Lazy.
func (m *Matcher) takeMore(lazy *prog.Inst, r *retreat) bool {
	loop, text := &m.prog.Loops[lazy.Arg], m.text.S[:m.end]
	for {
		width := m.takeOne(loop, &m.prog.Insts[lazy.Else], r.pos)
		if width == 0 {
			m.reach = max(m.reach, r.pos)
			return false
		}
		pos := r.pos + width
		for stop := min(len(text), pos+work.Interval); !m.remembering && pos < stop; pos++ {
			if b := text[pos]; b >= utf8.RuneSelf || loop.Follow.Has(b) || !loop.Bytes.Has(b) {
				break
			}
		}
		m.meter.Spend(pos - r.pos - width)
		r.pos = pos
		if pos == len(text) || loop.Follow.Has(text[pos]) {
			return true
		}
	}
}

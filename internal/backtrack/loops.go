package backtrack

import (
	"unicode/utf8"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/prog"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// A Star or a Lazy means just what the Split, atom and Jump that it is made of
// would. This file gets there without going round them, and passes over the
// places at which what follows the loop would fail on its first byte.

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
			n = loop.Span(stretch)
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
	for r.pos > r.from {
		floor := max(r.from, r.pos-work.Interval)
		pos := m.prog.Loops[star.Arg].Shorter(m.text, floor, r.pos)
		if !m.meter.Spend(r.pos - max(pos, floor)) {
			break
		}
		r.pos = max(pos, floor)
		if pos >= 0 {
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
		r.pos += width
		if !m.remembering {
			skipped := loop.Unfollowed(text[r.pos:min(len(text), r.pos+work.Interval)])
			m.meter.Spend(skipped)
			r.pos += skipped
		}
		if r.pos == len(text) || loop.Follow.Has(text[r.pos]) {
			return true
		}
	}
}

// Package kmp finds a long literal text, by the method of Knuth, Morris and Pratt
// ("Fast pattern matching in strings", 1977). The other engines can pay the whole
// length of such a text at each place where it nearly occurs. This one takes time
// linear in the two lengths together.
package kmp

import (
	"slices"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/prog"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// minLength is the fewest bytes that another engine could not do as well with.
const minLength = 65

// A Matcher finds the matches of one program. It does not change once made.
type Matcher struct {
	before, after []prog.Inst // assertions
	mode          char.Mode
	keys          []rune

	// borders[i] is how many characters still match when the one after keys[i] does not.
	borders []int32
}

// Supports reports whether a program is one long text, with perhaps some assertions
// at either end.
func Supports(p *prog.Program) bool {
	i := skipAssertions(p.Insts, 0)
	return len(p.Insts[i].Text) >= minLength && p.Insts[skipAssertions(p.Insts, i+1)].Op == prog.Match && !p.IsSet && !p.Anchored
}

func skipAssertions(insts []prog.Inst, i int) int {
	for insts[i].Op.IsAssert() {
		i++
	}
	return i
}

// New returns the Matcher of a program that it Runs.
func New(p *prog.Program, meter *work.Meter) *Matcher {
	i := skipAssertions(p.Insts, 0)
	m := &Matcher{before: p.Insts[:i], after: p.Insts[i+1 : len(p.Insts)-1], mode: p.Mode.Folding(p.Insts[i].Op == prog.Folded)}
	m.keys = make([]rune, 0, m.mode.Count(p.Insts[i].Text))
	for text := p.Insts[i].Text; text != "" && meter.Spend(2); {
		c, width := m.mode.First(text)
		m.keys = append(m.keys, m.mode.Key(c))
		text = text[width:]
	}
	m.borders = make([]int32, len(m.keys))
	for i := 1; i < len(m.keys) && meter.Spend(2); i++ {
		m.borders[i] = m.step(m.borders[i-1], m.keys[i])
	}
	return m
}

// step returns how many characters match once key follows so many that did.
func (m *Matcher) step(matched int32, key rune) int32 {
	for matched > 0 && (int(matched) == len(m.keys) || m.keys[matched] != key) {
		matched = m.borders[matched-1]
	}
	if m.keys[matched] == key {
		matched++
	}
	return matched
}

// Find returns the earliest match at or after from.
func (m *Matcher) Find(text *char.Text, from int, meter *work.Meter) (start, end int, found bool) {
	var matched int32
	start, end = from, from
	for end < len(text.S) && meter.Spend(2) {
		c, width := text.At(end)
		end += width
		before := matched
		matched = m.step(matched, m.mode.Key(c))
		for range before + 1 - matched {
			_, width := text.At(start)
			start += width
		}
		if int(matched) == len(m.keys) && hold(m.before, text, start) && hold(m.after, text, end) {
			return start, end, true
		}
	}
	return 0, 0, false
}

func hold(assertions []prog.Inst, text *char.Text, pos int) bool {
	return !slices.ContainsFunc(assertions, func(inst prog.Inst) bool { return !text.Holds(char.Assertion(inst.Arg), pos) })
}

// Size returns about how many bytes the Matcher takes beside its program.
func (m *Matcher) Size() int { return 128 + 8*len(m.keys) }

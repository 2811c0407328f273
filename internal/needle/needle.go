// Package needle finds a long literal text, by the method of Knuth, Morris and
// Pratt ("Fast pattern matching in strings", 1977). The other engines can pay
// the whole length of such a text at each place where it nearly occurs. This
// one takes time linear in the two lengths together.
package needle

import (
	"slices"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/prog"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// minLength is the fewest characters that another engine could not do as well with.
const minLength = 65

// A Needle is a program that is a row of characters, with perhaps some
// assertions at either end. It does not change once made.
type Needle struct {
	prog                 *prog.Program
	before, chars, after []prog.Inst

	// borders[i] is how many characters still match when the one after chars[i] does not.
	borders []int32
}

// New returns the Needle that a program is, or nil.
func New(p *prog.Program, meter *work.Meter) *Needle {
	if len(p.Insts) < minLength || len(p.Entries) > 1 || p.Anchored {
		return nil
	}
	n := &Needle{prog: p}
	rest := p.Insts
	take := func(op prog.Op) (run []prog.Inst) {
		end := slices.IndexFunc(rest, func(inst prog.Inst) bool { return inst.Op != op })
		run, rest = rest[:end], rest[end:]
		return run
	}
	n.before, n.chars, n.after = take(prog.Assert), take(prog.Char), take(prog.Assert)
	if len(n.chars) < minLength || rest[0].Op != prog.Match {
		return nil
	}
	n.borders = make([]int32, len(n.chars))
	for i := 1; i < len(n.chars) && meter.Spend(2); i++ {
		n.borders[i] = n.step(n.borders[i-1], n.chars[i].Arg)
	}
	return n
}

// step returns how many characters match once key follows so many that did.
func (n *Needle) step(matched int32, key rune) int32 {
	for matched > 0 && (int(matched) == len(n.chars) || n.chars[matched].Arg != key) {
		matched = n.borders[matched-1]
	}
	if n.chars[matched].Arg == key {
		matched++
	}
	return matched
}

// Find returns the earliest match at or after from.
func (n *Needle) Find(text *char.Text, from int, meter *work.Meter) (start, end int, found bool) {
	var matched int32
	for start, end = from, from; end < len(text.S) && meter.Spend(2); {
		if matched == 0 {
			start = n.prog.NextStart(text.S, end, meter)
			end = min(start, len(text.S))
		}
		c, width := text.At(end)
		end += width
		before := matched
		matched = n.step(matched, text.Key(c))
		for range before + 1 - matched {
			_, width := text.At(min(start, end))
			start += width
		}
		if int(matched) == len(n.chars) && hold(n.before, text, start) && hold(n.after, text, end) {
			return start, end, true
		}
	}
	return 0, 0, false
}

func hold(assertions []prog.Inst, text *char.Text, pos int) bool {
	return !slices.ContainsFunc(assertions, func(inst prog.Inst) bool { return !text.Holds(char.Assertion(inst.Arg), pos) })
}

// Size returns about how many bytes the Needle takes beside its program.
func (n *Needle) Size() int { return 128 + 4*len(n.borders) }

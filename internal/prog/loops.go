package prog

import (
	"math/bits"
	"strings"
	"unicode/utf8"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// A Loop is what the backtracker needs to run a loop over one character as a
// scan of bytes. Most of the text of most matches is taken by such loops.
type Loop struct {
	Choice int32

	// Stop is the only byte that is not in Bytes, or NoStop or ManyStops.
	Stop int16
	// Wide says that it also takes some characters that must be decoded.
	Wide bool
	// Possessive says that giving a character back cannot lead to a better match.
	Possessive bool

	Bytes  char.ByteSet // what it takes without decoding
	Follow char.ByteSet // what comes after the loop cannot start at any other byte
}

const (
	NoStop    = -1
	ManyStops = -2
)

// Span returns how many of the loop's Bytes text starts with.
func (l *Loop) Span(text string) int {
	if l.Stop != ManyStops {
		return l.SpanToStop(text)
	}
	n := 0
	for n < len(text) && l.Bytes.Has(text[n]) {
		n++
	}
	return n
}

// SpanToStop is Span for a loop that does not have ManyStops.
func (l *Loop) SpanToStop(text string) int {
	if l.Stop != NoStop {
		if i := strings.IndexByte(text, byte(l.Stop)); i >= 0 {
			return i
		}
	}
	return len(text)
}

// Unfollowed returns how many ASCII characters text starts with that the loop
// takes, and at which what follows it would fail.
func (l *Loop) Unfollowed(text string) int {
	passed, n := l.Bytes.Intersection(l.Follow.Union(char.HighBytes).Complement()), 0
	for n < len(text) && passed.Has(text[n]) {
		n++
	}
	return n
}

// Shorter returns the last place from floor up to, but not at, pos where what
// follows the loop could start, or -1.
func (l *Loop) Shorter(t *char.Text, floor, pos int) int {
	text := t.S[floor:pos]
	for i := len(text) - 1; i >= 0; i-- {
		if l.Follow.Has(text[i]) && t.Align(t.S, floor+i) == floor+i {
			return floor + i
		}
	}
	return -1
}

// addLoop turns a Split that loops over one character into a Star or a Lazy.
func (c *compiler) addLoop(inst *Inst, lazy bool) {
	c.Loops = append(c.Loops, Loop{Choice: inst.Arg})
	inst.Op, inst.Arg = Star, int32(len(c.Loops)-1)
	if lazy {
		inst.Op = Lazy
	}
}

// maxFollowed is the most instructions that are read to see what follows a loop.
const maxFollowed = 16

// studyLoops fills in the Loops of a finished program.
func (p *Program) studyLoops(meter *work.Meter) {
	for pc, left := 0, len(p.Loops); left > 0 && meter.Spend(1); pc++ {
		inst := &p.Insts[pc]
		if inst.Op != Star && inst.Op != Lazy {
			continue
		}
		left--
		loop, atom, exit := &p.Loops[inst.Arg], &p.Insts[pc+1], int32(pc+3)
		loop.Bytes, loop.Wide = p.Narrow(atom)
		if loop.Wide && atom.Op == Set && p.Sets[atom.Arg].HasAllWide() {
			loop.Bytes, loop.Wide = loop.Bytes.Union(char.HighBytes), false
		}
		loop.Stop = onlyByte(loop.Bytes.Complement())
		loop.Follow = p.Follow(exit)
		loop.Possessive = p.Accepts(exit) || loop.Follow.Intersection(p.firstBytes(atom)) == char.ByteSet{}
		meter.Spend(2 * maxFollowed)
	}
}

func onlyByte(set char.ByteSet) int16 {
	if set.Len() > 1 {
		return ManyStops
	}
	for i, word := range set {
		if word != 0 {
			return int16(64*i + bits.TrailingZeros64(word))
		}
	}
	return NoStop
}

// Narrow returns the characters of one byte that a Char or Set takes, and
// whether it takes any others.
func (p *Program) Narrow(inst *Inst) (narrow char.ByteSet, wide bool) {
	if inst.Op == Set {
		return p.Sets[inst.Arg].Narrow(p.Mode)
	}
	for c := p.Mode.NextCase(inst.Arg); ; c = p.Mode.NextCase(c) {
		if c < utf8.RuneSelf || p.Mode.Bytes {
			narrow.Add(byte(c))
		} else {
			wide = true
		}
		if c == inst.Arg {
			return narrow, wide
		}
	}
}

// firstBytes returns the bytes that a Char or Set can take first.
func (p *Program) firstBytes(inst *Inst) char.ByteSet {
	if inst.Op == Char {
		return p.Mode.FirstBytes(inst.Arg)
	}
	return p.Sets[inst.Arg].FirstBytes(p.Mode)
}

// Follow returns the bytes at which the code from pc might not fail at once.
func (p *Program) Follow(pc int32) char.ByteSet {
	fuel := maxFollowed
	return p.follow(pc, &fuel)
}

func (p *Program) follow(pc int32, fuel *int) (bytes char.ByteSet) {
	for *fuel--; *fuel >= 0; *fuel-- {
		inst := &p.Insts[pc]
		pc++
		switch inst.Op {
		case Char, Set:
			return bytes.Union(p.firstBytes(inst))
		case Assert:
			if a := char.Assertion(inst.Arg); a.IsEnd() || a == char.LineEnd {
				if a.Sees() != char.Other {
					bytes.Add('\n')
				}
				return bytes
			}
		case Save, Copy, Balance:
		case Jump:
			pc = inst.To
		case Split, Star, Lazy:
			bytes, pc = bytes.Union(p.follow(inst.To, fuel)), inst.Else
		case Switch:
			for _, k := range p.Cases[inst.Arg][:min(len(p.Cases[inst.Arg]), maxFollowed)] {
				bytes = bytes.Union(p.follow(k.To, fuel))
			}
			return bytes
		case Enter:
			if Use(inst.Arg) != Atomic {
				pc = inst.Else
			}
		default:
			return char.AllBytes
		}
	}
	return char.AllBytes
}

// Accepts reports whether the code from pc cannot fail to end a match.
func (p *Program) Accepts(pc int32) bool {
	for range maxFollowed {
		switch inst := &p.Insts[pc]; inst.Op {
		case Save:
			pc++
		case Jump:
			pc = inst.To
		default:
			return inst.Op == Match || inst.Op == Leave
		}
	}
	return false
}

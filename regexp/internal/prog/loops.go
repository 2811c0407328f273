package prog

import (
	"math/bits"
	"unicode/utf8"

	"github.com/lpcregexp/lpcregexp/regexp/internal/char"
	"github.com/lpcregexp/lpcregexp/regexp/internal/work"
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
		loop, atom, exit, fuel := &p.Loops[inst.Arg], &p.Insts[pc+1], int32(pc+3), maxFollowed
		loop.Bytes, loop.Wide = p.narrow(atom)
		if loop.Wide && atom.Op == Set && p.Sets[atom.Arg].HasAllWide() {
			loop.Bytes, loop.Wide = loop.Bytes.Union(char.HighBytes), false
		}
		loop.Stop = onlyByte(loop.Bytes.Complement())
		loop.Follow = p.follow(exit, &fuel)
		loop.Possessive = p.accepts(exit) || loop.Follow.Intersection(p.firstBytes(atom)) == char.ByteSet{}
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

// narrow returns the characters of one byte that a Char or Set takes, and
// whether it takes any others.
func (p *Program) narrow(inst *Inst) (narrow char.ByteSet, wide bool) {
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

// follow returns the bytes at which the code from pc might not fail at once.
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

// accepts reports whether the code from pc cannot fail to end a match.
func (p *Program) accepts(pc int32) bool {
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

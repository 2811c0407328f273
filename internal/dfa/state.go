package dfa

import (
	"encoding/binary"
	"slices"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/nfa"
	"github.com/lpcregexp/lpcregexp/internal/reuse"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// A state is all that the Pike VM would know between two characters,
// packed into a string so that it can be a map key:
//
//	1 byte    the Side that the last character is
//	1 byte    the flags mayStart and renumbered
//	4 bytes   the pattern that matched just before the last character, or -1
//	4 bytes   for each thread, its pc, in order of preference
//
// Under POSIX, threads with the same start and pattern are equally preferred.
// Such a rank is sorted, and endOfRank follows it.
type state string

const (
	headerSize       = 6
	endOfRank  int32 = -1
)

const (
	mayStart   = 1 << iota // new matches may still start
	renumbered             // see track.go
)

func appendHeader(dst []byte, side char.Side, starting bool, pattern int32) []byte {
	dst = append(dst, byte(side), 0)
	if starting {
		dst[len(dst)-1] = mayStart
	}
	return appendNumber(dst, pattern)
}

func startState(side char.Side) state { return state(appendHeader(nil, side, true, -1)) }

// everywhereState returns the state that has a thread at every instruction, all in one rank.
func everywhereState(n *nfa.NFA, side char.Side) state {
	packed := appendHeader(make([]byte, 0, headerSize+4*len(n.States)+4), side, false, -1)
	for pc := range int32(len(n.States)) {
		packed = appendNumber(packed, pc)
	}
	return state(appendNumber(packed, endOfRank))
}

func appendNumber(dst []byte, n int32) []byte {
	return binary.LittleEndian.AppendUint32(dst, uint32(n))
}

func (s state) side() char.Side { return char.Side(s[0]) }
func (s state) starting() bool  { return s[1]&mayStart != 0 }
func (s state) pattern() int32  { return s.number(2) }

func (s state) number(offset int) int32 {
	return int32(binary.LittleEndian.Uint32([]byte(s[offset : offset+4])))
}

// idle reports whether the search has nothing in hand, as at its start.
func (s state) idle() bool { return len(s) == headerSize && s.starting() }

func (s state) flags() (flags int32) {
	if s.pattern() >= 0 {
		flags |= special | matched
	}
	if len(s) == headerSize && !s.starting() {
		flags |= special | dead
	}
	if s[1]&renumbered != 0 {
		flags |= special | moved
	}
	return flags
}

// sideSeen merges the sides that the program cannot tell apart, which would
// otherwise multiply the states.
func sideSeen(n *nfa.NFA, side char.Side) char.Side {
	if n.Sees[side] {
		return side
	}
	return char.Other
}

// A Builder is the scratch space for working out states. Its zero value is ready to use.
type Builder struct {
	nfa           *nfa.NFA
	c             rune
	before, after char.Side
	orAfter       []char.Side // what else after may be, if the text has not arrived yet
	pattern       int32
	threads       []int32
	stack         []int32
	seen          reuse.Marks
	packed        []byte
	starts        []int64 // for the copy of a Tracker's starts that finding its horizon changes
	unpaid        [2]int  // see StartText
}

// Release lets go of scratch space past so many bytes.
func (b *Builder) Release(keep int) {
	if b.seen.Size() > keep { // the rest is bounded by the program's size too
		*b = Builder{}
	}
}

// successor returns the state of d that follows s on a character of the column.
func (b *Builder) successor(d *DFA, s state, column int32, meter *work.Meter) (state, bool) {
	side := char.Edge + char.Side(column)
	if column == finalNewlineColumn {
		side = char.FinalNewline
	} else if column >= firstClass {
		side = sideSeen(d.nfa, d.nfa.Mode.Side(d.samples[column]))
	}
	b.begin(d.nfa, s, d.samples[column], side)
	if d.kind == Tracking {
		return state(b.track(s, meter)), meter.Err() == nil
	}
	b.advance(s, meter)

	starting := s.starting() && b.pattern < 0 && !d.nfa.Anchored && b.c != char.None
	if !starting && len(b.threads) == 0 {
		side = char.Other
	}
	return state(b.pack(side, starting, meter)), meter.Err() == nil
}

// begin prepares to take the character c, which is the given side, from the state s.
func (b *Builder) begin(n *nfa.NFA, s state, c rune, side char.Side) {
	b.nfa = n
	b.c = c
	b.pattern = -1
	b.threads = b.threads[:0]
	b.orAfter = nil
	b.before, b.after = s.side(), side
	if n.Backward {
		b.before, b.after = b.after, b.before
	}
	b.seen.Reset(len(n.States))
}

// pack returns the bytes of the new state, which are valid until the next call.
func (b *Builder) pack(side char.Side, starting bool, meter *work.Meter) []byte {
	b.packed = appendHeader(b.packed[:0], side, starting, b.pattern)
	for _, pc := range b.threads {
		b.packed = appendNumber(b.packed, pc)
	}
	b.nfa = nil
	meter.Spend(64 + len(b.threads))
	return b.packed
}

// advance follows the threads of s and then the new ones, until one matches.
// With LongestPattern, the patterns all form one rank.
func (b *Builder) advance(s state, meter *work.Meter) {
	rank := 0 // where the present rank starts in b.threads
	closeRank := func() {
		if b.nfa.Longest && len(b.threads) > rank {
			slices.Sort(b.threads[rank:])
			b.threads = append(b.threads, endOfRank)
			rank = len(b.threads)
		}
	}
	for offset := headerSize; offset < len(s); offset += 4 {
		pc := s.number(offset)
		if pc == endOfRank {
			closeRank()
		} else {
			b.follow(pc, meter)
		}
		if b.pattern >= 0 && (pc == endOfRank || !b.nfa.Longest) {
			return
		}
	}
	if !s.starting() {
		return
	}
	for _, entry := range b.nfa.Entries {
		b.follow(entry, meter)
		if !b.nfa.LongestPattern {
			closeRank()
			if b.pattern >= 0 {
				return
			}
		}
	}
	closeRank()
}

// follow takes every path from pc that uses no character, in order, and keeps
// those that then take b.c.
func (b *Builder) follow(pc int32, meter *work.Meter) {
	b.stack = append(b.stack[:0], pc)
	for len(b.stack) > 0 && meter.Spend(2) {
		pc = b.stack[len(b.stack)-1]
		b.stack = b.stack[:len(b.stack)-1]
		if !b.seen.Add(pc) {
			continue
		}
		switch inst := &b.nfa.States[pc]; inst.Op {
		case nfa.Char, nfa.Set:
			if b.c == notArrived {
				b.threads = append(b.threads, undecided)
			} else if b.nfa.Takes(inst, b.c) {
				b.threads = append(b.threads, pc+1)
			}
		case nfa.Assert:
			if a := char.Assertion(inst.Arg); b.isUndecided(a) {
				b.threads = append(b.threads, undecided)
			} else if a.Holds(b.before, b.after) {
				b.stack = append(b.stack, pc+1)
			}
		case nfa.Save:
			b.stack = append(b.stack, pc+1)
		case nfa.Jump:
			b.stack = append(b.stack, inst.To)
		case nfa.Switch:
			if b.c == notArrived {
				b.threads = append(b.threads, undecided)
			} else if target, ok := b.nfa.Target(inst, b.c); ok {
				b.stack = append(b.stack, target)
			}
		case nfa.Split:
			b.stack = append(b.stack, inst.Else, inst.To)
		case nfa.Match:
			b.pattern = inst.Arg
			if !b.nfa.Longest {
				return
			}
		}
	}
}

package prog

import (
	"slices"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// This file works out the bytes that can come next at each choice, so that the
// backtracker need not try a way that would fail on its first byte.

// maxFollowed is the most instructions that are read for one answer, which keeps
// compiling linear. Past that, any byte is taken to be possible.
const maxFollowed = 32

// An Ambiguity says how a loop with no bound can share its bytes with another loop, which gives an attempt many ways to fail.
type Ambiguity uint8

const (
	Unambiguous   Ambiguity = iota
	AdjacentLoops           // as in \w+\s*\w+, where the ways grow with the square of a word's length
	NestedLoops             // as in (\w+\s*)+, where they double with each letter
)

// analyze fills in the Loops and Choices of a finished program, and what is known of it as a whole.
func (p *Program) analyze(meter *work.Meter) {
	leading := len(p.Entries) == 1 && p.Needs&BackRefs == 0
	unset := p.Slots - 2
	for pc := int32(0); int(pc) < len(p.Insts) && meter.Spend(1); pc++ {
		inst := &p.Insts[pc]
		switch inst.Op {
		case Greedy, Lazy:
			p.analyzeLoop(inst, pc, leading)
			meter.Spend(2 * maxFollowed)
		case Split:
			choice := &p.Choices[inst.Arg]
			var other char.ByteSet
			if p.first(&choice.First, inst.To) {
				p.first(&other, inst.Else)
				choice.Exclusive = !choice.First.Intersects(&other)
			}
			p.Backtracks = true // even an Exclusive choice needs a frame at the end of the text
			meter.Spend(2 * maxFollowed)
		case Atomic, Look, NegativeLook:
			p.Backtracks = true
		case SaveNoUndo:
			unset--
			continue
		case Assert:
			switch a := char.Assertion(inst.Arg); {
			case !leading:
			case a == char.LineStart || a == char.PerlLineStart:
				p.Starts = AtLineStarts
			case a.FailsWithinWord() && p.Starts == Anywhere:
				p.Starts = NotWithinWords
			}
		}
		leading = leading && (inst.Op.IsAssert() || inst.Op == Peek)
	}
	p.SetsEverySlot = unset == 0
	p.link(meter)
	for i := 0; i < len(p.Entries) && len(p.Entries) > 1 && meter.Spend(maxFollowed); i++ {
		p.Choices = append(p.Choices, Choice{})
		p.first(&p.Choices[len(p.Choices)-1].First, p.Entries[i])
	}
}

// analyzeLoop fills in the Loop of the instruction at pc.
func (p *Program) analyzeLoop(inst *Inst, pc int32, leading bool) {
	loop := &p.Loops[inst.Arg]
	f := follower{Program: p, bytes: &loop.Follow}
	needsByte := f.start(pc+1, pc)
	accepts := !needsByte && p.accepts(pc+1)
	loop.analyze(p.Mode, accepts)
	if loop.Max == syntax.Unbounded {
		p.ScansRuns = p.ScansRuns || loop.Stop != ManyBytes
		loop.Ambiguity = f.ambiguity
	}
	mayFail := !accepts || loop.Min > 1 // once it has taken a character
	inst.Loop = loop
	loop.Leading = leading && !p.Anchored && mayFail
	if loop.Possessive && needsByte {
		inst.Op = Greedy // it can end in only one place, lazy or not
	}
	if inst.Op == Lazy || !loop.Possessive {
		loop.FollowRef = p.refAt(pc + 1)
		p.Backtracks = true
		if text := p.textAt(pc + 1); text != "" {
			at, _ := char.RarestByte(text[:min(len(text), 16)])
			loop.FollowByte = int16(text[at])
			loop.FollowAt = uint8(at)
		}
	}
	recent := p.Loops[max(inst.Arg-8, 0):inst.Arg]
	if !loop.Set.Shared() && !slices.ContainsFunc(recent, func(l Loop) bool { return l.Set == loop.Set }) {
		p.setBytes = min(p.setBytes+int32(len(loop.Table)), 1<<30)
	}
}

// link ties each instruction to the next.
func (p *Program) link(meter *work.Meter) {
	insts := p.Insts
	for pc := len(insts) - 1; pc >= 0 && (pc%CountSteps != 0 || meter.Spend(CountSteps)); pc-- {
		inst := &insts[pc]
		to := pc + 1
		inst.PC = int32(pc)
		if inst.Op == Match {
			continue
		} else if inst.Op == Jump || inst.Op == Split {
			to = int(inst.To)
		}
		next := &insts[to]
		if next.Op == Jump && next.Next != nil {
			next = next.Next
		}
		inst.Next = next
	}
}

// first adds the bytes at which the code from pc might not fail at once to an empty set. If
// that code might do without a byte, it adds them all and reports false.
func (p *Program) first(bytes *char.ByteSet, pc int32) (needsByte bool) {
	f := follower{Program: p, bytes: bytes}
	return f.start(pc, noLoop)
}

type follower struct {
	*Program
	bytes *char.ByteSet
	fuel  int

	ambiguity Ambiguity // between the code and the loop that it follows
}

const noLoop = -1

func (f *follower) start(pc, after int32) (needsByte bool) {
	f.fuel = maxFollowed
	needsByte = f.follow(pc, after)
	if !needsByte {
		*f.bytes = char.AllBytes
	}
	return needsByte
}

// follow adds the bytes that the code from pc can take first. It reports false
// if that code might do without one. If the code comes straight after a loop, after is that
// loop's pc, and follow also sets f.ambiguity. Otherwise after is noLoop.
func (f *follower) follow(pc, after int32) bool {
	for f.fuel--; f.fuel >= 0; f.fuel-- {
		if pc <= after {
			f.checkNextRound(pc, after)
			after = noLoop
		}
		inst := &f.Insts[pc]
		pc++
		switch inst.Op {
		case Byte:
			f.bytes.Add(byte(inst.Arg))
			return true
		case Text, Balance:
			f.bytes.Add(inst.Text[0])
			return true
		case Folded:
			c, _ := f.Mode.First(inst.Text)
			return f.add(f.Mode.Folding(true).FirstBytes(c))
		case Set:
			return f.add(f.Sets[inst.Arg].FirstBytes(f.Mode))
		case Switch:
			return f.addCases(inst)
		case Greedy, Lazy:
			loop := &f.Loops[inst.Arg]
			first := loop.Set.FirstBytes(f.Mode)
			f.add(first)
			if after != noLoop && loop.Max == syntax.Unbounded && first == f.loopBytes(after) {
				f.ambiguity = max(f.ambiguity, AdjacentLoops)
			}
			if loop.Min > 0 {
				return true
			}
		case Assert, End:
			if a := char.Assertion(inst.Arg); a.IsEnd() || a == char.LineEnd {
				if a.Sees() != char.Other {
					f.bytes.Add('\n')
				}
				return true
			}
			// An assertion such as \b fails at most of the places where the loop could end, so what follows it is not ambiguous.
			after = noLoop
		case Start, Count, Save, SaveNoUndo, Copy, Peek:
		case Jump, Look, NegativeLook:
			pc = inst.To
		case Atomic:
			pc = inst.Arg
		case Split:
			if !f.follow(inst.To, after) {
				return false
			}
			pc = inst.Else
		default:
			return false
		}
	}
	return false
}

// checkNextRound is called when the code after an inner loop jumps back to pc, to begin another round of an outer loop.
// If that round can start with a byte that the inner loop takes, the two are NestedLoops. The inner loop is at after.
func (f *follower) checkNextRound(pc, after int32) {
	var next char.ByteSet
	inner := f.loopBytes(after)
	if f.first(&next, pc) && next.Intersects(&inner) {
		f.ambiguity = NestedLoops
	}
}

// loopBytes returns the first bytes of the characters that the loop at pc takes.
func (f *follower) loopBytes(pc int32) char.ByteSet {
	return f.Loops[f.Insts[pc].Arg].Set.FirstBytes(f.Mode)
}

func (f *follower) add(bytes char.ByteSet) bool {
	f.bytes.AddAll(bytes)
	return true
}

func (f *follower) addCases(inst *Inst) bool {
	cases := f.Cases[inst.Arg].List
	f.fuel -= len(cases) / 4
	if f.fuel < 0 {
		return false
	}
	for _, k := range cases {
		f.add(f.Mode.Folding(inst.Fold).FirstBytes(k.Key))
	}
	return true
}

// accepts reports whether the code from pc cannot fail to end a match.
func (p *Program) accepts(pc int32) bool {
	for range maxFollowed {
		switch inst := &p.Insts[pc]; inst.Op {
		case Save, SaveNoUndo, Count:
			pc++
		case Jump:
			pc = inst.To
		default:
			return inst.Op == Match || inst.Op == Leave
		}
	}
	return false
}

// StartsWithTrie reports whether the first thing that the program tries is a Switch.
func (p *Program) StartsWithTrie() bool {
	inst := &p.Insts[0]
	for range maxFollowed {
		if !inst.Op.IsAssert() && inst.Op != Save && inst.Op != SaveNoUndo && inst.Op != Split {
			break
		}
		inst = inst.Next
	}
	return inst.Op == Switch
}

// textAt returns the text that the code from pc starts by taking, or "".
func (p *Program) textAt(pc int32) string {
	for end := pc + maxFollowed; pc < end && (p.Insts[pc].Op == Save || p.Insts[pc].Op == SaveNoUndo); {
		pc++
	}
	if p.Insts[pc].Op != Text {
		return ""
	}
	return p.Insts[pc].Text
}

// refAt returns the group whose very text the code from pc starts by taking again, or 0.
// The code before that may close groups, if they are others.
func (p *Program) refAt(pc int32) (group int32) {
	end := pc
	for end < pc+maxFollowed && (p.Insts[end].Op == Save || p.Insts[end].Op == Copy) {
		end++
	}
	ref := &p.Insts[end]
	if ref.Op != BackRef || ref.Fold || ref.Negated || slices.ContainsFunc(p.Insts[pc:end], func(inst Inst) bool { return inst.Arg/2 == ref.Arg }) {
		return 0
	}
	return ref.Arg
}

package dfa

import (
	"slices"
	"unsafe"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/literal"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// A packed is a whole DFA of a few states, for deciding lines. It is the form
// known as a shift DFA. One word holds what a character does to every state, and
// a state is the shift that picks its part. So the next load never waits for the
// last one, and a byte takes about one cycle in place of five. Without it, the benchmarks
// Filter/few-states and Match/few-states in tests/speed take 3.5 to 4 times as long.
type packed struct {
	*Alphabet
	byByte   [256]uint64
	byColumn []uint64
	idle     uint64 // a bit at each state that has no attempt under way
}

// The first three states are never left.
const (
	stateBits  = 6
	packedNo   = 0
	packedYes  = stateBits
	mustDecode = 2 * stateBits // it has met a byte that does not decide its column
	firstState = 3 * stateBits
	maxPacked  = (64 - firstState) / stateBits

	// Past these, a program has too many states to be worth exploring.
	maxPackedColumns = 24
	maxPackedStates  = 48
)

// pack works out every state of a forward DFA. It returns nil if they are too many.
func (d *DFA) pack(meter *work.Meter) *packed {
	if d.stride > maxPackedColumns || d.nfa.Backward || len(d.nfa.States) > maxPackedStates {
		return nil
	}
	var b Builder
	p := &packed{Alphabet: d.Alphabet, byColumn: make([]uint64, d.stride)}
	states := []state{startState(sideSeen(d.nfa, char.Edge))}
	for i := 0; i < len(states); i++ {
		if states[i].idle() {
			p.idle |= 1 << (firstState + stateBits*i)
		}
		for column := range d.stride {
			next, ok := b.successor(d, states[i], column, meter)
			if !ok || len(states) > maxPacked {
				return nil
			}
			to := packedYes
			if flags := next.flags(); flags&matched == 0 && (flags&dead != 0 || d.samples[column] == char.None) {
				to = packedNo
			} else if flags&matched == 0 {
				if !slices.Contains(states, next) {
					states = append(states, next)
				}
				to = firstState + stateBits*slices.Index(states, next)
			}
			if column == wideColumn {
				to = mustDecode
			}
			p.byColumn[column] |= uint64(to) << (firstState + stateBits*i)
		}
	}
	if len(states) > maxPacked {
		return nil
	}
	for column := range p.byColumn {
		p.byColumn[column] |= packedYes<<packedYes | mustDecode<<mustDecode
	}
	for c, column := range d.byByte {
		p.byByte[c] = p.byColumn[column]
	}
	return p
}

// diesAtOnce looks at the first byte, which is all that most lines get from an
// anchored pattern.
func (p *packed) diesAtOnce(line string) bool {
	return line != "" && p.byByte[line[0]]>>firstState&63 == packedNo
}

// run returns the state after a text. It stops early at packedNo, packedYes or mustDecode.
func (p *packed) run(state uint64, text string) uint64 {
	moves := &p.byByte
	for ; len(text) >= 8 && state&63 >= firstState; text = text[8:] {
		state = moves[text[1]] >> (moves[text[0]] >> (state & 63) & 63)
		state = moves[text[3]] >> (moves[text[2]] >> (state & 63) & 63)
		state = moves[text[5]] >> (moves[text[4]] >> (state & 63) & 63)
		state = moves[text[7]] >> (moves[text[6]] >> (state & 63) & 63)
	}
	if state&63 >= firstState {
		for i := range len(text) {
			state = moves[text[i]] >> (state & 63)
		}
	}
	return state & 63
}

// packedBytesPerSkip is how many bytes a packed DFA reads in the time that it takes to ask the prefilter.
const packedBytesPerSkip = 48

// runSkipping is run for a whole line, of which it reads only the parts where a match might start.
// If the prefilter skips little, it is asked half as often each time.
func (p *packed) runSkipping(line string, pre *literal.Prefilter, meter *work.Meter) uint64 {
	state := uint64(firstState)
	for pos, chunk := 0, minChunk; pos < len(line) && state >= firstState; chunk *= 2 {
		if p.idle>>state&1 != 0 {
			start, _ := pre.Skip(line, pos, meter)
			if start > len(line) {
				return packedNo
			}
			if start-pos >= packedBytesPerSkip {
				chunk = minChunk
			}
			pos = max(pos, start-1) // the state must know what lies before the start
		}
		end := min(len(line), pos+chunk)
		state = p.run(state, line[pos:end])
		pos = end
	}
	return state
}

// verdict says whether a line matches, given the state that run has reached on it.
func (p *packed) verdict(state uint64, line string) work.Verdict {
	if state == mustDecode {
		state = p.decode(line)
	}
	return work.Verdict(p.byColumn[edgeColumn] >> (state & 63) & 63 / packedYes)
}

// decode returns the state at the end of a line, going by characters.
func (p *packed) decode(line string) uint64 {
	state := uint64(firstState)
	for line != "" && state&63 >= firstState {
		column := int32(p.Alphabet.byByte[line[0]])
		width := 1
		if column == wideColumn && startsWithThreeBytes(line) { // spared the call
			column, width = p.column(threeBytes(line)), 3
		} else if column == wideColumn {
			column, width = p.first(line)
		}
		state, line = p.byColumn[column]>>(state&63), line[width:]
	}
	return state
}

// keep narrows picks, which are indices of lines, to the lines that match.
func (p *packed) keep(lines []string, picks []uint16) []uint16 {
	kept := 0
	for _, i := range picks {
		if line := lines[i]; !p.diesAtOnce(line) {
			picks[kept] = i
			kept += int(p.verdict(p.run(firstState, line), line))
		}
	}
	return picks[:kept]
}

// size returns about how many bytes it takes.
func (p *packed) size() int { return int(unsafe.Sizeof(*p)) + 8*len(p.byColumn) }

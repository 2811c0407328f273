package backtrack

import "github.com/lpcregexp/lpcregexp/internal/prog"

// This file is Lua's %b. Where an opener is closed depends only on its position,
// so under the memo its word notes that, for every opener that a scan passes.
// The lowest bit says that it is known. The rest is the length up to and with the
// closer, or 0 if there is none.

// balance takes an opener and all up to the closer that balances it.
func (m *Matcher) balance(inst *prog.Inst, pos int) (end int, ok bool) {
	text, opener, closer := m.text.S, byte(inst.To>>8), byte(inst.To)
	if pos == len(text) || text[pos] != opener {
		return pos, false
	}
	if m.remembering {
		return m.balanceOnce(inst.Arg, pos, opener, closer)
	}
	depth := 1
	for end = pos + 1; end < len(text) && depth > 0 && m.meter.Spend(1); end++ {
		switch text[end] {
		case closer:
			depth--
		case opener:
			depth++
		}
	}
	return end, depth == 0
}

// balanceOnce is balance under the memo. While an opener waits for its closer,
// its word holds the distance back to the one that waits before it.
func (m *Matcher) balanceOnce(choice int32, pos int, opener, closer byte) (end int, ok bool) {
	text, waiting, depth := m.text.S, pos, 0
	settle := func(length int) {
		word, _ := m.word(choice, waiting)
		waiting, depth = waiting-int(*word>>1), depth-1
		*word = uint32(length)<<1 | 1
	}
	for end = pos; end < len(text) && (depth > 0 || end == pos) && !m.Full && m.meter.Spend(1); end++ {
		if text[end] == closer && depth > 0 {
			settle(end + 1 - waiting)
		} else if text[end] == opener {
			word, _ := m.word(choice, end)
			if *word == 1 {
				break // it is never closed, so neither are those around it
			} else if *word&1 != 0 {
				end += int(*word>>1) - 1
			} else {
				*word, waiting, depth = uint32(end-waiting)<<1, end, depth+1
			}
		}
	}
	ok = depth == 0 && end > pos && !m.Full
	for depth > 0 && m.meter.Spend(1) {
		settle(0)
	}
	return end, ok
}

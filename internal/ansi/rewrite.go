package ansi

import (
	"cmp"
	"slices"
	"strings"
)

// An Edit puts Text in place of the bytes of a line from Start to End.
type Edit struct {
	Start, End int
	Text       string
}

// A rewriter goes through a line once.
type rewriter struct {
	line  string
	pos   int
	style style // at pos
	out   []byte
	solid int // the length of out, less any broken sequences at its end
}

// Rewrite makes the edits, and keeps the style of all that is outside them.
func Rewrite(line string, edits []Edit) string {
	if edits = winners(len(line), edits); len(edits) == 0 {
		return line
	}
	r := rewriter{line: line, out: make([]byte, 0, len(line)+len(edits[0].Text)+16)}
	for _, e := range edits {
		r.advance(e.Start, true)
		for r.pos < e.End && line[r.pos] == esc && r.sequence() { // up to the first character replaced
		}
		r.insert(e.Text)
		r.advance(e.End, false)
		r.out = r.out[:r.solid]
	}
	return string(append(r.out, line[r.pos:]...))
}

// advance goes on to end, or past the sequence that it lies in. It copies the
// sequences, and perhaps the text.
func (r *rewriter) advance(end int, withText bool) {
	for r.pos < end {
		text, _, _ := strings.Cut(r.line[r.pos:end], "\x1b")
		if r.pos += len(text); text != "" && withText {
			r.out = append(r.out, text...)
			r.solid = len(r.out)
		} else if text != "" {
			r.out = r.out[:r.solid]
		} else if !r.sequence() {
			return
		}
	}
}

// sequence copies the one at pos, unless the line's end cuts it off: that must stay last.
func (r *rewriter) sequence() (copied bool) {
	n, whole := sequenceLen(r.line[r.pos:])
	if !whole && r.pos+n == len(r.line) {
		return false
	}
	sequence := r.line[r.pos : r.pos+n]
	if r.out, r.pos = append(r.out, sequence...), r.pos+n; whole {
		r.style.obey(sequence)
		r.solid = len(r.out)
	}
	return true
}

// insert adds new text, and then undoes what that has done to the style. A broken
// sequence could take in what follows it, so none is kept in the text or just before it.
func (r *rewriter) insert(text string) {
	var offs []int
	for r.out = r.out[:r.solid]; text != ""; {
		plain, _, _ := strings.Cut(text, "\x1b")
		n, whole := len(plain), true
		if n == 0 {
			n, whole = sequenceLen(text)
		}
		if whole {
			r.out = append(r.out, text[:n]...)
			eachSetting(text[:n], func(_ int, s setting) {
				if !slices.Contains(offs, s.off) {
					offs = append(offs, s.off)
				}
			})
		}
		text = text[n:]
	}
	r.out = r.style.restore(r.out, offs)
	r.solid = len(r.out)
}

// winners returns, in the order of the line, the edits that lie within it and overlap
// no winner that is earlier in the list.
func winners(length int, edits []Edit) (won []Edit) {
	// Two edits overlap if one starts inside the other, or they replace the same first byte.
	// A Fenwick tree counts the winners that start at or before each place.
	const replaced, inside = 1, 2
	marks, starts := make([]uint8, length+1), make([]int32, length+2)
	startsUpTo := func(pos int) (n int32) {
		for i := pos + 1; i > 0; i &= i - 1 {
			n += starts[i]
		}
		return n
	}
	for _, e := range edits {
		switch {
		case e.Start < 0 || e.End < e.Start || e.End > length || marks[e.Start] == inside:
			continue
		case e.Start < e.End && (marks[e.Start] == replaced || startsUpTo(e.End-1) > startsUpTo(e.Start)):
			continue
		case e.Start < e.End:
			marks[e.Start] = replaced
		}
		for i := e.Start + 1; i < e.End; i++ {
			marks[i] = inside
		}
		for i := e.Start + 1; i < len(starts); i += i & -i {
			starts[i]++
		}
		won = append(won, e)
	}
	slices.SortStableFunc(won, func(a, b Edit) int { return cmp.Or(a.Start-b.Start, a.End-b.End) })
	return won
}

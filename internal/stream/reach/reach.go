// Package reach lets a stream skip most of a large write, by showing that no match attempt
// that starts more than a few characters from the end can still be under way there.
package reach

import (
	"strings"
	"unicode/utf8"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// A Reach bounds how much text an attempt to match can take, whether it succeeds or not. The
// pattern [a-z]+=\d{3} takes any number of letters, up to four other characters, and never a space.
// Characters are known by their first bytes.
type Reach struct {
	mode    char.Mode
	all     char.ByteSet // the characters that it can take at all
	looping char.ByteSet // those that it can take any number of
	others  int          // the most that it can take outside of the loops that have no bound
}

// maxOthers keeps the sums within an int. No pattern that compiles comes near it.
const maxOthers = 1 << 30

// Of works out the Reach of a tree that has no lookaround and no back-references. It
// returns nil if the work is stopped.
func Of(tree *syntax.Tree, meter *work.Meter) *Reach {
	r := &Reach{mode: tree.Mode}
	r.others = r.add(tree.Root, false, meter)
	if meter.Err() != nil {
		return nil
	}
	return r
}

// add notes the characters of n, and returns how many it can take outside of loops.
func (r *Reach) add(n *syntax.Node, inLoop bool, meter *work.Meter) (count int) {
	note := func(first char.ByteSet) {
		r.all.AddAll(first)
		if inLoop {
			r.looping.AddAll(first)
		} else {
			count++
		}
	}
	switch {
	case !meter.Spend(8 + len(n.Text)):
	case n.Kind == syntax.Set:
		note(n.Set.FirstBytes(r.mode))
	case n.Kind == syntax.Literal:
		for text := n.Text; text != ""; {
			c, width := r.mode.First(text)
			note(r.mode.Folding(n.Fold).FirstBytes(c))
			text = text[width:]
		}
	case n.Kind == syntax.Repeat:
		each := r.add(n.Subs[0], inLoop || n.Max == syntax.Unbounded, meter)
		return int(min(int64(each)*int64(max(n.Max, 0)), maxOthers))
	default:
		for _, sub := range n.Subs {
			if own := r.add(sub, inLoop, meter); n.Kind == syntax.Alternate {
				count = max(count, own)
			} else {
				count = min(count, maxOthers-own) + own
			}
		}
	}
	return count
}

// Bound returns an offset such that no attempt that starts before it can get to the end of the text, or
// to a line feed that ends it. It looks back only as far as floor, and reports false if that shows nothing.
func (r *Reach) Bound(text string, floor int, meter *work.Meter) (bound int, ok bool) {
	if r.looping == char.AllBytes {
		return 0, false
	}
	pos := len(strings.TrimSuffix(text, "\n")) - 1
	left := r.others
	for ; pos >= floor; pos-- {
		if b := text[pos]; !r.looping.Has(b) && (r.mode.Bytes || utf8.RuneStart(b)) {
			left--
			if left < 0 || !r.all.Has(b) {
				break
			}
		}
	}
	meter.Spend((len(text) - pos) / 2)
	return r.mode.Align(text, pos+1), pos >= floor
}

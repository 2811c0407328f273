package required

import (
	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
)

// An edge is one end of a match.
type edge bool

const (
	start edge = false
	end   edge = true
)

// addEdge adds the bytes that a match of n can have at one edge, unless it is empty. It may add others too.
func (r *Reader) addEdge(bytes *char.ByteSet, n *syntax.Node, at edge) {
	switch {
	case n.Kind == syntax.Literal && !n.Fold && at == start:
		bytes.Add(n.Text[0])
	case n.Kind == syntax.Literal && !n.Fold:
		bytes.Add(n.Text[len(n.Text)-1])
	case n.Kind == syntax.Literal && at == start:
		c, _ := r.Mode.First(n.Text)
		bytes.AddAll(r.Mode.Folding(true).FirstBytes(c))
	case n.Kind == syntax.Literal:
		c, _ := r.Mode.Last(n.Text)
		bytes.AddAll(r.lastBytes(r.Mode.Folding(true).SetOf(c)))
	case n.Kind == syntax.Set && at == start:
		bytes.AddAll(n.Set.FirstBytes(r.Mode))
	case n.Kind == syntax.Set:
		bytes.AddAll(r.lastBytes(n.Set))
	case n.Kind == syntax.BackRef:
		*bytes = char.AllBytes
	case n.Length.Max > 0:
		for i := 0; i < len(n.Subs) && r.Meter.Spend(stepsPerNode); i++ {
			sub := n.Subs[i]
			if at == end {
				sub = n.Subs[len(n.Subs)-1-i]
			}
			r.addEdge(bytes, sub, at)
			if n.Kind == syntax.Concat && !sub.Nullable() {
				break
			}
		}
	}
}

// lastBytes returns the bytes that a member of a set can end with, and some others.
func (r *Reader) lastBytes(set *char.Set) char.ByteSet {
	bytes, wide := set.Narrow(r.Mode)
	if wide {
		bytes.AddAll(char.HighBytes)
	}
	return bytes
}

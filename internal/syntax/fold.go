package syntax

import (
	"strconv"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// Unfold makes t a tree that heeds case, and matches what it did: each letter of
// a literal that ignores case becomes the set of its cases. A program has one
// Mode, so this is how literals of both kinds come to share one.
func (t *Tree) Unfold(meter *work.Meter) {
	t.Mode.Fold = true
	u := unfolder{t, meter, make(map[rune]*Node)}
	u.unfold(t.Root)
	t.Mode.Fold = false
}

type unfolder struct {
	*Tree
	meter *work.Meter
	nodes map[rune]*Node // for each character so far
}

func (u unfolder) unfold(n *Node) {
	for i := 0; i < len(n.Subs) && u.meter.Spend(1); i++ {
		u.unfold(n.Subs[i])
	}
	if n.Kind != Literal || !n.Fold {
		return
	}
	var pieces []*Node
	for text := n.Text; text != "" && u.meter.Spend(8); {
		c, width := u.Mode.First(text)
		pieces, text = append(pieces, u.node(c, text[:width])), text[width:]
	}
	*n = Node{Kind: Concat, Subs: pieces}
	if len(pieces) == 1 {
		*n = *pieces[0]
	}
}

func (u unfolder) node(c rune, text string) *Node {
	switch {
	case u.nodes[c] != nil:
	case u.Mode.NextCase(c) == c:
		u.nodes[c] = &Node{Kind: Literal, Text: text}
	default:
		set := new(char.Set)
		set.Add(c, c)
		u.nodes[c] = &Node{Kind: Set, Text: strconv.Quote(text), Set: set.Finish(u.Mode, false)}
		u.Weight += set.Weight()
	}
	return u.nodes[c]
}

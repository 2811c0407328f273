package syntax

import "github.com/lpcregexp/lpcregexp/internal/work"

// Respell puts what f gives for the text of each Literal in its place, which may be nothing.
func (t *Tree) Respell(f func(string, *work.Meter) string, meter *work.Meter) {
	t.respell(t.Root, f, meter)
}

func (t *Tree) respell(n *Node, f func(string, *work.Meter) string, meter *work.Meter) {
	for i := 0; i < len(n.Subs) && n.Kind != Balanced && meter.Spend(4); i++ {
		t.respell(n.Subs[i], f, meter)
	}
	if n.Kind == Literal {
		n.Text = f(n.Text, meter)
		if n.Text == "" {
			n.Kind = Concat
		}
	}
	n.Length = n.measure(t.Mode)
}

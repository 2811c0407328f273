package literal

import "github.com/lpcregexp/lpcregexp/regexp/internal/syntax"

// MaxText bounds the texts that Required returns, so that a long one does not
// cost its length at each place where it nearly occurs.
const MaxText = 128

// maxAlso is the longest second list that is quicker to check than the pattern.
const maxAlso = 4

// Required returns two lists of texts. Every match of the tree holds a text from
// each, unless it is nil; the first is the more telling. Under folding they are
// spelled in Keys.
func Required(tree syntax.Tree) (texts, also []string) {
	best, second := required(tree.Root)
	if len(second.texts) > maxAlso {
		second.texts = nil
	}
	for _, list := range [][]string{best.texts, second.texts} {
		for i, text := range list {
			if list[i] = text[:tree.Mode.Align(text, min(len(text), MaxText/2))]; tree.Mode.Fold {
				list[i] = string(tree.Mode.AppendKeys(nil, list[i]))
			}
		}
	}
	return best.texts, second.texts
}

// A demand is texts of which a match holds at least one.
type demand struct {
	texts    []string
	shortest int
}

// required returns the two demands of n whose shortest texts are longest.
func required(n *syntax.Node) (best, second demand) {
	switch {
	case n.Kind == syntax.Literal:
		return demand{[]string{n.Text}, len(n.Text)}, demand{}
	case n.Nullable:
		return demand{}, demand{}
	case n.Kind == syntax.Alternate:
		best.shortest = MaxText
		for _, branch := range n.Subs {
			d, _ := required(branch)
			if d.texts == nil {
				return demand{}, demand{}
			}
			best = demand{append(best.texts, d.texts...), min(best.shortest, d.shortest)}
		}
		return best, demand{}
	}
	for _, sub := range n.Subs {
		one, other := required(sub)
		for _, d := range [...]demand{one, other} {
			if d.shortest > best.shortest {
				best, second = d, best
			} else if d.shortest > second.shortest {
				second = d
			}
		}
	}
	return best, second
}

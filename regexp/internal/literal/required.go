package literal

import "github.com/lpcregexp/lpcregexp/regexp/internal/syntax"

// MaxText bounds the texts that Required returns, so that a long one does not
// cost its length at each place where it nearly occurs.
const MaxText = 128

// Required returns texts of which every match of the tree holds at least one,
// or nil if there are none. Under folding they are spelled in Keys.
func Required(tree syntax.Tree) []string {
	texts, _ := required(tree.Root)
	for i, text := range texts {
		if text = text[:tree.Mode.Align(text, min(len(text), MaxText/2))]; tree.Mode.Fold {
			text = string(tree.Mode.AppendKeys(nil, text))
		}
		texts[i] = text
	}
	return texts
}

// required prefers the list whose shortest text is longest, and returns that length.
func required(n *syntax.Node) (texts []string, shortest int) {
	switch {
	case n.Kind == syntax.Literal:
		return []string{n.Text}, len(n.Text)
	case n.Nullable:
		return nil, 0
	}
	for i, sub := range n.Subs {
		subTexts, length := required(sub)
		switch {
		case n.Kind != syntax.Alternate:
			if length > shortest {
				texts, shortest = subTexts, length
			}
		case length == 0:
			return nil, 0
		case i == 0:
			texts, shortest = subTexts, length
		default:
			texts, shortest = append(texts, subTexts...), min(shortest, length)
		}
	}
	return texts, shortest
}

package literal

import (
	"slices"

	"github.com/lpcregexp/lpcregexp/internal/syntax"
)

// MaxText bounds the texts that Required returns, so that a long one does not
// cost its length at each place where it nearly occurs.
const MaxText = 128

// A Demand is texts of which every match of a pattern holds at least one.
type Demand struct {
	Texts   []string
	AtStart bool // it does so at the very start of the line

	shortest int // of the texts
}

// worth is how telling the demand is likely to be. One place in a line is far
// fewer than all of them.
func (d *Demand) worth() int {
	if d.AtStart {
		return 2*d.shortest + 3
	}
	return 2 * d.shortest
}

// maxDemands is the most that are worth choosing among.
const maxDemands = 3

// Required returns the most telling demands of a tree, the best first. Under
// folding their texts are spelled in Keys.
func Required(tree syntax.Tree) []Demand {
	demands := required(nil, tree.Root, tree.Root.Anchored())
	for _, d := range demands {
		for i, text := range d.Texts {
			d.Texts[i] = text[:tree.Mode.Align(text, min(len(text), MaxText/2))]
			if tree.Mode.Fold {
				d.Texts[i] = string(tree.Mode.AppendKeys(nil, d.Texts[i]))
			}
		}
	}
	return demands
}

// required adds the demands of n, which may be known to match at the start of the line.
func required(best []Demand, n *syntax.Node, atStart bool) []Demand {
	switch {
	case n.Kind == syntax.Literal:
		return rank(best, Demand{[]string{n.Text}, atStart, min(len(n.Text), MaxText)})
	case n.Nullable:
		return best
	case n.Kind == syntax.Alternate:
		either := Demand{AtStart: true, shortest: MaxText}
		for _, branch := range n.Subs {
			own := required(nil, branch, atStart)
			if own == nil {
				return best
			}
			either = Demand{append(either.Texts, own[0].Texts...), either.AtStart && own[0].AtStart, min(either.shortest, own[0].shortest)}
		}
		return rank(best, either)
	}
	for _, sub := range n.Subs {
		best = required(best, sub, atStart)
		atStart = atStart && (sub.Kind == syntax.Assert || sub.Kind == syntax.Look)
	}
	return best
}

// rank puts d in its place among the best.
func rank(best []Demand, d Demand) []Demand {
	place, worth := len(best), d.worth()
	for place > 0 && best[place-1].worth() < worth {
		place--
	}
	if place == maxDemands {
		return best
	}
	return slices.Insert(best[:min(len(best), maxDemands-1)], place, d)
}

package literal

import (
	"slices"

	"github.com/lpcregexp/lpcregexp/internal/char"
)

// MaxText bounds the texts of a Demand, so that a long one does not cost its
// length at each place where it nearly occurs.
const MaxText = 128

// A Demand is texts of which every match of a pattern holds at least one.
type Demand struct {
	Texts   []string
	AtStart bool // it does so at the very start of the line

	shortest int // of the texts
	fold     bool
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

// Demands returns the most telling demands of a sketch, the best first, and the
// mode in whose Keys their texts are spelled.
func (s *Sketch) Demands() ([]Demand, char.Mode) {
	demands := required(nil, s.items, s.anchored)
	fold := slices.ContainsFunc(demands, func(d Demand) bool { return d.fold })
	mode := char.Mode{Fold: fold, Bytes: fold && s.mode.Bytes} // without folding, bytes are bytes
	for _, d := range demands {
		for i, text := range d.Texts {
			d.Texts[i] = text[:s.mode.Align(text, min(len(text), MaxText/2))]
			if fold {
				d.Texts[i] = string(mode.AppendKeys(nil, d.Texts[i]))
			}
		}
	}
	return demands, mode
}

// required adds the demands of the items, which may be known to start the line.
func required(best []Demand, items []item, atStart bool) []Demand {
	for i := range items {
		switch it := &items[i]; {
		case it.gap:
		case it.text != "":
			best = rank(best, Demand{[]string{it.text}, atStart && i == 0, min(len(it.text), MaxText), it.fold})
		case it.branches != nil:
			if d, ok := either(it.branches, atStart && i == 0); ok {
				best = rank(best, d)
			}
		}
	}
	return best
}

func either(branches [][]item, atStart bool) (all Demand, ok bool) {
	all = Demand{AtStart: true, shortest: MaxText}
	for _, branch := range branches {
		own := required(nil, branch, atStart)
		if own == nil {
			return all, false
		}
		d := own[0]
		all = Demand{append(all.Texts, d.Texts...), all.AtStart && d.AtStart, min(all.shortest, d.shortest), all.fold || d.fold}
	}
	return all, true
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

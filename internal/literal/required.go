package literal

import "slices"

// maxDemanded bounds the texts of a Demand, so that a long one does not cost its
// length at each place where it nearly occurs.
const maxDemanded = 48

// A Place is where in a line a text must be.
type Place uint8

const (
	Anywhere Place = iota
	AtStart
	AtEnd // but for a line feed
)

// A Demand is texts of which every match of a pattern holds at least one.
type Demand struct {
	Texts []string
	Place Place

	shortest int  // of the texts
	blind    bool // some ignore case
	fold     bool // so they are spelled in Unicode's Keys
}

// worth is how telling the demand is likely to be. One place in a line is far
// fewer than all of them.
func (d *Demand) worth() int {
	if d.Place != Anywhere {
		return 2*d.shortest + 3
	}
	return 2 * d.shortest
}

// maxDemands is the most that are worth choosing among.
const maxDemands = 4

// Demands returns the most telling demands of a sketch, the best first.
func (s *Sketch) Demands() []Demand {
	demands := required(s.items, s.anchored, s.endAnchored)
	for k := range demands {
		d := &demands[k]
		d.fold = d.blind && !s.mode.Bytes
		for i, text := range d.Texts {
			if d.Place == AtEnd {
				text = text[s.mode.Align(text, max(len(text)-maxDemanded, 0)):]
			} else {
				text = text[:s.mode.Align(text, min(len(text), maxDemanded))]
			}
			if d.fold {
				text = string(s.mode.Folding(true).AppendKeys(nil, text))
			}
			d.Texts[i] = text
		}
	}
	return demands
}

// required returns the best demands of the items, which may be known to start the line or end it.
func required(items []item, atStart, atEnd bool) (best []Demand) {
	for i := range items {
		first, last := atStart && i == 0, atEnd && i == len(items)-1
		switch it := &items[i]; {
		case it.gap:
		case it.text != "":
			place := Anywhere
			if first {
				place = AtStart
			} else if last {
				place = AtEnd
			}
			best = rank(best, Demand{Texts: []string{it.text}, Place: place, shortest: min(len(it.text), maxDemanded), blind: it.fold})
		case it.branches != nil:
			if d, ok := either(it.branches, first, last); ok {
				best = rank(best, d)
			}
		}
	}
	return best
}

func either(branches [][]item, atStart, atEnd bool) (all Demand, ok bool) {
	for i, branch := range branches {
		own := required(branch, atStart, atEnd)
		if own == nil {
			return all, false
		} else if i == 0 {
			all = own[0]
			continue
		}
		d := own[0]
		if d.Place != all.Place {
			d.Place = Anywhere
		}
		all = Demand{Texts: append(all.Texts, d.Texts...), Place: d.Place, shortest: min(all.shortest, d.shortest), blind: all.blind || d.blind}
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

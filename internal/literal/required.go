package literal

import "slices"

// MaxRequiredText bounds the texts of a Demand, so that a long one does not cost its
// length at each place where it nearly occurs.
const MaxRequiredText = 48

// A Place is where in a line a text must be.
type Place uint8

const (
	Anywhere Place = iota
	AtStart
	AtEnd // but for a line feed
)

// A Requirement is texts of which every match of a pattern holds at least one.
type Requirement struct {
	Texts []string
	Place Place

	shortest    int  // of the texts
	IgnoresCase bool // some ignore case
	Fold        bool // so they are spelled in Unicode's Keys
}

// worth is how telling the demand is likely to be. One place in a line is far
// fewer than all of them.
func (d *Requirement) worth() int {
	if d.Place != Anywhere {
		return 2*d.shortest + 3
	}
	return 2 * d.shortest
}

// maxRequirements is the most that are worth choosing among.
const maxRequirements = 4

// Requirements returns the most telling requirements of a summary, the best first.
func (s *Summary) Requirements() []Requirement {
	requirements := required(s.items, s.anchored, s.endAnchored)
	for k := range requirements {
		d := &requirements[k]
		d.Fold = d.IgnoresCase && !s.mode.Bytes
		for i, text := range d.Texts {
			if d.Place == AtEnd {
				text = text[s.mode.Align(text, max(len(text)-MaxRequiredText, 0)):]
			} else {
				text = text[:s.mode.Align(text, min(len(text), MaxRequiredText))]
			}
			if d.Fold {
				text = string(s.mode.Folding(true).AppendKeys(nil, text))
			}
			d.Texts[i] = text
		}
	}
	return requirements
}

// required returns the best requirements of the items, which may be known to start the line or end it.
func required(items []item, atStart, atEnd bool) (best []Requirement) {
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
			best = rank(best, Requirement{Texts: []string{it.text}, Place: place, shortest: min(len(it.text), MaxRequiredText), IgnoresCase: it.fold})
		case it.branches != nil:
			if d, ok := either(it.branches, first, last); ok {
				best = rank(best, d)
			}
		}
	}
	return best
}

func either(branches [][]item, atStart, atEnd bool) (all Requirement, ok bool) {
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
		all = Requirement{Texts: append(all.Texts, d.Texts...), Place: d.Place, shortest: min(all.shortest, d.shortest), IgnoresCase: all.IgnoresCase || d.IgnoresCase}
	}
	return all, true
}

// rank puts d in its place among the best.
func rank(best []Requirement, d Requirement) []Requirement {
	place, worth := len(best), d.worth()
	for place > 0 && best[place-1].worth() < worth {
		place--
	}
	if place == maxRequirements {
		return best
	}
	return slices.Insert(best[:min(len(best), maxRequirements-1)], place, d)
}

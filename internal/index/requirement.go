package index

import (
	"slices"
	"unicode/utf8"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/required"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// This file joins the parts that every match of a pattern holds into texts, and chooses among those.

// maxText bounds the texts of a requirement, so that a long one does not cost its
// length at each place where it nearly occurs.
const maxText = 48

// A place is where in a line a text must be.
type place uint8

const (
	anywhere place = iota
	atStart
	atEnd // apart from a final line feed
)

// A requirement is texts of which every match of a pattern holds at least one.
type requirement struct {
	texts    []string
	shortest int // the length of the shortest of them
	place    place
	caseRule caseRule
}

// A caseRule says how a text is compared with a line. Each rule allows all that the one before does.
type caseRule uint8

const (
	exact      caseRule = iota
	foldsASCII          // the case of ASCII letters is ignored
	foldsAll            // the text is written in the Keys of its characters, and compared with the line's
)

// worth guesses how many lines the requirement rules out, in no particular unit. A text
// is far less likely to be at one place in a line than to be anywhere in it.
func (r *requirement) worth() int {
	if r.place != anywhere {
		return 2*r.shortest + 3
	}
	return 2 * r.shortest
}

// maxRequirements is the most that are worth choosing among.
const maxRequirements = 4

// requirementsOf returns the best requirements of a pattern, the best first.
func requirementsOf(s *required.Summary, meter *work.Meter) []requirement {
	c := collector{Reader: s.Reader(meter), atStart: s.Anchored}
	requirements := c.collect(s.Parts, s.EndAnchored)
	for k := range requirements {
		r := &requirements[k]
		for i := 0; i < len(r.texts) && meter.Spend(4); i++ {
			text := r.texts[i]
			if r.place == atEnd {
				text = text[s.Mode.Align(text, max(len(text)-maxText, 0)):]
			} else {
				text = text[:s.Mode.Align(text, min(len(text), maxText))]
			}
			if r.caseRule == foldsAll {
				text = string(s.Mode.Folding(true).AppendKeys(nil, text))
			}
			r.texts[i] = text
		}
	}
	return requirements
}

// A collector reads one branch from left to right, and joins the literals that stand side by side.
type collector struct {
	required.Reader
	best []requirement

	text     string // the literal text that ends here
	caseRule caseRule
	atStart  bool // nothing in the line comes before that text
}

// collect returns the best requirements of a branch, which may be known to end the line.
func (c *collector) collect(parts []required.Part, endsLine bool) []requirement {
	for i := 0; i < len(parts) && c.Meter.Spend(8); i++ {
		switch part := &parts[i]; part.Kind {
		case required.Text:
			for range part.Rounds {
				c.addText(part.Node.Text, c.caseRuleOf(part))
			}
		case required.Char:
			for range part.Rounds {
				c.addSet(part.Node.Set)
			}
		case required.Choice:
			c.addChoice(part.Node.Subs, endsLine && i == len(parts)-1)
		case required.Gap:
			c.endText(false)
		}
	}
	c.endText(endsLine)
	return c.best
}

func (c *collector) caseRuleOf(text *required.Part) caseRule {
	switch {
	case !text.Folds:
		return exact
	case c.Mode.Bytes:
		return foldsASCII
	}
	return foldsAll
}

func (c *collector) addText(text string, rule caseRule) {
	if len(c.text) >= maxText {
		c.endText(false)
	}
	c.text += text
	c.caseRule = max(c.caseRule, rule)
}

// addSet takes a set for text if it is one ASCII character, or both cases of a letter, as [Ss] is.
func (c *collector) addSet(set *char.Set) {
	bytes, wide := set.Narrow(c.Mode)
	if !wide && bytes.Len() <= 2 {
		switch members := slices.AppendSeq(make([]byte, 0, 2), bytes.All()); {
		case len(members) == 1 && members[0] < utf8.RuneSelf:
			c.addText(string(members), exact)
			return
		case len(members) == 2 && 'A' <= members[0] && members[0] <= 'Z' && members[1] == members[0]|0x20:
			c.addText(string(members[1:]), foldsASCII)
			return
		}
	}
	c.endText(false)
}

// partsPerBranch is room for the parts of most branches, which then need no allocation.
const partsPerBranch = 8

// addChoice joins the best requirement of each branch, if they all have one.
func (c *collector) addChoice(branches []*syntax.Node, endsLine bool) {
	startsLine := c.atStart && c.text == ""
	c.endText(false)
	var all requirement
	parts := make([]required.Part, 0, partsPerBranch)
	for i, branch := range branches {
		parts = c.AppendParts(parts[:0], branch)
		own := collector{Reader: c.Reader, atStart: startsLine}
		best := own.collect(parts, endsLine)
		if best == nil {
			return
		} else if i == 0 {
			all = best[0]
			continue
		}
		if best[0].place != all.place {
			all.place = anywhere
		}
		all.texts = append(all.texts, best[0].texts...)
		all.shortest = min(all.shortest, best[0].shortest)
		all.caseRule = max(all.caseRule, best[0].caseRule)
	}
	c.rank(all)
}

// endText makes a requirement of the text so far, if there is any.
func (c *collector) endText(endsLine bool) {
	if c.text != "" {
		r := requirement{[]string{c.text}, min(len(c.text), maxText), anywhere, c.caseRule}
		if c.atStart {
			r.place = atStart
		} else if endsLine {
			r.place = atEnd
		}
		c.rank(r)
	}
	c.text = ""
	c.caseRule = exact
	c.atStart = false
}

// rank puts r in its place among the best.
func (c *collector) rank(r requirement) {
	i := len(c.best)
	worth := r.worth()
	for i > 0 && c.best[i-1].worth() < worth {
		i--
	}
	if i < maxRequirements {
		c.best = slices.Insert(c.best[:min(len(c.best), maxRequirements-1)], i, r)
	}
}

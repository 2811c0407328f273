package prog

import (
	"slices"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
)

// This file brings together the branches that start with the same class, so that a trie can share it. A
// chat filter's words are such a list, as in [t7]r[o0]ll|[o0]rc|[t7][o0]ad. A branch may move ahead
// of the branches that cannot start where it does, because the order of those makes no difference.

// maxGroupsPassed bounds how far a branch moves, which keeps the work linear. It is more than an alphabet has letters.
const maxGroupsPassed = 64

// A group is branches that start with the same characters.
type group struct {
	first    *char.Set // nil if they may start with anything
	branches []branch
}

// gather reorders a list in place, if enough of its branches start with a class.
func (c *compiler) gather(list []branch) {
	classes := 0
	for i := range list {
		if lead := c.lead(&list[i]); lead != nil && lead.Kind == syntax.Set {
			classes++
		}
	}
	if classes < minTrie {
		return
	}
	var groups []group
	letters := make(map[letter]*char.Set)
	for i := range list {
		first := c.firstCharacters(&list[i], letters)
		if !c.meter.Spend(2 * maxGroupsPassed) {
			return
		}
		k := c.groupFor(groups, first)
		if k == len(groups) {
			groups = append(groups, group{first: first})
		}
		groups[k].branches = append(groups[k].branches, list[i])
	}
	for _, g := range groups {
		list = list[copy(list, g.branches):]
	}
}

// groupFor returns the group that a branch with these first characters can move up to, or len(groups).
func (c *compiler) groupFor(groups []group, first *char.Set) int {
	for k, g := range slices.Backward(groups) {
		if first == nil || g.first == nil || len(groups)-k > maxGroupsPassed || !c.meter.Spend(first.Weight()+g.first.Weight()) {
			break
		}
		if first.Equal(g.first) {
			return k
		}
		if first.Intersects(g.first) {
			break
		}
	}
	return len(groups)
}

// A letter is the first character of a branch's text.
type letter struct {
	key  rune
	fold bool
}

// firstCharacters returns those that a branch can start with, or nil if it starts with neither text nor a class.
func (c *compiler) firstCharacters(b *branch, known map[letter]*char.Set) *char.Set {
	if b.text == "" {
		if lead := c.lead(b); lead != nil {
			return lead.Set
		}
		return nil
	}
	key, _ := c.cut(*b)
	set := known[letter{key, b.fold}]
	if set == nil {
		set = new(char.Set)
		set.Add(key, key)
		known[letter{key, b.fold}] = set.Finish(c.Mode.Folding(b.fold), false)
	}
	return set
}

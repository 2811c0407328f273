package prog

import (
	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// Branches that start with different characters exclude each other, so their
// order does not matter. A run of branches that start with literal text is
// therefore compiled as a trie, and a list of 10,000 words costs an engine
// little more at each position than one word does.

// minTrie is the fewest branches that are worth a trie.
const minTrie = 4

// A branch is the literal text that it starts with, and its other pieces.
type branch struct {
	text string
	rest []*syntax.Node
}

func (c *compiler) alternate(subs []*syntax.Node) {
	branches := make([]branch, len(subs))
	for i, sub := range subs {
		if !c.meter.Spend(2) {
			return
		}
		branches[i].rest = subs[i : i+1]
		if c.part == nil && !c.leftward { // the outline needs each branch in one piece, and a Switch looks ahead
			branches[i] = c.open(sub, subs[i:i+1])
		}
	}
	c.branches(branches)
}

// open takes the leading text off n, whose pieces are given unless it has several.
func (c *compiler) open(n *syntax.Node, pieces []*syntax.Node) branch {
	if n.Kind == syntax.Concat {
		pieces = n.Subs
	}
	switch last := len(pieces) - 1; {
	case last >= 0 && !c.Backward && pieces[0].Kind == syntax.Literal:
		return branch{pieces[0].Text, pieces[1:]}
	case last >= 0 && c.Backward && pieces[last].Kind == syntax.Literal:
		return branch{pieces[last].Text, pieces[:last]}
	}
	return branch{rest: pieces}
}

// branches compiles a choice among the branches, in order.
func (c *compiler) branches(list []branch) {
	exits := noExits
	for len(list) > 0 && c.meter.Spend(4) {
		run := 0
		for run < len(list) && list[run].text != "" {
			run++
		}
		if run < minTrie {
			run = 1
		}
		if run == len(list) {
			c.trie(list)
			break
		}
		split := c.choice()
		c.trie(list[:run])
		exits = c.exit(c.emit(Jump, 0), exits)
		c.Insts[split].Else = c.here()
		list = list[run:]
	}
	c.land(exits)
}

// trie compiles one branch, or several that all start with text.
func (c *compiler) trie(list []branch) {
	if len(list) == 1 {
		c.literal(list[0].text)
		c.pieces(list[0].rest)
		return
	}
	if c.sharedText(list) {
		c.branches(list)
		return
	}
	var cases []Case
	groups := make(map[rune][]branch)
	for _, b := range list {
		if !c.meter.Spend(16) {
			return
		}
		key, _ := c.cut(b.text)
		if groups[key] == nil {
			cases = append(cases, Case{Key: key})
		}
		groups[key] = append(groups[key], b)
	}
	c.emit(Switch, int32(len(c.Cases)))
	c.Cases = append(c.Cases, cases)
	exits := noExits
	for i := 0; i < len(cases) && c.meter.Spend(16); i++ {
		if i > 0 {
			exits = c.exit(c.emit(Jump, 0), exits)
		}
		cases[i].To = c.here()
		c.trie(groups[cases[i].Key])
	}
	c.land(exits)
	work.Sort(cases, func(k Case) rune { return k.Key }, c.meter)
}

// sharedText compiles the text that all the branches start with and takes it
// off them. It reports whether there was any.
func (c *compiler) sharedText(list []branch) (found bool) {
	for list[0].text != "" && c.meter.Spend(2*len(list)) {
		key, _ := c.cut(list[0].text)
		for _, b := range list[1:] {
			if other, _ := c.cut(b.text); other != key {
				return found
			}
		}
		for i := range list {
			_, list[i].text = c.cut(list[i].text)
		}
		c.take(Char, key)
		found = true
	}
	return found
}

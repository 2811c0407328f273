package prog

import (
	"slices"

	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// Branches that start with different characters exclude each other, so their
// order does not matter. A run of branches that start with literal text is
// therefore compiled as a trie, and a list of 10,000 words costs an engine
// little more at each position than one word does. The patterns of a set are branches too.

// minTrie is the fewest branches that a Switch tells apart sooner than a row of Splits.
const minTrie = 8

// A branch is the literal text that it starts with, and its other pieces.
type branch struct {
	text    string
	fold    bool
	rest    []*syntax.Node
	pattern int32 // which has matched at the end of the branch, or noPattern
}

const noPattern = -1

func (c *compiler) alternate(subs []*syntax.Node) {
	// The outline needs each branch in one piece, and a Switch looks ahead.
	if len(subs) < minTrie || c.part != nil || c.leftward {
		c.choice(func(i int) (more bool) { return i+1 < len(subs) }, func(i int) { c.node(subs[i]) })
		return
	}
	branches := make([]branch, len(subs))
	for i := 0; i < len(subs) && c.meter.Spend(2); i++ {
		branches[i] = c.open(branch{rest: subs[i : i+1], pattern: noPattern})
	}
	c.branches(branches)
}

// patterns compiles several patterns as one choice, in which the first that matches wins.
func (c *compiler) patterns(trees []syntax.Tree) {
	roots := make([]*syntax.Node, len(trees))
	branches := make([]branch, len(trees))
	for i := 0; i < len(trees) && c.meter.Spend(2); i++ {
		roots[i] = trees[i].Root
		branches[i] = c.open(branch{rest: roots[i : i+1], pattern: int32(i)})
	}
	c.branches(branches)
	c.emit(Match, 0) // never reached; it is where the branches' last Jumps lead
}

// choice compiles a choice among branches, in order. For each number from 0 on it
// asks whether another branch comes after that one, and then has it compiled.
func (c *compiler) choice(more func(i int) bool, branch func(i int)) {
	c.optional++
	exits, i := noExits, 0
	for ; more(i) && c.meter.Spend(4); i++ {
		split := c.split()
		branch(i)
		exits = c.exit(c.emit(Jump, 0), exits)
		c.Insts[split].Else = c.here()
	}
	branch(i)
	c.land(exits)
	c.optional--
}

// open takes the leading text off the pieces of a branch that has no text.
func (c *compiler) open(b branch) branch {
	for len(b.rest) > 0 {
		first, others := c.firstPiece(b.rest)
		switch {
		case first.Kind == syntax.Literal:
			return branch{first.Text, first.Fold, others, b.pattern}
		case first.Kind != syntax.Concat || !c.meter.Spend(len(b.rest)):
			return b
		case len(others) == 0:
			b.rest = first.Subs
		case c.Backward:
			b.rest = slices.Concat(others, first.Subs)
		default:
			b.rest = slices.Concat(first.Subs, others)
		}
	}
	return b
}

// firstPiece returns the piece that is matched first, and the others.
func (c *compiler) firstPiece(pieces []*syntax.Node) (*syntax.Node, []*syntax.Node) {
	if last := len(pieces) - 1; c.Backward {
		return pieces[last], pieces[:last]
	}
	return pieces[0], pieces[1:]
}

// lead returns the assertion or the class that a branch starts with, or nil.
func (c *compiler) lead(b *branch) *syntax.Node {
	if b.text != "" || len(b.rest) == 0 {
		return nil
	}
	if first, _ := c.firstPiece(b.rest); first.Kind == syntax.Assert || first.Kind == syntax.Set {
		return first
	}
	return nil
}

// inOneRun reports whether two branches both start with text, or both with the same assertion or class.
func (c *compiler) inOneRun(a, b *branch) bool {
	if a.text != "" {
		return b.text != "" && a.fold == b.fold
	}
	own, other := c.lead(a), c.lead(b)
	if own == nil || other == nil || own.Kind != other.Kind {
		return false
	}
	if own.Kind == syntax.Set {
		return own.Set.Equal(other.Set)
	}
	return own.Assert == other.Assert
}

// runLength returns how many of the first branches are compiled as one.
func (c *compiler) runLength(list []branch) int {
	n := 1
	for n < len(list) && c.inOneRun(&list[0], &list[n]) {
		n++
	}
	if n < minTrie {
		return 1
	}
	return n
}

// branches compiles a choice among the branches, each run of them as one.
func (c *compiler) branches(list []branch) {
	c.gather(list)
	var run []branch
	c.choice(func(int) (more bool) {
		n := c.runLength(list)
		run, list = list[:n], list[n:]
		return len(list) > 0
	}, func(int) { c.trie(run) })
}

// trie compiles one branch, or a run of several.
func (c *compiler) trie(list []branch) {
	if len(list) == 1 {
		c.literal(list[0].text, list[0].fold)
		c.pieces(list[0].rest)
		if list[0].pattern != noPattern {
			c.emit(Match, list[0].pattern)
		}
		return
	}
	for c.sharedStart(list) {
		if c.meter.Err() != nil || c.runLength(list) < len(list) {
			c.branches(list)
			return
		}
	}
	var cases []Case
	groups := make(map[rune][]branch)
	for _, b := range list {
		if !c.meter.Spend(16) {
			return
		}
		key, _ := c.cut(b)
		if groups[key] == nil {
			cases = append(cases, Case{Key: key})
		}
		groups[key] = append(groups[key], b)
	}
	c.Insts = append(c.Insts, Inst{Op: Switch, Fold: list[0].fold, Arg: int32(len(c.Cases))})
	c.Cases = append(c.Cases, newCases(cases))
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

// sharedStart compiles what all the branches of a run start with, takes it off them, and reports whether there was any.
func (c *compiler) sharedStart(list []branch) bool {
	if shared := c.lead(&list[0]); shared != nil {
		c.node(shared)
		for i := 0; i < len(list) && c.meter.Spend(4); i++ {
			_, list[i].rest = c.firstPiece(list[i].rest)
			list[i] = c.open(list[i])
		}
		return true
	}
	shared := c.cutShared(list)
	if shared != "" {
		c.literal(shared, list[0].fold)
	}
	return shared != ""
}

// cutShared takes off the text that all the branches start with, and returns it.
func (c *compiler) cutShared(list []branch) string {
	whole := list[0].text
	for list[0].text != "" && c.meter.Spend(2*len(list)) && c.startAlike(list) {
		for i := range list {
			_, list[i].text = c.cut(list[i])
		}
	}
	if c.Backward {
		return whole[len(list[0].text):]
	}
	return whole[:len(whole)-len(list[0].text)]
}

func (c *compiler) startAlike(list []branch) bool {
	key, _ := c.cut(list[0])
	for _, b := range list[1:] {
		if other, _ := c.cut(b); other != key {
			return false
		}
	}
	return true
}

// cut returns the Key of the character of a branch's text that comes next, and the rest.
func (c *compiler) cut(b branch) (key rune, rest string) {
	mode := c.Mode.Folding(b.fold)
	if c.Backward {
		last, width := mode.Last(b.text)
		return mode.Key(last), b.text[:len(b.text)-width]
	}
	first, width := mode.First(b.text)
	return mode.Key(first), b.text[width:]
}

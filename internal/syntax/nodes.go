package syntax

import (
	"fmt"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/fault"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// This file makes the nodes, for every syntax.

func (p *parser) text(text string) *Node {
	return p.foldedText(text, p.mode.Fold)
}

func (p *parser) foldedText(text string, fold bool) *Node {
	n := p.newNode(Literal)
	n.Text, n.Fold = text, fold
	return p.finishNode(n)
}

// set makes the node for the current token, which spells the set.
func (p *parser) set(set *char.Set) *Node {
	n := p.newNode(Set)
	n.Text = p.spelling()
	n.Set = set
	n.Length = oneChar
	return n
}

func (p *parser) dot() *Node {
	if p.dotAll {
		return p.set(char.Any)
	}
	return p.set(char.AnyButNewline)
}

func (p *parser) assert(a char.Assertion) *Node {
	n := p.newNode(Assert)
	n.Assert = a
	return n
}

func (p *parser) backRefTo(index int32) *Node {
	if !p.BackRefs {
		p.fail(fault.Subreg, p.tok.start, fmt.Sprintf("%.40s is a back-reference, which needs Options.BackRefs", p.spelling()))
	}
	p.backRefs = true
	return p.node(Node{Kind: BackRef, Index: index, Fold: p.mode.Fold})
}

// wrap makes n, which has the one Sub.
func (p *parser) wrap(n Node, sub *Node) *Node {
	slot := p.newNode(n.Kind)
	*slot = n
	slot.Subs = append(p.list(1), sub)
	slot.Groups = n.Groups + sub.Groups
	return p.finishNode(slot)
}

// list returns an empty list with room for n nodes.
func (p *parser) list(n int) []*Node {
	if len(p.spareSubs) < n {
		return make([]*Node, 0, n)
	}
	list := p.spareSubs[:0:n]
	p.spareSubs = p.spareSubs[n:]
	return list
}

func (p *parser) add(nodes []*Node, n *Node) []*Node {
	return append(work.Room(nodes, 1, len(p.pattern)+1, p.meter), n)
}

// join makes a Concat or an Alternate.
func (p *parser) join(kind Kind, subs []*Node) *Node {
	n := p.newNode(kind)
	n.Subs = subs
	for i := 0; i < len(subs) && p.meter.Spend(1); i++ {
		n.Groups += subs[i].Groups
	}
	return p.finishNode(n)
}

// node returns a copy of n with its Length filled in.
func (p *parser) node(n Node) *Node {
	slot := p.newNode(n.Kind)
	*slot = n
	return p.finishNode(slot)
}

// newNode returns an empty node, for the caller to fill in place and then finish. It
// allocates many nodes at a time.
func (p *parser) newNode(kind Kind) *Node {
	if len(p.spare) == 0 {
		p.spare = make([]Node, min(4+p.nodes, 256))
	}
	n := &p.spare[0]
	n.Kind = kind
	p.spare = p.spare[1:]
	p.nodes++
	return n
}

func (p *parser) finishNode(n *Node) *Node {
	if p.meter.Spend(len(n.Subs)) { // once the work is stopped, some Subs may be nil
		n.Length = n.measure(p.mode)
	}
	return n
}

// countSet counts a set that the pattern has made for itself.
func (p *parser) countSet(set *char.Set, offset int) {
	p.setBytes += set.ExtraBytes()
	p.addWeight(set.Weight(), offset)
}

// addWeight counts what a construct costs beyond its spelling, in instructions.
func (p *parser) addWeight(weight, offset int) {
	p.weight += weight
	if limit := p.ProgramLimit(len(p.pattern)); p.weight > limit {
		p.stop(fault.Limit(offset, "the pattern compiles to", limit, "instructions", "MaxProgram"))
	}
}

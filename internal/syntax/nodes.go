package syntax

import (
	"fmt"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/fault"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// This file makes the nodes, for every syntax.

func (p *parser) text(text string) *Node {
	return p.node(Node{Kind: Literal, Text: text, Fold: p.mode.Fold})
}

// set makes the node for the current token, which spells the set.
func (p *parser) set(set *char.Set) *Node {
	return p.node(Node{Kind: Set, Text: p.spelling(), Set: set})
}

func (p *parser) dot() *Node {
	if p.dotAll {
		return p.set(char.Any)
	}
	return p.set(char.AnyButNewline)
}

func (p *parser) assert(a char.Assertion) *Node {
	return p.node(Node{Kind: Assert, Assert: a})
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
	n.Subs = append(p.list(1), sub)
	n.Groups += sub.Groups
	return p.node(n)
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
	n := p.node(Node{Kind: kind, Subs: subs})
	for i := 0; i < len(subs) && p.meter.Spend(1); i++ {
		n.Groups += subs[i].Groups
	}
	return n
}

// node returns a copy of n with its Length filled in. It allocates many nodes at a time.
func (p *parser) node(n Node) *Node {
	if len(p.spare) == 0 {
		p.spare = make([]Node, min(4+p.nodes, 256))
	}
	p.nodes++
	slot := &p.spare[0]
	*slot, p.spare = n, p.spare[1:]
	if p.meter.Spend(len(n.Subs)) { // once the work is stopped, some Subs may be nil
		slot.Length = slot.measure(p.mode)
	}
	return slot
}

// addWeight counts what a construct costs beyond its spelling, in instructions.
func (p *parser) addWeight(weight, offset int) {
	p.weight += weight
	if limit := p.ProgramLimit(len(p.pattern)); p.weight > limit {
		p.stop(fault.Limit(offset, "the pattern compiles to", limit, "instructions", "MaxProgram"))
	}
}

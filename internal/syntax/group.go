package syntax

import "github.com/lpcregexp/lpcregexp/internal/fault"

// This file reads groups, and the back-references to them.

// group reads an expression in parentheses, and stops on the ).
func (p *parser) group() *Node {
	switch c := constructAt(p.pattern[p.tok.start:]); {
	case c == nil || p.Syntax == BRE:
	case p.Syntax == Perl:
		return p.perlGroup(c)
	case p.repeatAt(p.tok.end):
		p.next()
		p.failRepeat("has nothing before it to repeat" + c.advice())
	}
	return p.capture("")
}

// capture reads a group whose opening is the current token.
func (p *parser) capture(name string) *Node {
	open := p.tok.start
	index := p.openGroup(open)
	if name != "" {
		p.addName(name, index)
	}
	return p.closeGroup(index, name, p.body(open))
}

func (p *parser) openGroup(open int) (index int32) {
	p.groups++
	if int(p.groups) > p.MaxGroups && p.depth < p.MaxNesting { // or else that is the error
		p.stop(fault.Limit(open, "the pattern has", p.MaxGroups, "groups", "MaxGroups"))
	}
	return p.groups
}

func (p *parser) closeGroup(index int32, name string, body *Node) *Node {
	p.closed |= 1 << index
	return p.wrap(Node{Kind: Group, Index: index, Text: name, Groups: 1}, body)
}

// body reads what follows the opening of any kind of group, and stops on the ).
func (p *parser) body(open int) (n *Node) {
	outer := p.flags
	p.descend(open)
	p.next()
	if p.tok.kind == tokClose || p.tok.kind == tokEnd {
		n = p.join(Concat, nil) // even POSIX allows ()
	} else {
		n = p.expression()
	}
	if p.tok.kind != tokClose {
		p.fail(fault.Paren, open, "this ( is never closed")
	}
	p.depth--
	p.flags = outer
	return n
}

func (p *parser) descend(open int) {
	p.depth++
	if p.depth > p.MaxNesting {
		p.stop(fault.Limit(open, "parentheses nest", p.MaxNesting, "deep", "MaxNesting"))
	}
}

func (p *parser) backRef() *Node {
	if p.Syntax == Perl {
		return p.perlBackRef()
	}
	n := p.backRefTo(p.tok.char - '0')
	if p.closed&(1<<n.Index) == 0 {
		p.fail(fault.Subreg, p.tok.start, p.spelling()+" refers to a group that has not ended before it")
	}
	return n
}

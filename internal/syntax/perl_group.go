package syntax

import (
	"strconv"
	"strings"
	"unicode"

	"github.com/lpcregexp/lpcregexp/internal/fault"
)

// A construct is something that Perl opens with a parenthesis.
type construct struct {
	opener, name string
	node         Node // what it makes of its body; the zero Node if it is refused
}

// constructs has a longer opener before any that it starts with.
var constructs = []construct{
	{"(?:", "a non-capturing group", Node{Kind: Concat}},
	{"(?=", "lookahead", Node{Kind: Look}},
	{"(?!", "lookahead", Node{Kind: Look, Negated: true}},
	{"(?<=", "lookbehind", Node{Kind: Look, Behind: true}},
	{"(?<!", "lookbehind", Node{Kind: Look, Behind: true, Negated: true}},
	{"(?>", "an atomic group", Node{Kind: Atomic}},
	{opener: "(?*", name: "non-atomic lookahead"},
	{opener: "(?<*", name: "non-atomic lookbehind"},
	{"(?<", "a named group", Node{Kind: Group}},
	{"(?P<", "a named group", Node{Kind: Group}},
	{"(?'", "a named group", Node{Kind: Group}},
	{"(?P=", "a back-reference", Node{Kind: BackRef}},
	{opener: "(?#", name: "a comment"},
	{opener: "(?R", name: "recursion"},
	{opener: "(?&", name: "recursion"},
	{opener: "(?P>", name: "recursion"},
	{opener: "(?(", name: "a conditional group"},
	{opener: "(?|", name: "a branch reset group"},
	{opener: "(?C", name: "a callout"},
	{opener: "(?{", name: "embedded code"},
	{opener: "(??{", name: "embedded code"},
	{opener: "(?[", name: "an extended character class"},
}

// advice is what to tell someone who writes the construct in another syntax.
func (c *construct) advice() string {
	if c.node.Kind == Literal && c.opener != "(?#" {
		return ""
	}
	return "; for " + c.name + ", use the Perl syntax"
}

// constructAt returns the construct that text starts with, or nil for a plain group.
func constructAt(text string) *construct {
	switch {
	case len(text) > 2 && text[1] == '*' && (isAlnum(rune(text[2])) || text[2] == ':'):
		return &construct{opener: "(*", name: "a verb"}
	case !strings.HasPrefix(text, "(?"):
		return nil
	case leading(strings.TrimLeft(text[2:min(len(text), 4)], "+-"), decimal, 1) != "":
		return &construct{opener: "(?", name: "recursion"}
	}
	for i := range constructs {
		if strings.HasPrefix(text, constructs[i].opener) {
			return &constructs[i]
		}
	}
	return &construct{"(?", "a flag", Node{Kind: Concat}}
}

// perlGroup reads a construct that is more than a plain group, and stops on the ).
func (p *parser) perlGroup(c *construct) *Node {
	open, outer := p.tok.start, p.flags
	p.tok.end = open + len(c.opener)
	switch {
	case c.opener == "(?#":
		p.fail(fault.Paren, open, "this comment is never closed")
		return nil
	case c.node.Kind == Literal:
		p.unsupported(open, p.writtenUpTo(open, len(c.opener), "):"), c.name)
		return nil
	case c.node.Kind == BackRef:
		return p.reference(0, p.name(")"))
	case c.node.Kind == Group && c.opener == "(?'":
		return p.capture(p.name("'"))
	case c.node.Kind == Group:
		return p.capture(p.name(">"))
	case c.opener == "(?":
		p.flags, p.tok.end = p.readFlags(p.tok.end)
		if p.tok.end < len(p.pattern) && !p.eatAfterToken(":") {
			p.unsupported(p.tok.end, p.writtenUpTo(open, 2, "):"), "with a flag other than i, m, s, x, J and U")
		}
	}
	firstGroup := p.groups + 1
	firstRef := len(p.refs)
	looking := p.looking
	behind := p.behind
	if c.node.Kind == Look {
		p.looking++
	}
	if c.node.Behind {
		p.behind++
	}
	body := p.body(open)
	p.flags = outer
	p.looking = looking
	p.behind = behind
	if c.node.Kind == Concat {
		return body
	}
	if c.node.Behind {
		p.checkRefsBehind(p.refs[firstRef:], firstGroup)
	}
	return p.wrap(c.node, body)
}

// name reads a group's name and the text that closes it.
func (p *parser) name(closer string) string {
	rest := p.pattern[p.tok.end:]
	after := strings.TrimLeftFunc(rest, func(c rune) bool { return c == '_' || unicode.IsLetter(c) || unicode.IsDigit(c) })
	name := rest[:len(rest)-len(after)]
	p.tok.end += len(name)
	if name == "" || isDigit(rune(name[0])) || !p.eatAfterToken(closer) {
		p.fail(fault.BadPattern, p.tok.start, "a group's name is letters, digits and _, does not start with a digit, and here ends with "+closer)
	}
	return name
}

func (p *parser) eatAfterToken(text string) bool {
	found := strings.HasPrefix(p.pattern[p.tok.end:], text)
	if found {
		p.tok.end += len(text)
	}
	return found
}

func (p *parser) addName(name string, index int32) {
	if p.indices == nil {
		p.indices = make(map[string][]int32)
	}
	p.indices[name] = append(p.indices[name], index)
}

// A ref is a back-reference. Its group may come later in the pattern.
type ref struct {
	*Node
	name string
	token

	// It may not be to these groups, which are in a lookbehind with it.
	firstBarred, lastBarred int32
}

// perlBackRef reads \1, \g{1}, \g-1, \k<name> or one of their kin.
func (p *parser) perlBackRef() *Node {
	if p.tok.char == 'k' {
		for _, pair := range []string{"<>", "''", "{}"} {
			if p.eatAfterToken(pair[:1]) {
				return p.reference(0, p.name(pair[1:]))
			}
		}
		p.fail(fault.Escape, p.tok.start, `a back-reference by name is written \k<name>`)
		return nil
	}
	if p.tok.char != 'g' {
		p.tok.end-- // to the first digit
	} else if p.eatAfterToken("<") || p.eatAfterToken("'") {
		p.unsupported(p.tok.start, p.writtenUpTo(p.tok.start, 3, ">'"), "recursion")
		return nil
	}
	braced := p.eatAfterToken("{")
	relative := p.eatAfterToken("-")
	digits := leading(p.pattern[p.tok.end:], decimal, 9)
	if braced && !relative && digits == "" {
		return p.reference(0, p.name("}"))
	}
	p.tok.end += len(digits)
	if digits == "" || braced && !p.eatAfterToken("}") {
		p.fail(fault.Escape, p.tok.start, `a back-reference by number is written \g{1}, or \g{-1} for the latest group`)
	}
	index, _ := strconv.Atoi(digits)
	if relative && index > 0 {
		index = int(p.groups) + 1 - index
	}
	return p.reference(int32(index), "")
}

func (p *parser) reference(index int32, name string) *Node {
	n := p.backRefTo(index)
	p.refs = append(p.refs, ref{Node: n, name: name, token: p.tok})
	return n
}

// checkRefsBehind bars the references in a lookbehind from its own groups. It is
// read from right to left, so such a group would not yet have its text.
func (p *parser) checkRefsBehind(refs []ref, firstGroup int32) {
	for i := 0; i < len(refs) && p.meter.Spend(1); i++ {
		refs[i].firstBarred, refs[i].lastBarred = firstGroup, p.groups
	}
}

// resolveRefs ties each reference to its groups, once all of them are known.
func (p *parser) resolveRefs() {
	for i := 0; i < len(p.refs) && p.meter.Spend(1); i++ {
		r := p.refs[i]
		indices := p.indices[r.name]
		if indices == nil {
			indices = []int32{r.Index}
		}
		for _, index := range indices {
			if index < 1 || index > p.groups {
				p.fail(fault.Subreg, r.start, "this back-reference is to a group that the pattern does not have")
			} else if r.firstBarred <= index && index <= r.lastBarred {
				p.unsupported(r.start, p.pattern[r.start:r.end], "a back-reference to a group in the same lookbehind")
			}
		}
		p.addWeight(len(indices)-1, r.start)
		*r.Node = *p.firstOf(*r.Node, indices)
	}
}

// firstOf makes a reference to the first of some groups that took part.
func (p *parser) firstOf(ref Node, indices []int32) *Node {
	ref.Index = indices[0]
	if len(indices) == 1 || !p.meter.Spend(64) {
		return p.node(ref)
	}
	absent := ref
	pieces := make([]*Node, 2)
	absent.Negated = true
	pieces[0], pieces[1] = p.node(absent), p.firstOf(ref, indices[1:])
	return p.join(Alternate, []*Node{p.node(ref), p.join(Concat, pieces)})
}

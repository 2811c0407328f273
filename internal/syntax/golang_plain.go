package syntax

import (
	gosyntax "regexp/syntax"
	"strconv"
	"strings"

	"github.com/lpcregexp/lpcregexp/internal/char"
)

// This file reads the plainest part of the Go syntax by itself, and leaves any other pattern, and
// every error, to the standard library's parser. That parser takes nearly half the time of a
// pattern that is compiled for one line, as in the rows "used once" of the sweep in tests/bench.
//
// The part is ASCII, with no flags and no Unicode classes. Nothing that can be empty or is itself a
// repetition is repeated, because Go's answers there depend on how it rewrites the pattern.

// A plainGo is a pattern being read. Its methods return nil for anything outside that part.
type plainGo struct {
	*parser
	rest string
}

// maxPlainGo keeps a pattern far within Go's own limits on size and depth.
const maxPlainGo = 400

// plainGoPattern returns the tree of the whole pattern, or nil.
func (p *parser) plainGoPattern() *Node {
	if len(p.pattern) > min(maxPlainGo, p.MaxNesting, p.MaxGroups) || p.GoFlags() != gosyntax.Perl || p.mode.Bytes || p.wantsHints() || !char.IsASCII(p.pattern) {
		return nil
	}
	g := plainGo{p, p.pattern}
	root := g.expression()
	if root == nil || g.rest != "" {
		p.groups = 0
		return nil
	}
	return root
}

func (g *plainGo) eat(prefix string) (found bool) {
	g.rest, found = strings.CutPrefix(g.rest, prefix)
	return found
}

func (g *plainGo) expression() *Node {
	first := g.branch()
	if first == nil || !g.eat("|") {
		return first
	}
	for branches := append(g.list(4), first); ; {
		next := g.branch()
		if next == nil {
			return nil
		}
		branches = append(branches, next)
		if !g.eat("|") {
			return g.join(Alternate, branches)
		}
	}
}

func (g *plainGo) branch() *Node {
	pieces := g.list(8)
	for g.rest != "" && g.rest[0] != '|' && g.rest[0] != ')' {
		n := g.atom()
		if n != nil && startsRepetition(g.rest) {
			n = g.repetition(n)
		}
		if n == nil || !g.meter.Spend(8) {
			return nil
		}
		pieces = append(pieces, n)
	}
	if len(pieces) == 1 {
		return pieces[0]
	}
	return g.join(Concat, pieces)
}

func startsRepetition(text string) bool {
	return text != "" && (text[0] == '*' || text[0] == '+' || text[0] == '?' || text[0] == '{')
}

func (g *plainGo) repetition(atom *Node) *Node {
	n := Node{Kind: Repeat, Max: Unbounded}
	switch {
	case atom.Nullable() || atom.Kind == Repeat:
		return nil
	case g.eat("*"):
	case g.eat("+"):
		n.Min = 1
	case g.eat("?"):
		n.Max = 1
	case !atom.IsChar(g.mode) || !g.bound(&n):
		return nil
	}
	n.Lazy = g.eat("?")
	return g.wrap(n, atom)
}

// bound reads {n}, {n,} or {n,m}, and reports whether it is one of those with numbers from 1 to 99.
func (g *plainGo) bound(n *Node) bool {
	number := func() int32 {
		digits := leading(g.rest, decimal, 2)
		value, _ := strconv.Atoi(digits)
		g.rest = g.rest[len(digits):]
		if strings.HasPrefix(digits, "0") {
			return 0
		}
		return int32(value)
	}
	g.eat("{")
	n.Min = number()
	if g.eat(",}") {
		return n.Min > 0
	}
	n.Max = n.Min
	if g.eat(",") {
		n.Max = number()
	}
	return 0 < n.Min && n.Min <= n.Max && g.eat("}")
}

func (g *plainGo) atom() *Node {
	switch {
	case g.eat("("):
		return g.group()
	case g.eat("["):
		return g.bracket()
	case g.eat("."):
		return g.set(char.AnyButNewline)
	case g.eat("^"), g.eat(`\A`):
		return g.assert(char.TextStart)
	case g.eat("$"), g.eat(`\z`):
		return g.assert(char.TextEnd)
	case g.eat(`\b`):
		return g.assert(char.WordEdge)
	}
	if set := g.shorthand(); set != nil {
		return g.set(set)
	}
	return g.literal()
}

func (g *plainGo) group() *Node {
	index := int32(0)
	if !g.eat("?:") {
		g.groups++
		index = g.groups
	}
	inner := g.expression()
	switch {
	case inner == nil || !g.eat(")"):
		return nil
	case index == 0:
		return inner
	}
	return g.closeGroup(index, "", inner)
}

// shorthand reads \d, \s, \w or one of their complements.
func (g *plainGo) shorthand() *char.Set {
	if len(g.rest) < 2 || g.rest[0] != '\\' {
		return nil
	}
	i := strings.IndexByte("dDsSwW", g.rest[1])
	if i < 0 {
		return nil
	}
	g.rest = g.rest[2:]
	return goShorthands[i].set
}

// Outside a bracket and inside one, these characters are not themselves.
var (
	specialInGo        = byteSetOf(`\.+*?()|[]{}^$`)
	specialInGoBracket = byteSetOf(`\[]-`)
)

func byteSetOf(members string) (set char.ByteSet) {
	for i := range len(members) {
		set.Add(members[i])
	}
	return set
}

// peekChar returns the ordinary or escaped character that comes next, and the bytes that spell it, or 0.
func (g *plainGo) peekChar(special *char.ByteSet) (c byte, width int) {
	switch text := g.rest; {
	case text != "" && !special.Has(text[0]):
		return text[0], 1
	case len(text) < 2 || text[0] != '\\':
	case !isAlnum(rune(text[1])):
		return text[1], 2
	case text[1] == 'n' || text[1] == 'r' || text[1] == 't':
		return "\n\r\t"[strings.IndexByte("nrt", text[1])], 2
	}
	return 0, 0
}

// literal reads ordinary characters, but leaves one that is about to be repeated to be an atom of its own.
func (g *plainGo) literal() *Node {
	var space [64]byte
	text, start := space[:0], g.rest
	for {
		c, width := g.peekChar(&specialInGo)
		if width == 0 || len(text) > 0 && startsRepetition(g.rest[width:]) {
			break
		}
		text = append(text, c)
		g.rest = g.rest[width:]
	}
	switch spelling := start[:len(start)-len(g.rest)]; len(text) {
	case 0:
		return nil
	case len(spelling):
		return g.text(spelling)
	}
	return g.text(string(text))
}

func (g *plainGo) bracket() *Node {
	set := new(char.Set)
	negated := g.eat("^")
	for first := true; first || !g.eat("]"); first = false {
		if class := g.shorthand(); class != nil {
			set.AddSet(class)
			continue
		}
		if (first || strings.HasPrefix(g.rest, "-]")) && g.eat("-") {
			set.Add('-', '-')
			continue
		}
		lo, width := g.peekChar(&specialInGoBracket)
		hi := lo
		g.rest = g.rest[width:]
		if width > 0 && !strings.HasPrefix(g.rest, "-]") && g.eat("-") {
			hi, width = g.peekChar(&specialInGoBracket)
			g.rest = g.rest[width:]
		}
		if width == 0 || hi < lo {
			return nil
		}
		set.Add(rune(lo), rune(hi))
	}
	return g.set(set.Finish(char.Mode{}, negated))
}

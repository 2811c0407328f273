package syntax

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/lpcregexp/lpcregexp/internal/private"
	"github.com/lpcregexp/lpcregexp/regexp/internal/char"
	"github.com/lpcregexp/lpcregexp/regexp/internal/fault"
	"github.com/lpcregexp/lpcregexp/regexp/internal/work"
)

// maxBound is RE_DUP_MAX.
const maxBound = 255

// A parser has a method for each noun of the grammar. The first error stops
// the meter, after which every token is tokEnd and the methods unwind.
type parser struct {
	*Options
	pattern string
	mode    char.Mode
	meter   *work.Meter
	hints   *[]Hint // nil unless they are wanted

	tok      token
	depth    int
	groups   int32
	closed   uint16 // bit n is set once group n, up to 9, has ended
	backRefs bool
	weight   int
	nodes    int
	sets     map[string]*char.Set // the heavy sets, by their spelling
	spare    []Node               // allocated, and not yet used
}

// Parse reads a pattern. If it is bad, the meter has the error.
func Parse(pattern string, opt *Options, meter *work.Meter) Tree {
	p := parser{Options: opt, pattern: pattern, meter: meter}
	return p.parse()
}

// Scratch is room to parse a short pattern without allocating. Most patterns
// are compiled for one small job, in which allocation is the largest cost.
type Scratch struct {
	parser parser
	nodes  [16]Node
}

// Parse is like the function, but the tree is valid only until Clear.
func (s *Scratch) Parse(pattern string, opt *Options, meter *work.Meter) Tree {
	s.parser = parser{Options: opt, pattern: pattern, meter: meter, spare: s.nodes[:]}
	return s.parser.parse()
}

// Clear lets go of the pattern and the tree.
func (s *Scratch) Clear() {
	clear(s.nodes[:min(s.parser.nodes, len(s.nodes))])
	s.parser = parser{}
}

func (p *parser) parse() Tree {
	if len(p.pattern) > p.MaxPattern {
		p.stop(fault.Limit(p.MaxPattern, "the pattern has", p.MaxPattern, "bytes", "MaxPattern"))
		return Tree{}
	}
	p.mode = char.Mode{Bytes: p.Bytes || !utf8.ValidString(p.pattern), Fold: p.IgnoreCase}
	p.next()
	root := p.expression()
	if p.WholeWord {
		root = p.join(Concat, []*Node{p.assert(char.NoWordBefore), root, p.assert(char.NoWordAfter)})
	}
	if p.WholeLine {
		root = p.join(Concat, []*Node{p.anchor(tokCaret), root, p.anchor(tokDollar)})
	}
	return Tree{root, p.mode, p.Dialect.posix(), p.Private&private.LongestPattern != 0, p.backRefs, p.weight}
}

// expression reads branches, separated by |.
func (p *parser) expression() *Node {
	first := p.branch()
	if p.tok.kind != tokBar {
		return first
	}
	branches := append(make([]*Node, 0, 4), first)
	for p.tok.kind == tokBar {
		p.next()
		branches = p.add(branches, p.branch())
	}
	return p.join(Alternate, branches)
}

// branch reads pieces, concatenated.
func (p *parser) branch() *Node {
	if p.atBranchEnd() {
		if p.Dialect.posix() {
			p.fail(fault.Empty, p.tok.start, "a pattern or branch may not be empty in this syntax")
		}
		return p.join(Concat, nil)
	}
	first := p.piece()
	if p.atBranchEnd() {
		return first
	}
	pieces := append(make([]*Node, 0, 4), first)
	for !p.atBranchEnd() {
		pieces = p.add(pieces, p.piece())
	}
	return p.join(Concat, pieces)
}

// atBranchEnd counts a ) that closes nothing as the start of a (bad) atom.
func (p *parser) atBranchEnd() bool {
	return p.tok.kind == tokEnd || p.tok.kind == tokBar || p.tok.kind == tokClose && p.depth > 0
}

// piece reads an atom, possibly followed by *, +, ? or a bound.
func (p *parser) piece() *Node {
	caret := p.tok.kind == tokCaret
	atom := p.atom()
	if p.tok.kind != tokRepeat {
		return atom
	}
	if caret && p.Dialect.posix() {
		p.failRepeat("cannot repeat ^")
	}
	n := p.node(Node{Kind: Repeat, Max: Unbounded, Groups: atom.Groups, Subs: []*Node{atom}})
	switch p.tok.char {
	case '+':
		n.Min = 1
	case '?':
		n.Max = 1
	case '{':
		n.Min, n.Max = p.bound()
	}
	n.Nullable = n.Min == 0 || atom.Nullable
	if p.next(); p.tok.kind == tokRepeat {
		p.failRepeat("follows another repetition; for the lazy and possessive forms, use the Perl syntax")
	}
	return n
}

// bound reads what follows the { of {i}, {i,} or {i,j}.
func (p *parser) bound() (least, most int16) {
	closer := "}"
	if p.Dialect == BRE {
		closer = `\}`
	}
	body, _, closed := strings.Cut(p.pattern[p.tok.end:], closer)
	if !closed {
		p.fail(fault.Brace, p.tok.start, "this bound has no closing "+closer)
		return 0, 0
	}
	p.tok.end += len(body) + len(closer)
	count := func(digits string) int16 {
		n, err := strconv.ParseUint(digits, 10, 16)
		if err != nil || n > maxBound {
			p.fail(fault.BadBound, p.tok.start, "a bound holds one or two numbers from 0 to 255, as in {3}, {3,} or {3,5}")
		}
		return int16(n)
	}
	first, second, comma := strings.Cut(body, ",")
	least = count(first)
	switch {
	case !comma:
		return least, least
	case second == "":
		return least, Unbounded
	}
	if most = count(second); least > most {
		p.fail(fault.BadBound, p.tok.start, "the first number of this bound is greater than the second")
	}
	return least, most
}

// atom reads what a repetition can apply to, or a run of ordinary characters.
func (p *parser) atom() *Node {
	var n *Node
	switch p.tok.kind {
	case tokChar:
		return p.literal()
	case tokOpen:
		n = p.group()
	case tokRange:
		n = p.bracket()
	case tokAny:
		n = p.node(Node{Kind: Set, Text: ".", Set: char.Any})
		if p.Newline {
			n.Set = char.AnyButNewline
		}
	case tokCaret, tokDollar:
		n = p.anchor(p.tok.kind)
	case tokShorthand:
		n = p.shorthand()
	case tokBackRef:
		n = p.backRef()
	case tokClose:
		p.fail(fault.Paren, p.tok.start, "this ) closes no (")
	default:
		p.failRepeat("has nothing before it to repeat")
	}
	if n == nil {
		n = p.join(Concat, nil)
	}
	p.next()
	return n
}

// literal reads ordinary characters, but leaves one that is about to be
// repeated to be an atom of its own.
func (p *parser) literal() *Node {
	var space [64]byte
	text, start := space[:0], p.tok.start
	for {
		text = p.mode.Append(text, p.tok.char)
		end := p.tok.end
		if p.next(); p.tok.kind == tokChar && !p.repeatAt(p.tok.end) {
			continue
		}
		if len(text) == end-start { // nothing was escaped
			return p.node(Node{Kind: Literal, Text: p.pattern[start:end]})
		}
		return p.node(Node{Kind: Literal, Text: string(text)})
	}
}

// group reads an expression in parentheses, and stops on the ).
func (p *parser) group() *Node {
	open := p.tok.start
	p.depth++
	p.groups++
	index := p.groups
	if p.depth > p.MaxNesting {
		p.stop(fault.Limit(open, "parentheses nest", p.MaxNesting, "deep", "MaxNesting"))
	} else if int(index) > p.MaxGroups {
		p.stop(fault.Limit(open, "the pattern has", p.MaxGroups, "groups", "MaxGroups"))
	}
	var body *Node
	p.next()
	if name := constructName(p.pattern[open:]); name != "" && p.tok.kind == tokRepeat {
		p.failRepeat("has nothing before it to repeat; for " + name + ", use the Perl syntax")
	}
	if p.tok.kind == tokClose || p.tok.kind == tokEnd {
		body = p.join(Concat, nil) // even POSIX allows ()
	} else {
		body = p.expression()
	}
	if p.tok.kind != tokClose {
		p.fail(fault.Paren, open, "this ( is never closed")
	}
	p.depth--
	p.closed |= 1 << index
	return p.node(Node{Kind: Group, Index: index, Groups: body.Groups + 1, Nullable: body.Nullable, Subs: []*Node{body}})
}

func (p *parser) backRef() *Node {
	index := p.tok.char - '0'
	switch spelling := p.spelling(); {
	case !p.BackRefs:
		p.fail(fault.Subreg, p.tok.start, spelling+" is a back-reference, which needs Options.BackRefs")
	case p.closed&(1<<index) == 0:
		p.fail(fault.Subreg, p.tok.start, spelling+" refers to a group that has not ended before it")
	}
	p.backRefs = true
	return p.node(Node{Kind: BackRef, Index: index, Nullable: true})
}

func (p *parser) anchor(kind tokenKind) *Node {
	switch {
	case kind == tokCaret && p.Newline:
		return p.assert(char.LineStart)
	case kind == tokCaret:
		return p.assert(char.TextStart)
	case p.Newline:
		return p.assert(char.LineEnd)
	}
	return p.assert(char.TextEnd)
}

func (p *parser) assert(a char.Assertion) *Node {
	return p.node(Node{Kind: Assert, Assert: a, Nullable: true})
}

func (p *parser) add(nodes []*Node, n *Node) []*Node {
	return append(work.Room(nodes, 1, len(p.pattern)+1, p.meter), n)
}

// join makes a Concat or an Alternate.
func (p *parser) join(kind Kind, subs []*Node) *Node {
	n := p.node(Node{Kind: kind, Subs: subs})
	nullable := 0
	for i := 0; i < len(subs) && p.meter.Spend(1); i++ {
		n.Groups += subs[i].Groups
		if subs[i].Nullable {
			nullable++
		}
	}
	n.Nullable = nullable == len(subs) || kind == Alternate && nullable > 0
	return n
}

// node allocates many nodes at a time.
func (p *parser) node(n Node) *Node {
	if len(p.spare) == 0 {
		p.spare = make([]Node, min(4+p.nodes, 256))
	}
	p.nodes++
	slot := &p.spare[0]
	*slot, p.spare = n, p.spare[1:]
	return slot
}

func (p *parser) spelling() string { return p.pattern[p.tok.start:p.tok.end] }

func (p *parser) failRepeat(cause string) {
	p.fail(fault.BadRepeat, p.tok.start, "this "+p.spelling()+" "+cause)
}

func (p *parser) fail(code fault.Code, offset int, cause string) {
	p.stop(&fault.Fault{Code: code, Offset: offset, Cause: cause})
}

func (p *parser) stop(f *fault.Fault) {
	p.meter.Stop(f)
	p.tok.kind = tokEnd
}

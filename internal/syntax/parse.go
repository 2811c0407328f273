package syntax

import (
	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/fault"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// A parser has a method for each noun of the grammar. The first error stops
// the meter, after which every token is tokEnd and the methods unwind.
type parser struct {
	*Options
	pattern string
	flags
	meter *work.Meter
	hints *[]Hint // nil unless they are wanted

	tok              token
	quoting          bool // within \Q and \E
	depth            int
	groups           int32
	closed           uint16 // bit n is set once group n, up to 9, has ended
	backRefs         bool
	refs             []ref
	indices          map[string][]int32 // of the groups with each name
	anchors          map[*Node]token    // where each was written, if hints are wanted
	looking, behind  int                // how many lookarounds it is in, and how many lookbehinds
	positions        Groups
	weight, setBytes int
	nodes            int
	sets             map[setKey]*char.Set // the heavy sets
	spare            []Node               // allocated, and not yet used
	spareSubs        []*Node              // likewise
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
	nodes  [96]Node
	subs   [192]*Node
}

// Parse is like the function, but the tree is valid only until Clear, which
// must come before the next Parse.
func (s *Scratch) Parse(pattern string, opt *Options, meter *work.Meter) Tree {
	p := &s.parser
	p.Options = opt
	p.pattern = pattern
	p.meter = meter
	p.spare = s.nodes[:]
	p.spareSubs = s.subs[:]
	return p.parse()
}

// Clear lets go of the pattern and the tree.
func (s *Scratch) Clear() {
	clear(s.nodes[:min(s.parser.nodes, len(s.nodes))])
	clear(s.subs[:len(s.subs)-len(s.parser.spareSubs)])
	s.parser = parser{}
}

func (p *parser) parse() Tree {
	if len(p.pattern) > p.MaxPattern {
		p.stop(fault.Limit(p.MaxPattern, "the pattern has", p.MaxPattern, "bytes", "MaxPattern"))
		return Tree{}
	}
	outer := initialFlags(p.Options, p.ReadsBytes(p.pattern))
	p.flags = outer
	var root *Node
	switch p.Syntax {
	case Lua, LuaUTF8:
		root = p.luaPattern()
	case Go:
		root = p.goPattern()
	case Wildcard:
		root = p.wildcardPattern()
	default:
		p.next()
		root = p.expression()
	}
	p.resolveRefs()
	p.flags = outer
	if p.anchors != nil {
		p.hintAnchors(root)
	}
	if p.WholeWord {
		root = p.join(Concat, []*Node{p.assert(char.NoWordBefore), root, p.assert(char.NoWordAfter)})
	}
	if p.WholeLine {
		root = p.join(Concat, []*Node{p.anchor(tokCaret), root, p.anchor(tokDollar)})
	}
	return p.tree(root)
}

func (p *parser) tree(root *Node) (t Tree) {
	t.Root = root
	t.Mode = p.mode.Folding(false)
	t.Longest = p.Syntax.posix() || p.Longest
	t.POSIXGroups = p.Syntax.posix()
	t.EmptyRoundEnds = p.Syntax == Perl
	t.BackRefs, t.Positions = p.backRefs, p.positions
	t.Weight, t.SetBytes = p.weight, p.setBytes
	t.AtStart, t.LongestPattern = p.AtStart, p.LongestPattern
	if p.meter.Err() == nil {
		t.Anchored = t.AtStart || root.anchored(false)
		t.EndAnchored = root.anchored(true)
	}
	if p.indices != nil {
		t.Names = make([]string, p.groups+1)
		for name, indices := range p.indices {
			for _, index := range indices {
				t.Names[index] = name
			}
		}
	}
	return t
}

// expression reads branches, separated by |.
func (p *parser) expression() *Node {
	first := p.branch()
	if p.tok.kind != tokBar {
		return first
	}
	branches := append(p.list(4), first)
	for p.tok.kind == tokBar {
		p.next()
		branches = p.add(branches, p.branch())
	}
	return p.join(Alternate, branches)
}

// branch reads pieces, concatenated.
func (p *parser) branch() *Node {
	if p.atBranchEnd() {
		if p.Syntax.posix() {
			p.fail(fault.Empty, p.tok.start, "a pattern or branch may not be empty in this syntax")
		}
		return p.join(Concat, nil)
	}
	first := p.piece()
	if p.atBranchEnd() {
		return first
	}
	pieces := append(p.list(8), first)
	for !p.atBranchEnd() {
		pieces = p.add(pieces, p.piece())
	}
	return p.join(Concat, pieces)
}

// atBranchEnd counts a ) that closes nothing as the start of a (bad) atom. It
// first obeys any (?i), which stands between pieces and is none itself.
func (p *parser) atBranchEnd() bool {
	for p.tok.kind == tokFlags {
		p.flags, _ = p.readFlags(p.tok.start + 2)
		p.next()
	}
	return p.tok.kind == tokEnd || p.tok.kind == tokBar || p.tok.kind == tokClose && p.depth > 0
}

// piece reads an atom, possibly followed by *, +, ? or a bound.
func (p *parser) piece() *Node {
	first := p.tok.kind
	atom := p.atom()
	if p.tok.kind != tokRepeat {
		return atom
	}
	if first == tokCaret && p.Syntax.posix() {
		p.failRepeat("cannot repeat ^")
	} else if atom.Kind == Assert && first != tokOpen && p.Syntax == Perl {
		p.failRepeat("cannot repeat " + atom.Assert.String())
	}
	n := p.repeat(atom)
	p.next()
	if p.Syntax == Perl {
		n = p.repeatSuffix(n)
	}
	if p.tok.kind == tokRepeat && p.Syntax == Perl {
		p.failRepeat("follows another repetition; put that one in (?:..)")
	} else if p.tok.kind == tokRepeat {
		p.failRepeat("follows another repetition; for the lazy and possessive forms, use the Perl syntax")
	}
	return n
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
		n = p.dot()
	case tokCaret, tokDollar:
		n = p.noteAnchor(p.anchor(p.tok.kind))
	case tokShorthand:
		n = p.noteAnchor(p.shorthand())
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
		text = append(p.mode.Append(text, p.tok.char), p.word()...)
		end := p.tok.end
		p.next()
		if p.tok.kind == tokChar && !p.repeatAt(p.tok.end) {
			continue
		}
		if len(text) == end-start { // nothing was escaped
			return p.text(p.pattern[start:end])
		}
		return p.text(string(text))
	}
}

// word makes the current token take in the letters, digits and spaces that follow it, and
// returns them. Those are ordinary in every syntax, and most of most patterns, so
// this spares them a token each. It leaves the last, which may be repeated.
func (p *parser) word() string {
	rest := p.pattern[p.tok.end:]
	n := 0
	for n < min(len(rest), 64) && (alnums[rest[n]] || rest[n] == ' ' && !p.extended) {
		n++
	}
	word := rest[:max(n-1, 0)]
	p.tok.end += len(word)
	p.meter.Spend(4 * len(word))
	return word
}

// alnums is isAlnum as a table.
var alnums = func() (table [256]bool) {
	for b := range table {
		table[b] = isAlnum(rune(b))
	}
	return table
}()

func (p *parser) anchor(kind tokenKind) *Node {
	switch {
	case p.Syntax == Perl:
		return p.perlAnchor(kind)
	case kind == tokCaret && p.multiline:
		return p.assert(char.LineStart)
	case kind == tokCaret:
		return p.assert(char.TextStart)
	case p.multiline:
		return p.assert(char.LineEnd)
	}
	return p.assert(char.TextEnd)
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

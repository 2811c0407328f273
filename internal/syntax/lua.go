package syntax

import (
	"strings"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/fault"
)

// This file reads Lua 5.1's patterns. They have a grammar of their own, with no
// branches and no repeated groups, so it has a method for each noun of Lua's
// manual. The token spans the item being read. Errors start with Lua's words.

const (
	// maxLuaCaptures is Lua's LUA_MAXCAPTURES. gopher-lua has no such limit.
	maxLuaCaptures = 32
	// maxPosition is the last capture that may be a position, because Groups has 64 bits.
	maxPosition = 63
)

var luaClasses = map[byte]*char.Class{
	'a': char.Classes["alpha"], 'c': char.Classes["cntrl"], 'd': char.Classes["digit"], 'l': char.Classes["lower"],
	'p': char.Classes["punct"], 's': char.Classes["space"], 'u': char.Classes["upper"], 'w': char.Classes["alnum"],
	'x': char.Classes["xdigit"], 'z': char.NUL,
}

// luaClass returns the set that % and the letter stand for, or nil.
func (p *parser) luaClass(letter byte) *char.Set {
	if class := luaClasses[letter|0x20]; class != nil {
		return class.Set(p.mode, letter < 'a')
	}
	return nil
}

// luaPattern reads all of the pattern.
func (p *parser) luaPattern() *Node {
	items := p.list(8)
	if p.LuaDialect != Lua51Gmatch && p.eatAfterToken("^") {
		items = append(items, p.anchor(tokCaret))
	}
	root := p.luaItems(items)
	if p.tok.end < len(p.pattern) {
		p.fail(fault.Paren, p.tok.end, "invalid pattern capture: this ) closes no (")
	}
	return root
}

// luaItems reads up to a ) or the end.
func (p *parser) luaItems(items []*Node) *Node {
	for p.tok.end < len(p.pattern) && p.pattern[p.tok.end] != ')' && p.meter.Spend(8) {
		p.tok.start = p.tok.end
		items = p.add(items, p.luaItem())
	}
	if len(items) == 1 {
		return items[0]
	}
	return p.join(Concat, items)
}

func (p *parser) luaItem() *Node {
	switch rest := p.pattern[p.tok.end:]; {
	case p.eatAfterToken("("):
		return p.luaCapture()
	case rest == "$":
		p.tok.end++
		return p.anchor(tokDollar)
	case p.eatAfterToken("%b"):
		return p.luaBalance()
	case p.startsFrontier(rest):
		p.tok.end += 2
		return p.luaFrontier()
	case len(rest) > 1 && rest[0] == '%' && isDigit(rune(rest[1])):
		p.tok.end += 2
		return p.luaBackRef(int32(rest[1] - '0'))
	}
	single := p.luaSingle()
	switch {
	case p.eatAfterToken("*"):
		return p.wrap(Node{Kind: Repeat, Max: Unbounded}, single)
	case p.eatAfterToken("+"):
		return p.wrap(Node{Kind: Repeat, Min: 1, Max: Unbounded}, single)
	case p.eatAfterToken("-"):
		return p.wrap(Node{Kind: Repeat, Max: Unbounded, Lazy: true}, single)
	case p.eatAfterToken("?"):
		return p.wrap(Node{Kind: Repeat, Max: 1}, single)
	}
	return single
}

// luaSingle reads a class of single characters, or a run of ordinary ones.
func (p *parser) luaSingle() *Node {
	switch rest := p.pattern[p.tok.end:]; {
	case p.eatAfterToken("."):
		return p.dot()
	case rest[0] == '[':
		return p.set(p.luaSet())
	case rest == "%":
		return p.luaUnfinished("malformed pattern (ends with '%'); write %% for a percent sign")
	case rest[0] == '%' && p.luaClass(rest[1]) != nil:
		p.tok.end += 2
		return p.set(p.luaClass(rest[1]))
	}
	var space [64]byte
	text := space[:0]
	for p.meter.Spend(4) {
		start, end := p.luaChar()
		if start == end {
			break
		}
		repeated := end < len(p.pattern) && strings.IndexByte("*+-?", p.pattern[end]) >= 0
		if repeated && len(text) > 0 {
			break
		}
		if p.wantsHints() {
			p.hintInLua(p.tok.end)
			p.hintRepeatedByte(end, repeated)
		}
		text = append(text, p.pattern[start:end]...)
		p.tok.end = end
		if repeated {
			break
		}
	}
	if len(text) == p.tok.end-p.tok.start { // nothing was escaped
		return p.text(p.spelling())
	}
	return p.text(string(text))
}

// luaChar returns where the ordinary character that comes next lies, without any % before it.
// If none comes next, the two offsets are equal.
func (p *parser) luaChar() (start, end int) {
	start = p.tok.end
	switch text := p.pattern[start:]; {
	case text == "" || text == "$" || text == "%" || strings.IndexByte("().[", text[0]) >= 0:
		return start, start
	case text[0] != '%':
	case text[1] == 'b' || p.startsFrontier(text) || isDigit(rune(text[1])) || p.luaClass(text[1]) != nil:
		return start, start
	default:
		start++
	}
	_, width := p.mode.First(p.pattern[start:])
	return start, start + width
}

// startsFrontier reports whether text starts with a %f. To gopher-lua that is the letter f,
// and it stays so unless a set follows.
func (p *parser) startsFrontier(text string) bool {
	return strings.HasPrefix(text, "%f") && (p.LuaDialect != GopherLua || strings.HasPrefix(text, "%f["))
}

// luaUnfinished deals with an item that the end of the pattern cuts off. In gopher-lua, it never matches.
func (p *parser) luaUnfinished(cause string) *Node {
	if p.LuaDialect != GopherLua {
		p.fail(fault.Escape, p.tok.start, cause)
	}
	p.tok.end = len(p.pattern)
	return p.set(new(char.Set))
}

// luaCapture reads what follows a (.
func (p *parser) luaCapture() *Node {
	open := p.tok.start
	if p.groups == maxLuaCaptures && p.LuaDialect != GopherLua {
		p.fail(fault.Space, open, "too many captures: a Lua pattern may have 32")
	}
	index := p.openGroup(open)
	p.descend(open)
	if strings.HasPrefix(p.pattern[p.tok.end:], ")") {
		p.positions |= 1 << index
		if index > maxPosition {
			p.fail(fault.Space, open, "too many captures: a position must be one of the first 63")
		}
	}
	body := p.luaItems(p.list(2))
	if !p.eatAfterToken(")") {
		p.fail(fault.Paren, open, "unfinished capture: this ( is never closed")
	}
	p.depth--
	return p.closeGroup(index, "", body)
}

func (p *parser) luaBackRef(index int32) *Node {
	if p.closed&(1<<index) == 0 {
		p.fail(fault.Subreg, p.tok.start, "invalid capture index: "+p.spelling()+" refers to a capture that has not ended before it")
	}
	switch {
	case !p.positions.Has(int(index)):
		return p.backRefTo(index)
	case p.LuaDialect == GopherLua: // where a position's text is empty
		return p.join(Concat, nil)
	}
	return p.set(new(char.Set)) // a position has no text, and so never matches
}

// luaBalance reads the two characters that follow %b.
func (p *parser) luaBalance() *Node {
	rest := p.pattern[p.tok.end:]
	_, opener := p.mode.First(rest)
	_, closer := p.mode.First(rest[opener:])
	if closer == 0 {
		return p.luaUnfinished("unbalanced pattern: %b needs two characters after it")
	}
	pair := rest[:opener+closer]
	p.tok.end += len(pair)
	between := p.wrap(Node{Kind: Repeat, Max: Unbounded}, p.set(char.Any))
	outline := p.join(Concat, []*Node{p.text(pair[:opener]), between, p.text(pair[opener:])})
	return p.wrap(Node{Kind: Balanced, Text: pair, Index: int32(opener)}, outline)
}

// luaFrontier reads the set that follows %f. Lua takes the text to have a NUL
// beyond each end.
func (p *parser) luaFrontier() *Node {
	if !strings.HasPrefix(p.pattern[p.tok.end:], "[") {
		p.fail(fault.Bracket, p.tok.start, "missing '[' after '%f' in pattern")
		return p.dot()
	}
	p.tok.start = p.tok.end
	set := p.luaSet()
	holdsEnds := set.Has(0)
	if holdsEnds {
		set = set.Complement()
	}
	before := p.wrap(Node{Kind: Look, Behind: true, Negated: !holdsEnds}, p.set(set))
	after := p.wrap(Node{Kind: Look, Negated: holdsEnds}, p.set(set))
	return p.join(Concat, []*Node{before, after})
}

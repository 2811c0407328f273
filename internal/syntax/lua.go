package syntax

import (
	"strings"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/fault"
)

// This file reads Lua 5.1's patterns. They have a grammar of their own, with no
// branches and no repeated groups, so it has a method for each noun of Lua's
// manual. The token spans the item being read. Errors start with Lua's words.

// maxLuaCaptures is Lua's LUA_MAXCAPTURES.
const maxLuaCaptures = 32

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
	if !p.PlainCaret && p.eatAfterToken("^") {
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
	case p.eatAfterToken("%f"):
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
		p.fail(fault.Escape, p.tok.end, "malformed pattern (ends with '%'); write %% for a percent sign")
		return p.dot()
	case rest[0] == '%' && p.luaClass(rest[1]) != nil:
		p.tok.end += 2
		return p.set(p.luaClass(rest[1]))
	}
	var space [64]byte
	text := space[:0]
	for p.meter.Spend(4) {
		width := p.luaCharLen(p.pattern[p.tok.end:])
		if width == 0 {
			break
		}
		end := p.tok.end + width
		repeated := end < len(p.pattern) && strings.IndexByte("*+-?", p.pattern[end]) >= 0
		if repeated && len(text) > 0 {
			break
		}
		if p.wantsHints() {
			p.hintInLua(p.tok.end)
		}
		text = append(text, p.pattern[end-1])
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

// luaCharLen returns the length of the ordinary character that text starts with, or 0.
func (p *parser) luaCharLen(text string) int {
	switch {
	case text == "" || text == "$" || text == "%" || strings.IndexByte("().[", text[0]) >= 0:
		return 0
	case text[0] != '%':
		return 1
	case text[1] == 'b' || text[1] == 'f' || isDigit(rune(text[1])) || p.luaClass(text[1]) != nil:
		return 0
	}
	return 2
}

// luaSet reads from a [ to its ].
func (p *parser) luaSet() *char.Set {
	open := p.tok.end
	p.tok.end++
	negate := p.eatAfterToken("^")
	rest, end := p.pattern[p.tok.end:], 0
	for end < len(rest) && (end == 0 || rest[end] != ']') && p.meter.Spend(1) {
		if rest[end] == '%' {
			end++
		}
		end++
	}
	if end >= len(rest) {
		p.fail(fault.Bracket, open, "malformed pattern (missing ']'): this [ is never closed")
		return char.Any
	}
	set := new(char.Set)
	for i := 0; i < end && p.meter.Spend(16); i++ {
		switch {
		case rest[i] == '%' && p.luaClass(rest[i+1]) != nil:
			i++
			set.AddSet(p.luaClass(rest[i]))
		case rest[i] == '%':
			i++
			set.Add(rune(rest[i]), rune(rest[i]))
		case rest[i+1] == '-' && i+2 < end:
			set.Add(rune(rest[i]), rune(rest[i+2]))
			i += 2
		default:
			if rest[i] == '\\' && p.wantsHints() {
				p.hintInLua(p.tok.end + i)
			}
			set.Add(rune(rest[i]), rune(rest[i]))
		}
	}
	p.tok.end += end + 1
	if p.wantsHints() && !p.Bytes {
		p.hintLuaSet(open)
	}
	if negate && p.Newline {
		set.Add('\n', '\n')
	}
	return set.Finish(p.mode, negate)
}

// luaCapture reads what follows a (.
func (p *parser) luaCapture() *Node {
	open := p.tok.start
	if p.groups == maxLuaCaptures {
		p.fail(fault.Space, open, "too many captures: a Lua pattern may have 32")
	}
	index := p.openGroup(open)
	p.descend(open)
	if strings.HasPrefix(p.pattern[p.tok.end:], ")") {
		p.positions |= 1 << index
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
	if p.positions.Has(int(index)) { // which has no text, and so never matches
		return p.set(new(char.Set))
	}
	return p.backRefTo(index)
}

// luaBalance reads the two characters that follow %b.
func (p *parser) luaBalance() *Node {
	if len(p.pattern)-p.tok.end < 2 {
		p.fail(fault.Escape, p.tok.start, "unbalanced pattern: %b needs two characters after it")
		return p.dot()
	}
	pair := p.pattern[p.tok.end:][:2]
	p.tok.end += 2
	between := p.wrap(Node{Kind: Repeat, Max: Unbounded}, p.set(char.Any))
	return p.wrap(Node{Kind: Balanced, Text: pair}, p.join(Concat, []*Node{p.text(pair[:1]), between, p.text(pair[1:])}))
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

package syntax

import (
	"strings"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/fault"
)

// This file reads the sets of Lua's patterns.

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
	if p.LuaDialect == GopherLua {
		p.addGopherMembers(set, rest[:end])
	} else {
		p.addLuaMembers(set, rest[:end])
	}
	p.tok.end += end + 1
	if p.wantsHints() {
		p.hintLuaSet(open)
	}
	if negate && p.Newline {
		set.Add('\n', '\n')
	}
	return set.Finish(p.mode, negate)
}

// addLuaMembers reads what stands between the brackets, which starts at the end of the current token.
func (p *parser) addLuaMembers(set *char.Set, list string) {
	for rest := list; rest != "" && p.meter.Spend(16); {
		c, width := p.mode.First(rest)
		switch {
		case rest == "%": // after a range that ends in %, Lua takes the closing bracket for the escaped character
			set.Add(']', ']')
		case c == '%':
			width = p.addLuaEscape(set, rest)
		case width+1 < len(rest) && rest[width] == '-':
			last, lastWidth := p.mode.First(rest[width+1:])
			set.Add(c, last)
			width += 1 + lastWidth
		default:
			if c == '\\' && p.wantsHints() {
				p.hintInLua(p.tok.end + len(list) - len(rest))
			}
			set.Add(c, c)
		}
		rest = rest[width:]
	}
}

// addLuaEscape adds the class or the character that text starts with, after its %, and returns their length.
func (p *parser) addLuaEscape(set *char.Set, text string) int {
	c, width := p.mode.First(text[1:])
	if class := p.luaClass(text[1]); class != nil {
		set.AddSet(class)
	} else {
		set.Add(c, c)
	}
	return 1 + width
}

// addGopherMembers is addLuaMembers as gopher-lua does it. There, any number of hyphens make a range,
// and one that ends in an escape holds nothing. A hyphen after an escape or a range would make
// such an empty range too, which no writer means, so that one is a member, as in Lua 5.1.
func (p *parser) addGopherMembers(set *char.Set, list string) {
	for rest := list; rest != "" && p.meter.Spend(16); {
		if rest[0] == '%' {
			rest = rest[p.addLuaEscape(set, rest):]
			continue
		}
		first := rune(rest[0])
		afterHyphens := strings.TrimLeft(rest[1:], "-")
		hyphens := len(rest) - 1 - len(afterHyphens)
		rest = afterHyphens
		switch {
		case hyphens == 0:
			set.Add(first, first)
		case rest == "":
			set.Add(first, first)
			set.Add('-', '-')
		case rest[0] == '%':
			rest = rest[2:]
		default:
			set.Add(first, rune(rest[0]))
			rest = rest[1:]
		}
	}
}

package syntax

import (
	"strings"

	"github.com/lpcregexp/lpcregexp/internal/fault"
)

// The syntaxes share one grammar and differ mostly in how they spell its
// tokens. This file is the spelling.

type tokenKind uint8

const (
	tokEnd       tokenKind = iota
	tokChar                // an ordinary character
	tokAny                 // .
	tokRange               // the [ of a range
	tokCaret               // ^ as an anchor
	tokDollar              // $ as an anchor
	tokShorthand           // \d and its kin
	tokBackRef             // \1 to \9
	tokOpen                // (
	tokClose               // )
	tokBar                 // |
	tokFlags               // (?i) and its kin
	tokRepeat              // *, +, ? or the { of a bound
)

type token struct {
	kind       tokenKind
	char       rune // what it stands for, or its last character
	start, end int
}

// specials gives the token that a character is when it is not escaped, in the
// syntaxes in which it is special at all.
var specials = [128]tokenKind{
	'.': tokAny, '[': tokRange, '^': tokCaret, '$': tokDollar, '(': tokOpen, ')': tokClose, '|': tokBar,
}

// next moves on to the token that follows the current one.
func (p *parser) next() {
	previous, start := p.tok.kind, p.tok.end
	if p.Syntax == Perl {
		start, p.quoting = p.skipIgnored(start)
	}
	if start == len(p.pattern) || !p.meter.Spend(4) {
		p.tok = token{kind: tokEnd, start: start, end: start}
		return
	}
	c, width := p.mode.First(p.pattern[start:])
	p.tok = token{tokChar, c, start, start + width}
	switch {
	case p.Syntax == Verbatim:
	case p.Syntax == Perl:
		p.perlToken()
	case c == '\\':
		p.escape()
	case p.Syntax == BRE:
		p.tok.kind = p.basicKind(c, previous)
	case p.repeatAt(start):
		p.tok.kind = tokRepeat
	case c == ')' && p.Syntax == ERE && p.depth == 0:
	case int(c) < len(specials) && specials[c] != tokEnd:
		p.tok.kind = specials[c]
	}
	if p.wantsHints() && !p.quoting {
		p.hintToken()
	}
}

// basicKind says what c is in a BRE, where much depends on its neighbours.
func (p *parser) basicKind(c rune, previous tokenKind) tokenKind {
	first := p.tok.start == 0 || previous == tokOpen
	rest := p.pattern[p.tok.end:]
	switch {
	case c == '.', c == '[', c == '^' && first, c == '$' && (rest == "" || strings.HasPrefix(rest, `\)`)):
		return specials[c]
	case c == '*' && !first && previous != tokCaret:
		return tokRepeat
	}
	return tokChar
}

// repeatAt reports whether what stands at pos would repeat an atom before it.
func (p *parser) repeatAt(pos int) bool {
	if p.Syntax == Perl {
		pos, quoting := p.skipIgnored(pos)
		return !quoting && p.perlRepeatAt(pos)
	}
	rest := p.pattern[pos:]
	if rest == "" || p.Syntax == Verbatim {
		return false
	}
	switch rest[0] {
	case '*':
		return true
	case '+':
		return p.Syntax != BRE
	case '?':
		return p.Syntax != BRE && p.Syntax != LDMud
	case '{':
		return p.Syntax == ERE && len(rest) > 1 && isDigit(rune(rest[1]))
	}
	return p.Syntax == BRE && strings.HasPrefix(rest, `\{`)
}

// escape completes a token that starts with a backslash.
func (p *parser) escape() {
	c, width := p.mode.First(p.pattern[p.tok.end:])
	p.tok.char = c
	p.tok.end += width
	switch {
	case width == 0:
		p.failLoneBackslash(p.tok.start)
	case p.Syntax == BRE && (c == '(' || c == ')'):
		p.tok.kind = specials[c]
	case p.Syntax == BRE && c == '{':
		p.tok.kind = tokRepeat
	case p.Syntax == BRE && c == '}':
		p.fail(fault.Brace, p.tok.start, `this \} closes no \{`)
	case '1' <= c && c <= '9' && (p.BackRefs || p.Syntax == BRE):
		p.tok.kind = tokBackRef
	case p.Shorthands && strings.ContainsRune(`dDwWsSbB<>`, c),
		p.Syntax.driver() && (c == '<' || c == '>'),
		p.Syntax == LDMud && c == 'B':
		p.tok.kind = tokShorthand
	default:
		p.tok.char = p.unescape(c)
	}
}

func (p *parser) failLoneBackslash(offset int) {
	p.fail(fault.Escape, offset, `the pattern ends with a lone \; write \\ for a backslash`)
}

// unescape returns the character that a backslash and c stand for.
func (p *parser) unescape(c rune) rune {
	controls := p.Shorthands || p.Syntax.driver()
	switch {
	case c == 't' && controls:
		return '\t'
	case c == 'r' && controls:
		return '\r'
	case c == 'n' && p.Shorthands:
		return '\n'
	case c == 'b' && p.Syntax.driver():
		return '\b'
	}
	return c
}

func isDigit(c rune) bool { return '0' <= c && c <= '9' }

func isAlnum(c rune) bool { return isDigit(c) || 'a' <= c|0x20 && c|0x20 <= 'z' }

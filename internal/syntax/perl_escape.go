package syntax

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/fault"
)

// perlPlaces are the escapes that match the null string.
var perlPlaces = map[rune]char.Assertion{
	'A': char.VeryStart, 'z': char.VeryEnd, 'Z': char.PerlVeryEnd, 'b': char.WordEdge, 'B': char.NotWordEdge,
	'G': char.SearchStart, 'K': char.MatchStart,
}

// unsupportedEscapes names the escapes that Perl has and we refuse.
var unsupportedEscapes = map[rune]string{
	'X': "an extended grapheme cluster", 'C': "a single code unit",
	'L': "a change of case", 'l': "a change of case", 'U': "a change of case", 'F': "a change of case",
}

// perlEscape completes a token that starts with a backslash.
func (p *parser) perlEscape() {
	start := p.tok.start
	c, width := p.mode.First(p.pattern[start+1:])
	p.tok.char = c
	p.tok.end = start + 1 + width
	_, isPlace := perlPlaces[c]
	switch {
	case c == 'g' || c == 'k' || p.isNumberedRef(p.pattern[start+1:]):
		p.tok.kind = tokBackRef
	case isPlace || c == 'R' || c == 'N' || isPerlClass(c):
		p.tok.kind = tokShorthand
	default:
		p.tok.char, p.tok.end = p.escapedChar(start)
	}
}

// isNumberedRef reports whether the digits after a backslash name a group, and
// not a character in octal.
func (p *parser) isNumberedRef(text string) bool {
	digits := leading(text, decimal, 10)
	n, _ := strconv.ParseInt(digits, 10, 64)
	return n > 0 && digits[0] != '0' && (n < 10 || digits[0] >= '8' || n <= int64(p.groups))
}

const (
	octal       = "01234567"
	decimal     = octal + "89"
	hexadecimal = decimal + "abcdefABCDEF"
)

// leading returns the digits that text starts with, up to so many.
func leading(text, digits string, most int) string {
	text = text[:min(len(text), most)]
	return text[:len(text)-len(strings.TrimLeft(text, digits))]
}

// escapedChar reads the escape at start, which must be for one character, and
// returns that and the escape's end.
func (p *parser) escapedChar(start int) (c rune, end int) {
	c, width := p.mode.First(p.pattern[start+1:])
	end = start + 1 + width
	rest := p.pattern[end:]
	switch {
	case width == 0:
		p.failLoneBackslash(start)
	case strings.ContainsRune("aefnrt", c):
		return rune("\a\x1b\f\n\r\t"[strings.IndexRune("aefnrt", c)]), end
	case '0' <= c && c <= '7':
		digits := leading(p.pattern[start+1:], octal, 3)
		return p.codePoint(start, digits, 8), start + 1 + len(digits)
	case (c == 'o' || c == 'x') && strings.HasPrefix(rest, "{"):
		digits, _, closed := strings.Cut(rest[1:], "}")
		if !closed {
			p.fail(fault.Escape, start, "this escape has no closing }")
			return 0, end
		}
		return p.codePoint(start, digits, map[rune]int{'o': 8, 'x': 16}[c]), end + len(digits) + 2
	case c == 'x':
		digits := leading(rest, hexadecimal, 2)
		return p.codePoint(start, "0"+digits, 16), end + len(digits)
	case c == 'u' && len(leading(rest, hexadecimal, 4)) == 4:
		return p.codePoint(start, rest[:4], 16), end + 4
	case c == 'c' && rest != "" && ' ' <= rest[0] && rest[0] <= '~':
		return rune(strings.ToUpper(rest[:1])[0] ^ 0x40), end + 1
	case c == 'c' || c == 'o' || c == 'u':
		p.fail(fault.Escape, start, `this escape is cut short; the forms are \cM, \o{33} and \u5251`)
	case unsupportedEscapes[c] != "":
		p.unsupported(start, p.pattern[start:end], unsupportedEscapes[c])
	case c == 'N' && strings.HasPrefix(rest, "{"):
		p.failNamedChar(start)
	case strings.ContainsRune("ABGKNRZgkz", c): // anywhere but in a range, these are tokens of their own
		p.fail(fault.Escape, start, fmt.Sprintf(`\%c is not one character, and is not supported in a range; make it a branch, as in (?:[ab]|\%[1]c)`, c))
	case isAlnum(c) && !isDigit(c):
		p.fail(fault.Escape, start, fmt.Sprintf(`the unknown escape \%c is not supported here; write %[1]c for the letter`, c))
	}
	return c, end
}

func (p *parser) failNamedChar(start int) {
	p.fail(fault.BadPattern, start, p.writtenUpTo(start, 3, "}")+`, a named character, is not supported; write its code, as in \x{41}`)
}

func (p *parser) codePoint(start int, digits string, base int) rune {
	n, err := strconv.ParseUint(digits, base, 31)
	switch {
	case err != nil || !utf8.ValidRune(rune(n)):
		p.fail(fault.Escape, start, "this escape is not the code of a character")
	case n > 0xff && p.mode.Bytes:
		p.fail(fault.Escape, start, "this escape is past 255, and here a character is a byte")
	default:
		return rune(n)
	}
	return 0
}

// perlShorthand reads an escape that is a place or a class.
func (p *parser) perlShorthand() *Node {
	c := p.tok.char
	rest := p.pattern[p.tok.end:]
	if place, ok := perlPlaces[c]; ok {
		if strings.HasPrefix(rest, "{") && !p.perlRepeatAt(p.tok.end) && c|0x20 == 'b' && leading(rest[1:], "glsw", 1) != "" {
			p.unsupported(p.tok.start, p.writtenUpTo(p.tok.start, 3, "}"), "a kind of boundary")
		} else if c == 'K' && p.looking > 0 {
			p.fail(fault.BadPattern, p.tok.start, `\K is not supported within lookaround`)
		}
		return p.assert(place)
	}
	switch {
	case c == 'N' && strings.HasPrefix(rest, "{") && !p.perlRepeatAt(p.tok.end):
		p.failNamedChar(p.tok.start)
		return nil
	case c == 'N':
		return p.set(char.AnyButNewline)
	case c == 'R':
		return p.lineBreak()
	}
	var set *char.Set
	set, p.tok.end = p.perlClass(p.tok.start)
	return p.set(set)
}

// lineBreak makes \R, which takes CR LF whole. A lookbehind reads that from the right,
// and there it is atomic. Elsewhere it is plain branches, which every engine can run.
func (p *parser) lineBreak() *Node {
	pair := p.foldedText("\r\n", false)
	if p.behind > 0 {
		return p.wrap(Node{Kind: Atomic}, p.join(Alternate, []*Node{pair, p.set(char.Vertical.Set(p.mode, false))}))
	}
	alone := p.join(Concat, []*Node{p.foldedText("\r", false), p.assert(char.NoNewlineAfter)})
	return p.join(Alternate, []*Node{p.set(char.VerticalButReturn.Set(p.mode, false)), pair, alone})
}

func isPerlClass(letter rune) bool { return strings.ContainsRune("dDwWsShHvVpP", letter) }

// perlClass reads the escape at start, which must be for a class, and returns
// its set and its end.
func (p *parser) perlClass(start int) (set *char.Set, end int) {
	letter := p.pattern[start+1]
	rest := p.pattern[start+2:]
	if letter|0x20 != 'p' {
		return shorthandSet(rune(letter), p.mode), start + 2
	}
	name := rest[:min(len(rest), 1)]
	end = min(start+3, len(p.pattern))
	if name == "{" {
		var closed bool
		name, _, closed = strings.Cut(rest[1:min(len(rest), 64)], "}")
		if !closed {
			p.fail(fault.Class, start, "this Unicode class has no closing }")
			return char.Any, end
		}
		end += len(name) + 1
	}
	name, negated := strings.CutPrefix(name, "^")
	class := char.Property(name)
	if class == nil {
		p.fail(fault.Class, start, fmt.Sprintf(`the Unicode property %q is not supported; there are general categories, as in \p{Lu}, scripts, as in \p{Han}, and binary properties, as in \p{White_Space}`, name))
		return char.Any, end
	}
	return class.Set(p.mode, negated != (letter == 'P')), end
}

package syntax

import "github.com/lpcregexp/lpcregexp/internal/char"

// shorthand reads \d, \< or one of their kin.
func (p *parser) shorthand() *Node {
	switch c := p.tok.char; {
	case p.Syntax == Perl:
		return p.perlShorthand()
	case c == '<' && !p.Shorthands:
		return p.assert(char.MudOSWordStart)
	case c == '>' && !p.Shorthands:
		return p.assert(char.MudOSWordEnd)
	case c == '<':
		return p.assert(char.WordStart)
	case c == '>':
		return p.assert(char.WordEnd)
	case c == 'b':
		return p.assert(char.WordEdge)
	case c == 'B':
		return p.assert(char.NotWordEdge)
	}
	return p.set(shorthandSet(p.tok.char, p.mode))
}

var shorthandClasses = map[rune]*char.Class{
	'd': char.Classes["digit"], 's': char.Classes["space"], 'w': char.Word, 'h': char.Horizontal, 'v': char.Vertical,
}

// shorthandSet returns the set that a backslash and the letter stand for. A
// capital is the complement.
func shorthandSet(letter rune, mode char.Mode) *char.Set {
	return shorthandClasses[letter|0x20].Set(mode, letter < 'a')
}

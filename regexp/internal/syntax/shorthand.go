package syntax

import (
	"sync"

	"github.com/lpcregexp/lpcregexp/regexp/internal/char"
)

// shorthand reads \d, \< or one of their kin.
func (p *parser) shorthand() *Node {
	switch c := p.tok.char; {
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
	return p.node(Node{Kind: Set, Text: p.spelling(), Set: shorthandSet(p.tok.char, p.mode)})
}

type shorthandKey struct {
	letter rune
	mode   char.Mode
}

var shorthandSets = func() map[shorthandKey]func() *char.Set {
	sets := make(map[shorthandKey]func() *char.Set)
	classes := map[rune]*char.Class{'d': char.Classes["digit"], 's': char.Classes["space"], 'w': char.Word}
	for letter, class := range classes {
		for _, mode := range []char.Mode{{}, {Fold: true}, {Bytes: true}, {Bytes: true, Fold: true}} {
			for _, spelled := range []rune{letter, letter - 'a' + 'A'} {
				sets[shorthandKey{spelled, mode}] = sync.OnceValue(func() *char.Set {
					set := new(char.Set)
					set.AddSet(class.Set(mode))
					return set.Finish(mode, spelled != letter)
				})
			}
		}
	}
	return sets
}()

// shorthandSet returns the set that a backslash and the letter stand for. All
// patterns share it.
func shorthandSet(letter rune, mode char.Mode) *char.Set {
	return shorthandSets[shorthandKey{letter, mode}]()
}

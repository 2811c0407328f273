package syntax

import (
	"strings"

	"github.com/lpcregexp/lpcregexp/internal/char"
)

// wildcardPattern reads all of a pattern in which only * is special.
func (p *parser) wildcardPattern() *Node {
	pieces := append(p.list(8), p.assert(char.TextStart))
	for p.tok.end < len(p.pattern) && p.meter.Spend(8) {
		if p.tok.start = p.tok.end; p.eatAfterToken("*") {
			// The last star must take the rest, and need not try less first.
			star := p.wrap(Node{Kind: Repeat, Max: Unbounded, Lazy: p.tok.end < len(p.pattern)}, p.set(char.Any))
			pieces = p.add(pieces, p.closeGroup(p.openGroup(p.tok.start), "", star))
		} else {
			pieces = p.add(pieces, p.wildcardText())
		}
	}
	return p.join(Concat, p.add(pieces, p.assert(char.TextEnd)))
}

// wildcardText reads up to the next * that is not escaped.
func (p *parser) wildcardText() *Node {
	var text []byte
	for ; p.tok.end < len(p.pattern) && p.pattern[p.tok.end] != '*' && p.meter.Spend(2); p.tok.end++ {
		if rest := p.pattern[p.tok.end:]; strings.HasPrefix(rest, `\*`) || strings.HasPrefix(rest, `\\`) {
			p.tok.end++
		}
		text = append(text, p.pattern[p.tok.end])
	}
	return p.text(string(text))
}

package syntax

import (
	"strings"

	"github.com/lpcregexp/lpcregexp/internal/char"
)

// wildcardPattern reads all of a pattern in which only * is special.
func (p *parser) wildcardPattern() *Node {
	if p.hints != nil {
		p.hintWildcard()
	}
	pieces := append(p.list(8), p.assert(char.TextStart))
	for p.tok.end < len(p.pattern) && p.meter.Spend(8) {
		p.tok.start = p.tok.end
		if p.eatAfterToken("*") {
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

// hintWildcard looks for the anchors of a regular expression, and for the wildcards of TinTin++.
// This syntax has no second way to write ^, $ or %, so Strict does not make these hints errors,
// and text that games do send gets none: "^_^", "5$", "50%*" and "*%*".
func (p *parser) hintWildcard() {
	const anchored = "is plain text; a wildcard pattern always stands for the whole text, so leave it out, or use the Perl syntax"
	pattern := p.pattern
	last := len(p.pattern) - 1
	follows := func(at int, set string) bool { return at > 0 && strings.IndexByte(set, pattern[at-1]) >= 0 }
	hasCaret := last > 0 && pattern[0] == '^' && (isAlnum(rune(pattern[1])) || pattern[last] == '$' || follows(2, "*%[<("))
	if hasCaret {
		p.hint(0, "^", anchored)
	}
	for at := 0; at < last && p.meter.Spend(1); at++ {
		if pattern[at] == '%' && follows(at+2, decimal+"*") && !follows(at, decimal+"*") {
			p.hint(at, pattern[at:at+2], "is TinTin++'s wildcard, and here the % is plain text; write * in its place, or use the Perl syntax")
		}
	}
	if last > 0 && pattern[last] == '$' && (hasCaret || follows(last, ".!?")) {
		p.hint(last, "$", anchored)
	}
}

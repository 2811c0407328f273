package syntax

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/fault"
)

// This file is Perl's tokens and flags, as PCRE2 reads them. Its escapes are in
// perl_escape.go, its groups in perl_group.go and its ranges in perl_range.go.

// maxPerlBound is PCRE2's.
const maxPerlBound = 65535

// flags are the options that a Perl pattern can change from within.
type flags struct {
	mode                                  char.Mode // whose Fold is the flag i
	multiline, dotAll, extended, ungreedy bool
}

func initialFlags(opt *Options, bytes bool) flags {
	return flags{
		mode:      char.Mode{Bytes: bytes, Fold: opt.IgnoreCase, ASCII: opt.ASCII || opt.Syntax == Go},
		multiline: opt.Newline,
		dotAll:    opt.DotAll || opt.Syntax != Perl && !opt.Newline,
		extended:  opt.Extended,
		ungreedy:  opt.Ungreedy,
	}
}

// readFlags reads the letters of (?i-s) or (?i-s:, which start at pos, and
// returns the flags that they lead to and the place after the last one.
func (p *parser) readFlags(pos int) (f flags, end int) {
	f, on := p.flags, true
	if strings.HasPrefix(p.pattern[pos:], "^") {
		f.mode.Fold = false
		f.multiline = false
		f.dotAll = false
		f.extended = false
		pos++
	}
	for ; pos < len(p.pattern) && p.meter.Spend(1); pos++ {
		switch c := p.pattern[pos]; {
		case c == 'i':
			f.mode.Fold = on
		case c == 'm':
			f.multiline = on
		case c == 's':
			f.dotAll = on
		case c == 'x' && p.pattern[pos-1] != 'x': // xx is a flag of its own
			f.extended = on
		case c == 'U':
			f.ungreedy = on
		case c == 'J': // groups may share a name in any case
		case c == '-' && on:
			on = false
		default:
			return f, pos
		}
	}
	return f, pos
}

// perlToken says what the current token is, given its first character.
func (p *parser) perlToken() {
	start, c := p.tok.start, p.tok.char
	switch {
	case p.quoting:
	case c == '\\':
		p.perlEscape()
	case p.perlRepeatAt(start):
		p.tok.kind = tokRepeat
	case int(c) < len(specials) && specials[c] != tokEnd:
		p.tok.kind = specials[c]
	}
	if p.tok.kind == tokOpen && strings.HasPrefix(p.pattern[start:], "(?") {
		if _, end := p.readFlags(start + 2); strings.HasPrefix(p.pattern[end:], ")") {
			p.tok.kind = tokFlags
			p.tok.end = end + 1
		}
	}
}

// skipIgnored passes over comments, \Q, \E and with the flag x, white space. It
// also returns whether what follows is quoted.
func (p *parser) skipIgnored(pos int) (next int, quoting bool) {
	quoting = p.quoting
	if !p.extended && pos < len(p.pattern) && p.pattern[pos] != '\\' && p.pattern[pos] != '(' {
		return pos, quoting
	}
	for width := 0; ; pos += width {
		rest := p.pattern[pos:]
		c, size := p.mode.First(rest)
		switch {
		case strings.HasPrefix(rest, `\E`):
			quoting, width = false, 2
		case quoting:
			return pos, true
		case strings.HasPrefix(rest, `\Q`):
			quoting, width = true, 2
		case strings.HasPrefix(rest, "(?#"):
			width = strings.IndexByte(rest, ')') + 1
		case p.extended && c == '#':
			line, _, _ := strings.Cut(rest, "\n")
			width = len(line)
		case p.extended && isPatternSpace(c) && (c < 0x80 || !p.mode.Bytes):
			width = size
		default:
			width = 0
		}
		if width == 0 || !p.meter.Spend(1+width/8) {
			return pos, quoting
		}
	}
}

func isPatternSpace(c rune) bool { return c > 0 && unicode.Is(unicode.Pattern_White_Space, c) }

// perlRepeatAt reports whether a repetition starts at pos. A { that does not
// start a whole bound is ordinary.
func (p *parser) perlRepeatAt(pos int) bool {
	switch rest := p.pattern[pos:]; {
	case rest == "":
		return false
	case rest[0] == '{':
		n := boundLen(rest)
		return n > 0 && strings.Count(rest[:n], ",") < 2
	default:
		return rest[0] == '*' || rest[0] == '+' || rest[0] == '?'
	}
}

// repeatSuffix reads the ? that makes a repetition lazy, or the + that makes it
// possessive, if one is next.
func (p *parser) repeatSuffix(repeat *Node) *Node {
	repeat.Lazy = p.ungreedy
	switch {
	case p.tok.kind != tokRepeat:
	case p.tok.char == '?':
		repeat.Lazy = !p.ungreedy
		p.next()
	case p.tok.char == '+':
		repeat.Lazy = false
		p.next()
		return p.wrap(Node{Kind: Atomic}, repeat)
	}
	return repeat
}

func (p *parser) perlAnchor(kind tokenKind) *Node {
	switch {
	case kind == tokCaret && p.multiline:
		return p.assert(char.PerlLineStart)
	case kind == tokCaret:
		return p.assert(char.TextStart)
	case p.multiline:
		return p.assert(char.LineEnd)
	}
	return p.assert(char.PerlEnd)
}

// unsupported fails with what a construct is, and how it was written.
func (p *parser) unsupported(offset int, written, name string) {
	p.fail(fault.BadPattern, offset, fmt.Sprintf("%s, %s, is not supported", written, name))
}

// writtenUpTo returns the pattern from offset to the first of the closers, if that
// is near, or else so many bytes of it.
func (p *parser) writtenUpTo(offset, least int, closers string) string {
	text := p.pattern[offset:min(len(p.pattern), offset+40)]
	if end := strings.IndexAny(text[least:], closers); end >= 0 && !strings.ContainsAny(text[least:least+end], "(\n") {
		return text[:least+end+1]
	}
	return text[:least]
}

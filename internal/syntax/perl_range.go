package syntax

import (
	"strings"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/fault"
)

// perlTerms reads a list in Perl's syntax.
func (l *list) perlTerms() {
	for first := true; l.more(first || l.skipQuoteMarks()); first = false {
		lo := l.perlTerm()
		if l.skipQuoteMarks() || !l.eat("-") {
			l.addMember(lo)
			continue
		}
		dash := l.pos - 1
		if !l.more(l.skipQuoteMarks()) {
			l.addMember(lo)
			l.addMember('-')
			continue
		}
		switch hi := l.perlTerm(); {
		case lo == char.None || hi == char.None:
			l.fail(fault.Range, dash, `a range cannot start or end with a class; write \- for a hyphen`)
		case hi < lo:
			l.failBackwards(dash)
		default:
			l.members.Add(lo, hi)
		}
	}
}

func (l *list) addMember(c rune) {
	if c != char.None {
		l.members.Add(c, c)
	}
}

// skipQuoteMarks passes over \Q and \E, and reports whether what follows is quoted.
func (l *list) skipQuoteMarks() bool {
	for l.sees(`\E`) || l.sees(`\Q`) && !l.quoting {
		l.quoting = l.sees(`\Q`)
		l.pos += 2
	}
	return l.quoting
}

// perlTerm reads a character, or else adds a class and returns None.
func (l *list) perlTerm() (c rune) {
	start, rest := l.pos, l.pattern[l.pos:]
	c, width := l.mode.First(rest)
	switch {
	case l.quoting || c != '\\' && posixItemLen(rest) == 0:
		l.pos += width
		return c
	case l.eat("[:"):
		l.namedClass(start)
	case c == '[':
		l.stop(&fault.Fault{Code: fault.Collate, Offset: start, Cause: "a collating element is not supported in this syntax"})
	case l.eat(`\b`):
		return '\b'
	case len(rest) > 1 && isPerlClass(rune(rest[1])):
		var class *char.Set
		class, l.pos = l.perlClass(start)
		l.addClass(class)
	default:
		c, l.pos = l.escapedChar(start)
		return c
	}
	return char.None
}

// posixItemLen returns the length of the [:name:], [.name.] or [=name=] that
// text starts with, or 0.
func posixItemLen(text string) int {
	if len(text) < 2 || text[0] != '[' || strings.IndexByte(":.=", text[1]) < 0 {
		return 0
	}
	text = text[:min(len(text), 64)]
	end := strings.IndexByte(text, ']')
	if end < 3 || text[end-1] != text[1] || strings.Contains(text[2:end], text[:2]) {
		return 0
	}
	return end + 1
}

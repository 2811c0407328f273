package syntax

import (
	"slices"
	"strings"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/fault"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// A list is the inside of what the LPC manual calls a range and POSIX a
// bracket expression, while it is being read.
type list struct {
	*parser
	pos     int
	members *char.Set
	classes []*char.Set // kept apart, so that naming one twice costs nothing
}

// bracket reads what follows a [, and makes the current token span all of it.
func (p *parser) bracket() *Node {
	l := list{parser: p, pos: p.tok.end}
	switch named := p.Syntax.posix() || p.Syntax == Perl; {
	case named && l.eat("[:<:]]"):
		p.tok.end = l.pos
		return p.assert(char.WordStart)
	case named && l.eat("[:>:]]"):
		p.tok.end = l.pos
		return p.assert(char.WordEnd)
	case p.Syntax == Perl && posixItemLen(p.pattern[p.tok.start:]) > 0:
		p.fail(fault.Class, p.tok.start, "a class needs two pairs of brackets, as in [[:alpha:]]")
	}
	l.members = new(char.Set)
	negate := (p.Syntax != Perl || !l.skipQuoteMarks()) && l.eat("^")
	if negate && p.Newline && p.Syntax != Perl {
		l.members.Add('\n', '\n')
	}
	switch {
	case p.Syntax == Perl:
		l.skipQuoteMarks()
		l.perlTerms()
	case p.Syntax.posix():
		l.posixTerms()
	default:
		l.classicTerms()
	}
	if !l.eat("]") {
		l.unclosed()
	}
	if p.meter.Err() != nil {
		return nil
	}
	p.tok.end = l.pos
	if p.wantsHints() {
		p.hintRange()
	}
	return p.set(l.finish(negate))
}

// classicTerms reads an LPC or MudOS list. As in Spencer's library, a - joins
// whatever characters stand beside it, so a-c-e is a-e.
func (l *list) classicTerms() {
	previous := char.None
	for first := true; l.more(first); first = false {
		start := l.pos
		if l.shorthandClass() {
			previous = char.None
			continue
		}
		c := l.character()
		if c == '-' && previous != char.None && l.more(false) {
			c = l.rangeTo(previous, start)
		}
		l.members.Add(c, c)
		previous = c
	}
}

// posixTerms reads an ERE or BRE list.
func (l *list) posixTerms() {
	for first := true; l.more(first); first = false {
		start := l.pos
		switch {
		case l.shorthandClass():
			if l.eat("-") { // as in [\w-.], where it cannot be a range
				l.members.Add('-', '-')
			}
		case l.eat("[:"):
			l.namedClass(start)
		case l.eat("[="):
			c := l.collatingElement("=]", start) // each character is alone in its class
			l.members.Add(c, c)
		case !first && l.sees("-") && !l.sees("-]"):
			l.fail(fault.Range, start, "this - has no character to start from; put a literal - first or last")
		default:
			c := l.character()
			if l.sees("-") && !l.sees("-]") && l.pos+1 < len(l.pattern) {
				l.pos++
				l.rangeTo(c, l.pos-1)
			}
			l.members.Add(c, c)
		}
	}
}

// more reports whether another term follows. A ] is one if it comes first.
func (l *list) more(first bool) bool {
	return l.pos < len(l.pattern) && (first || l.pattern[l.pos] != ']') && l.meter.Spend(8)
}

// rangeTo reads the end of a range that starts with lo, and returns it.
func (l *list) rangeTo(lo rune, dash int) rune {
	if l.shorthandClass() || l.Syntax.posix() && (l.sees("[:") || l.sees("[=")) {
		l.fail(fault.Range, dash, "a range cannot end with a class")
		return lo
	}
	hi := l.character()
	if hi < lo {
		l.failBackwards(dash)
	}
	l.members.Add(lo, hi)
	return hi
}

func (l *list) failBackwards(dash int) {
	l.fail(fault.Range, dash, "this range runs backwards; put a literal - first or last")
}

// character reads one character, however it is spelled.
func (l *list) character() rune {
	if start := l.pos; l.Syntax.posix() && l.eat("[.") {
		return l.collatingElement(".]", start)
	}
	c, width := l.mode.First(l.pattern[l.pos:])
	l.pos += width
	if c == '\\' {
		escaped, width := l.mode.First(l.pattern[l.pos:])
		if width > 0 && (l.Syntax.driver() || l.Shorthands && strings.ContainsRune(`nrt\`, escaped)) {
			l.pos += width
			return l.unescape(escaped)
		}
	}
	return c
}

// collatingElement reads a character or its name, and then the closer.
func (l *list) collatingElement(closer string, start int) rune {
	name, _, closed := strings.Cut(l.pattern[l.pos:], closer)
	if !closed {
		l.unclosed()
		return 0
	}
	l.pos += len(name) + len(closer)
	if c, width := l.mode.First(name); width > 0 && width == len(name) {
		return c
	}
	c, known := collatingNames()[name]
	if !known {
		l.fail(fault.Collate, start, "this collating element is neither one character nor the name of one")
	}
	return c
}

// namedClass reads the rest of [:name:].
func (l *list) namedClass(start int) {
	negate := l.Syntax == Perl && l.eat("^")
	rest := strings.TrimLeft(l.pattern[l.pos:], "abcdefghijklmnopqrstuvwxyz")
	name := l.pattern[l.pos : len(l.pattern)-len(rest)]
	class := char.Classes[name]
	if class == nil && l.Syntax == Perl {
		class = map[string]*char.Class{"word": char.Word, "ascii": char.ASCII}[name]
	}
	l.pos = len(l.pattern) - len(rest)
	switch {
	case rest == "":
		l.unclosed()
	case class == nil || !l.eat(":]"):
		l.fail(fault.Class, start, "this is not a class; the classes are alnum, alpha, blank, cntrl, digit, graph, lower, print, punct, space, upper and xdigit")
	default:
		l.addClass(class.Set(l.mode, negate))
	}
}

// shorthandClass reads \d or one of its kin, if one is next and they are on.
func (l *list) shorthandClass() bool {
	rest := l.pattern[l.pos:]
	if !l.Shorthands || len(rest) < 2 || rest[0] != '\\' || !strings.Contains("dDwWsS", rest[1:2]) {
		return false
	}
	l.pos += 2
	l.addClass(shorthandSet(rune(rest[1]), l.mode))
	return true
}

func (l *list) addClass(class *char.Set) {
	if !slices.Contains(l.classes, class) {
		l.classes = append(l.classes, class)
	}
}

// A setKey is all that decides which set a list stands for, within one pattern.
type setKey struct {
	spelling string
	fold     bool
}

// finish returns the set that the list stands for. Sets beyond Latin-1 can
// have hundreds of ranges, so they are shared and count as program.
func (l *list) finish(negate bool) *char.Set {
	key := setKey{l.spelling(), l.mode.Fold}
	if known := l.sets[key]; known != nil {
		return known
	}
	heavy := l.members.Weight() > 0
	set := l.members.FinishMetered(l.mode, false, l.meter)
	for _, class := range l.classes { // each has seen to its own cases
		set.AddSet(class)
		heavy = heavy || class.Weight() > 0
	}
	set.FinishMetered(char.Mode{}, negate, l.meter)
	if heavy {
		if l.sets == nil {
			l.sets = make(map[setKey]*char.Set)
		}
		l.sets[key] = set
		l.meter.Spend(work.Interval / 8)
	}
	l.countSet(set, l.tok.start)
	return set
}

func (l *list) sees(s string) bool { return strings.HasPrefix(l.pattern[l.pos:], s) }

func (l *list) eat(s string) bool {
	if !l.sees(s) {
		return false
	}
	l.pos += len(s)
	return true
}

func (l *list) unclosed() { l.fail(fault.Bracket, l.tok.start, "this [ is never closed") }

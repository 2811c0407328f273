package syntax

import (
	"fmt"
	gosyntax "regexp/syntax"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/fault"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// This file has the standard library parse a pattern, within our limits.

// GoFlags returns how the standard library is to read a pattern of the Go syntax.
func (o *Options) GoFlags() gosyntax.Flags {
	if o.GoPOSIX {
		return gosyntax.POSIX
	}
	flags := gosyntax.Perl
	if o.IgnoreCase {
		flags |= gosyntax.FoldCase
	}
	if o.Newline {
		flags &^= gosyntax.OneLine
	}
	if o.DotAll {
		flags |= gosyntax.DotNL
	}
	if o.Ungreedy {
		flags |= gosyntax.NonGreedy
	}
	return flags
}

// parseGo returns nil if the pattern is bad, or the work is stopped.
func (p *parser) parseGo() *gosyntax.Regexp {
	text := p.pattern
	if p.mode.Bytes {
		text = latin1(text)
	}
	var re *gosyntax.Regexp
	var err error
	switch cost := p.goCost(text); {
	case p.meter.Err() != nil:
		return nil
	case cost+len(text) <= quickGoParse:
		re, err = gosyntax.Parse(text, p.GoFlags())
	default:
		re, err = awaitGo(text, p.GoFlags(), p.meter)
	}
	if bad, ok := err.(*gosyntax.Error); ok {
		p.failAsGo(bad)
	} else if re != nil && p.wantsHints() {
		p.borrowPerlsHints()
	}
	return re
}

// quickGoParse is the most bytes and cost that are parsed in about a millisecond.
const quickGoParse = 1024

// awaitGo returns nil and no error if the work is stopped first.
func awaitGo(text string, flags gosyntax.Flags, meter *work.Meter) (*gosyntax.Regexp, error) {
	var re *gosyntax.Regexp
	var err error
	text = strings.Clone(text) // the parser may outlive the call
	if !meter.Await(func() { re, err = gosyntax.Parse(text, flags) }) {
		return nil, nil
	}
	return re, err
}

// latin1 makes a character of each byte.
func latin1(text string) string {
	var chars []byte
	for i := range len(text) {
		chars = utf8.AppendRune(chars, rune(text[i]))
	}
	return string(chars)
}

var goCodes = map[gosyntax.ErrorCode]fault.Code{
	gosyntax.ErrInvalidCharClass: fault.Class, gosyntax.ErrInvalidCharRange: fault.Range, gosyntax.ErrMissingBracket: fault.Bracket,
	gosyntax.ErrInvalidEscape: fault.Escape, gosyntax.ErrTrailingBackslash: fault.Escape,
	gosyntax.ErrInvalidRepeatOp: fault.BadRepeat, gosyntax.ErrMissingRepeatArgument: fault.BadRepeat, gosyntax.ErrInvalidRepeatSize: fault.BadBound,
	gosyntax.ErrMissingParen: fault.Paren, gosyntax.ErrUnexpectedParen: fault.Paren,
	gosyntax.ErrNestingDepth: fault.Space, gosyntax.ErrLarge: fault.Space,
}

func (p *parser) failAsGo(bad *gosyntax.Error) {
	code, known := goCodes[bad.Code]
	if !known {
		code = fault.BadPattern
	}
	switch at := strings.Index(p.pattern, bad.Expr); {
	case bad.Code == gosyntax.ErrTrailingBackslash:
		p.fail(code, len(p.pattern)-1, string(bad.Code))
	case code == fault.Paren || code == fault.Bracket:
		p.fail(code, p.whereForPerl(code), string(bad.Code))
	case at < 0 || code == fault.Space && bad.Expr == p.pattern:
		p.fail(code, fault.Nowhere, string(bad.Code))
	default:
		if strings.LastIndex(p.pattern, bad.Expr) > at {
			end := min(p.whereForPerl(code)+len(bad.Expr), len(p.pattern))
			at = max(at, strings.LastIndex(p.pattern[:max(end, 0)], bad.Expr))
		}
		p.fail(code, at, fmt.Sprintf("%s: %+.40q", bad.Code, bad.Expr))
	}
}

// whereForPerl returns the offset at which the Perl syntax, which is much like Go's, has the same error, or
// fault.Nowhere. The standard library gives only the text of an error, which for a parenthesis is all of the pattern.
func (p *parser) whereForPerl(code fault.Code) int {
	opt := *p.Options
	opt.Syntax = Perl
	opt.Strict = false
	meter := *p.meter
	perl := parser{Options: &opt, pattern: p.pattern, meter: &meter}
	perl.parse()
	if f, ok := meter.Err().(*fault.Fault); ok && f.Code == code {
		return f.Offset
	}
	return fault.Nowhere
}

// borrowPerlsHints gives the hints about anchors, which the two syntaxes spell alike.
func (p *parser) borrowPerlsHints() {
	perl := *p.Options
	perl.Syntax = Perl
	for _, hint := range Hints(p.pattern, &perl, new(work.Meter)) {
		if strings.IndexByte(`^$\`, hint.Text[0]) >= 0 {
			p.hint(hint.Offset, hint.Text, strings.TrimPrefix(hint.Message, hint.Text+" "))
		}
	}
}

// Nothing can stop the standard library's parser, so what would keep it long on a short pattern counts
// towards MaxProgram beforehand: each Unicode class, and where case may be ignored,
// the characters of each range, which it folds one by one.
const (
	goPropertyCost = 100
	goFoldsPerCost = 16
	lastFolded     = 0x1e943
)

// goCost reads just enough of the pattern for that, and for MaxNesting.
func (p *parser) goCost(text string) (cost int) {
	if len(text) <= p.MaxNesting && !mayBeCostly(text) {
		p.meter.Spend(len(text))
		return 0
	}
	depth := 0
	inList := false
	folds := p.IgnoreCase
	for i := 0; i < len(text) && cost <= p.MaxProgram; i++ {
		switch c := text[i]; {
		case c == '\\' && strings.HasPrefix(text[i:], `\Q`) && !inList:
			quoted, _, _ := strings.Cut(text[i:], `\E`)
			i += len(quoted) + 1
		case c == '\\':
			i++
			if i < len(text) && text[i]|0x20 == 'p' {
				cost += goPropertyCost
			}
		case c == '-' && inList && folds:
			cost += int(min(rangeEnd(text[i+1:]), lastFolded)) / goFoldsPerCost
		case c == '[' && inList && posixItemLen(text[i:]) > 0 && text[i+1] == ':':
			i += posixItemLen(text[i:]) - 1
		case inList:
			inList = c != ']'
		case c == '[':
			first := strings.TrimPrefix(text[i+1:], "^")
			i = len(text) - len(strings.TrimPrefix(first, "]")) - 1
			inList = true
		case c == ')':
			depth--
		case c == '(':
			if flags, ok := strings.CutPrefix(text[i:], "(?"); ok {
				folds = folds || strings.HasPrefix(strings.TrimLeft(flags, "msU"), "i")
			}
			depth++
			if depth > p.MaxNesting {
				p.stop(fault.Limit(i, "parentheses nest", p.MaxNesting, "deep", "MaxNesting"))
				return cost
			}
		}
	}
	p.meter.Spend(len(text))
	if cost > p.MaxProgram {
		p.stop(fault.Limit(fault.Nowhere, "the pattern's classes count as", p.MaxProgram, "instructions", "MaxProgram"))
	}
	return cost
}

// mayBeCostly reports whether a pattern might have a Unicode class, or a range that ends beyond ASCII.
func mayBeCostly(text string) bool {
	for rest, found := text, true; found; {
		_, rest, found = strings.Cut(rest, `\`)
		if rest != "" && (rest[0]|0x20 == 'p' || rest[0] == 'x') {
			return true
		}
	}
	return !char.IsASCII(text)
}

// rangeEnd returns the character that text starts with, or 0 if that is surely ASCII.
func rangeEnd(text string) rune {
	if digits, ok := strings.CutPrefix(text, `\x{`); ok {
		n, _ := strconv.ParseUint(leading(strings.TrimLeft(digits, "0"), hexadecimal, 6), 16, 31)
		return rune(n)
	}
	if text == "" || text[0] < utf8.RuneSelf {
		return 0
	}
	return firstRune(text)
}

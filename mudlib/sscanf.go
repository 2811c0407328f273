package mudlib

import (
	"fmt"
	"strconv"
	"strings"
	"sync"

	"github.com/lpcregexp/lpcregexp/internal/core"
	"github.com/lpcregexp/lpcregexp/internal/efun"
	"github.com/lpcregexp/lpcregexp/internal/engine"
	"github.com/lpcregexp/lpcregexp/internal/public"
	"github.com/lpcregexp/lpcregexp/regexp"
)

// Sscanf takes a text apart by a format, as FluffOS does. It goes from left to
// right, never backs up, and stops at the first thing that does not fit. It
// returns how many specifiers succeeded, and the values that they gave.
//
//	%s       a string: the text up to what the format has next, or else the rest
//	%d, %x   an int64, in decimal or hexadecimal
//	%f       a float64
//	%(re)    a string: a match of the pattern, in the Library's syntax
//	%*s ...  the same, counted but not returned
//	%%       a percent sign
//
// Anything else in the format must be in the text as it is. A fault in the format
// is an error only if the scan reaches it.
func Sscanf(text, format string) (count int, values []any, err error) {
	return std.Sscanf(text, format)
}

// Sscanf is the function [Sscanf], with l's configuration.
func (l *Library) Sscanf(text, format string) (count int, values []any, err error) {
	if len(format) > l.core().Settings().MaxPattern {
		return 0, nil, public.Error(core.TooLarge("the format has", l.core().Settings().MaxPattern, "MaxPattern"))
	}
	s := scan{Library: l.core(), text: text, format: format, err: l.core().Limits().Err()}
	for steps := 1; s.format != "" && s.err == nil && s.step(); steps++ {
		if steps%256 == 0 {
			s.fail(l.core().Limits().Err())
		}
	}
	if s.err != nil {
		return 0, nil, public.Error(s.err)
	}
	return s.count, s.values, nil
}

// A scan is what is left of a text and of its format.
type scan struct {
	efun.Library
	text, format string
	count        int
	values       []any
	err          error
}

// A number is how a specifier's text is spelled, and what it is worth.
type number struct {
	spelling *core.Regexp // whose group 1 has no white space
	start    *core.Regexp // what ends a %s before it
	value    func(string) any
}

// The numbers are found by our own engine, which minds the deadline.
var numbers = sync.OnceValue(func() map[byte]number {
	compile := func(pattern string) *core.Regexp {
		re, _ := core.Compile(core.NoLimits, pattern, public.ForCore(regexp.Options{Syntax: regexp.Perl, Bytes: true}), 0)
		return re
	}
	integer := func(base int) func(string) any {
		return func(digits string) any { // as in C, one that is too large becomes the largest
			n, _ := strconv.ParseInt(strings.Replace(strings.ToLower(digits), "0x", "", 1), base, 64)
			return n
		}
	}
	float := func(digits string) any {
		n, _ := strconv.ParseFloat(digits, 64)
		return n
	}
	return map[byte]number{
		'd': {compile(`^\s*([-+]?\d+)`), compile(`\d`), integer(10)},
		'x': {compile(`^\s*([-+]?(?:0[xX])?[[:xdigit:]]+)`), compile(`0[xX][[:xdigit:]]`), integer(16)},
		'f': {compile(`^\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)`), compile(`\.?\d`), float},
	}
})

// step takes one item of the format, and reports whether the text fits it.
func (s *scan) step() (ok bool) {
	item := s.nextItem()
	switch {
	case s.err != nil:
		return false
	case item.verb == literalItem:
		s.text, ok = strings.CutPrefix(s.text, item.text)
		return ok
	case item.verb == 's':
		return s.takeString(item)
	case item.verb == '(':
		span := s.findPattern(item.text, true)
		return span != nil && s.take(item, span[1], s.text[:span[1]])
	}
	number := numbers()[item.verb]
	spans := s.find(number.spelling)
	return spans != nil && s.take(item, spans[1], number.value(s.text[spans[2]:spans[3]]))
}

// takeString does a %s, whose end depends on the item after it.
func (s *scan) takeString(str item) bool {
	if s.format == "" {
		return s.take(str, len(s.text), s.text)
	}
	format := s.format // the next item is only peeked at, unless it is a pattern
	next := s.nextItem()
	var span []int
	switch {
	case s.err != nil:
		return false
	case next.verb == 's':
		s.fail(core.BadArgument("in the format, nothing stands between two %s"))
		return false
	case next.verb == literalItem:
		i, err := s.Index(s.text, next.text)
		s.fail(err)
		if i < 0 && next.text == "%" && !str.starred { // as in the driver, it is given but not counted
			s.values = append(s.values, s.text)
		}
		s.format = format
		return i >= 0 && s.take(str, i, s.text[:i])
	case next.verb == '(':
		span = s.findPattern(next.text, false)
	default:
		span = s.find(numbers()[next.verb].start)
		s.format = format
	}
	if span == nil {
		s.take(str, len(s.text), s.text)
		return false
	}
	match := s.text[span[0]:span[1]]
	return s.take(str, span[0], s.text[:span[0]]) && (next.verb != '(' || s.take(next, len(match), match))
}

// take gives a specifier its value, and moves on by so many bytes.
func (s *scan) take(specifier item, length int, value any) bool {
	s.text = s.text[length:]
	s.count++
	if !specifier.starred {
		s.values = append(s.values, value)
	}
	if len(s.values) > s.MaxParts() {
		s.fail(s.ResultTooLarge())
	}
	return true
}

func (s *scan) findPattern(pattern string, anchored bool) []int {
	re, err := s.Compile(pattern, s.Options())
	if err != nil {
		s.fail(err)
		return nil
	}
	span, _, err := re.Find(s.Limits(), nil, s.text, &core.Query{View: core.View{Anchored: anchored}, Want: engine.Span})
	s.fail(err)
	return span
}

func (s *scan) find(re *core.Regexp) []int {
	spans, _, err := re.Find(s.Limits(), nil, s.text, &core.Query{})
	s.fail(err)
	return spans
}

func (s *scan) fail(err error) {
	if s.err == nil {
		s.err = err
	}
}

// An item is a specifier of a format, or the literal text between two.
type item struct {
	verb    byte // s, d, x, f, ( or literalItem
	starred bool
	text    string // the literal, or the pattern
}

const literalItem = 0

// nextItem takes an item off the format.
func (s *scan) nextItem() (next item) {
	spelling, isSpecifier := strings.CutPrefix(s.format, "%")
	if !isSpecifier {
		text, _, _ := strings.Cut(s.format, "%")
		s.format = s.format[len(text):]
		return item{text: text}
	}
	if rest, ok := strings.CutPrefix(spelling, "%"); ok {
		s.format = rest
		return item{text: "%"}
	}
	spelling, next.starred = strings.CutPrefix(spelling, "*")
	switch {
	case spelling == "":
		s.fail(core.BadArgument("the format ends with a lone %; write %% for a percent sign"))
	case spelling[0] == '(':
		next.verb = '('
		next.text, s.format = s.cutPattern(spelling[1:])
	case strings.IndexByte("sdxf", spelling[0]) >= 0:
		next.verb = spelling[0]
		s.format = spelling[1:]
	default:
		s.fail(core.BadArgument(fmt.Sprintf("the format has %.1q after a %%; the specifiers are %%s, %%d, %%x, %%f and %%(pattern)", spelling)))
	}
	return next
}

// cutPattern divides text at the ) that closes a %(.
func (s *scan) cutPattern(text string) (pattern, rest string) {
	for i, depth := 0, 0; i < len(text); i++ {
		switch {
		case text[i] == '\\', text[i] == '%' && s.Options().Syntax.IsLua():
			i++
		case text[i] == '(':
			depth++
		case text[i] == ')' && depth == 0:
			return text[:i], text[i+1:]
		case text[i] == ')':
			depth--
		}
	}
	s.fail(core.BadArgument("in the format, a %( is never closed"))
	return "", ""
}

package regexp

import (
	"context"

	"github.com/lpcregexp/lpcregexp/internal/core"
	"github.com/lpcregexp/lpcregexp/internal/engine"
	"github.com/lpcregexp/lpcregexp/internal/replace"
	"github.com/lpcregexp/lpcregexp/internal/reuse"
)

// Expand appends to dst what a template gives for a match of src, whose spans
// come from [Regexp.FindSubmatchIndex].
//
// In the template, $1 or ${1} is a group by number, $name or ${name} a group by
// name, and $$ a dollar sign. A name is as long as it can be, so $1x is ${1x}. A
// group that the pattern lacks, or that took no part, is empty.
func (re *Regexp) Expand(dst []byte, template []byte, src []byte, match []int) []byte {
	return re.ExpandString(dst, reuse.AsString(template), reuse.AsString(src[:cap(src)]), match) // as in Go, a span may lie beyond the length
}

// ExpandString is [Regexp.Expand] for strings.
func (re *Regexp) ExpandString(dst []byte, template string, src string, match []int) []byte {
	dst, _ = replace.Expand(re.core(), core.NoLimits, dst, template, replace.Dollar, src, match)
	return dst
}

// ReplaceAllString returns src with each match replaced by what the template
// repl gives for it, as in [Regexp.Expand].
func (re *Regexp) ReplaceAllString(src, repl string) string {
	return re.replaceString(src, &replace.Replacement{Template: repl, Notation: replace.Dollar})
}

// ReplaceAllLiteralString returns s with each match replaced by repl as it is.
func (re *Regexp) ReplaceAllLiteralString(s, repl string) string {
	return re.replaceString(s, &replace.Replacement{Template: repl})
}

// ReplaceAllStringFunc returns s with each match replaced by what repl returns
// for its text.
func (re *Regexp) ReplaceAllStringFunc(s string, repl func(string) string) string {
	return re.replaceString(s, &replace.Replacement{Func: func(span []int) (string, error) { return repl(s[span[0]:span[1]]), nil }})
}

// ReplaceAllStringSubmatchFunc returns s with each match replaced by what repl returns, as it is. It gives
// repl the match and its groups, as [Regexp.FindStringSubmatch] would, in a slice that repl may keep.
func (re *Regexp) ReplaceAllStringSubmatchFunc(s string, repl func(groups []string) string) string {
	with := &replace.Replacement{Func: func(spans []int) (string, error) { return repl(cutEach(s, spans, cutString)), nil }}
	result, _, _ := replace.String(re.core(), core.NoLimits, s, -1, core.Query{Want: engine.Groups}, with)
	return result
}

// ReplaceAll is [Regexp.ReplaceAllString] for bytes. The result is a copy.
func (re *Regexp) ReplaceAll(src, repl []byte) []byte {
	return re.replaceBytes(src, &replace.Replacement{Template: reuse.AsString(repl), Notation: replace.Dollar})
}

// ReplaceAllLiteral is [Regexp.ReplaceAllLiteralString] for bytes. The result is a copy.
func (re *Regexp) ReplaceAllLiteral(b, repl []byte) []byte {
	return re.replaceBytes(b, &replace.Replacement{Template: reuse.AsString(repl)})
}

// ReplaceAllFunc is [Regexp.ReplaceAllStringFunc] for bytes. The result is a copy.
func (re *Regexp) ReplaceAllFunc(b []byte, repl func([]byte) []byte) []byte {
	return re.replaceBytes(b, &replace.Replacement{Func: func(span []int) (string, error) { return string(repl(cutBytes(b, span))), nil }})
}

func (re *Regexp) replaceString(s string, with *replace.Replacement) string {
	s, _, _ = replace.String(re.core(), core.NoLimits, s, -1, core.Query{Want: engine.Span}, with)
	return s
}

func (re *Regexp) replaceBytes(b []byte, with *replace.Replacement) []byte {
	text, count, _ := replace.Bytes(re.core(), core.NoLimits, reuse.AsString(b), -1, core.Query{Want: engine.Span}, with)
	if count == 0 {
		return append(text, b...)
	}
	return text
}

// ReplaceContext replaces the first n matches in s, or all if n is negative, by
// what repl returns for their spans, which it must not keep. It returns the new
// text and the number of matches replaced. An error from repl ends it, and is
// returned as it is.
func (re *Regexp) ReplaceContext(ctx context.Context, s string, n int, at Search, repl func(spans []int) (string, error)) (string, int, error) {
	result, count, err := replace.String(re.core(), core.Limited(ctx), s, n, *at.query(), &replace.Replacement{Func: repl})
	return result, count, ours(err)
}

// Substitute returns s with each match replaced as the template says: & or \0
// is the match, \1 to \9 a group (empty if it took no part), and \& and \\ are
// & and \. It fails if the template names a group that the pattern lacks, or if
// the result would be larger than [Options.MaxResult].
func (re *Regexp) Substitute(s, template string) (string, error) {
	result, _, err := re.SubstituteContext(context.Background(), s, template, -1, Search{})
	return result, err
}

// SubstituteContext is like [Regexp.Substitute], for the first n matches, or
// all if n is negative. It also returns the number of matches replaced.
func (re *Regexp) SubstituteContext(ctx context.Context, s, template string, n int, at Search) (string, int, error) {
	result, count, err := replace.String(re.core(), core.Limited(ctx), s, n, *at.query(), &replace.Replacement{Template: template, Notation: replace.Spencer})
	return result, count, ours(err)
}

// ExpandTemplate returns what a template, as in [Regexp.Substitute], gives for
// one match of re in s, given its spans. The template may name any group that
// has a span, so padding them with -1 gives the leniency of Spencer's regsub.
func (re *Regexp) ExpandTemplate(template, s string, spans []int) (string, error) {
	if err := replace.CheckSpans(re.core(), s, spans); err != nil {
		return "", ours(err)
	}
	text, err := replace.Expand(re.core(), core.Limited(context.Background()), nil, template, replace.Spencer, s, spans)
	return reuse.AsString(text), ours(err)
}

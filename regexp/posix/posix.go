// Package posix is the regcomp(3) interface, in Go's manner: errors work with
// [errors.Is], and there is nothing to free.
//
//	re, err := posix.Regcomp("(wee|week)(knights|nights)", posix.Extended)
//	...
//	pmatch := make([]posix.Regmatch, re.Nsub()+1)
//	err = posix.Regexec(re, "weeknights", pmatch, 0) // nil, or posix.ErrNoMatch
//
// The match is the earliest and then the longest, and its groups follow the
// standard's rules. Text is UTF-8 and offsets are bytes; NUL is an ordinary
// character. The limits are the defaults of [regexp.Options].
//
// An error other than [ErrNoMatch] is a [*regexp.Error], whose codes are those
// of POSIX: errors.Is(err, regexp.EBRACK) tests for REG_EBRACK.
package posix

import (
	"context"
	"errors"
	"fmt"

	"github.com/lpcregexp/lpcregexp/regexp"
)

// CompileFlag is the cflags of regcomp.
type CompileFlag int

const (
	Basic    CompileFlag = 0  // REG_BASIC: a BRE, with back-references
	Extended CompileFlag = 1  // REG_EXTENDED: an ERE
	ICase    CompileFlag = 2  // REG_ICASE: ignore case
	NoSub    CompileFlag = 4  // REG_NOSUB: report only success or failure
	Newline  CompileFlag = 8  // REG_NEWLINE: a line feed ends a line
	NoSpec   CompileFlag = 16 // REG_NOSPEC: no character is special
	Enhanced CompileFlag = 32 // \b, \w and the other shorthands, and \1 to \9 in an ERE
)

const allCompileFlags = Enhanced<<1 - 1

// ExecFlag is the eflags of regexec.
type ExecFlag int

const (
	NotBOL   ExecFlag = 1 // REG_NOTBOL: the text does not start a line
	NotEOL   ExecFlag = 2 // REG_NOTEOL: the text does not end a line
	StartEnd ExecFlag = 4 // REG_STARTEND: the text is the part of s that pmatch[0] spans
)

const allExecFlags = StartEnd<<1 - 1

// ErrNoMatch is REG_NOMATCH.
var ErrNoMatch = errors.New("no match")

// A Regex is a regex_t. It is safe for concurrent use.
type Regex struct {
	re    *regexp.Regexp
	noSub bool
}

// Nsub returns re_nsub, the number of parenthesized subexpressions.
func (r *Regex) Nsub() int { return r.re.NumSubexp() }

// A Regmatch is a regmatch_t: the offsets of the start of a substring and of
// the byte after it, or both -1.
type Regmatch struct{ So, Eo int }

// Regcomp compiles a pattern.
func Regcomp(pattern string, flags CompileFlag) (*Regex, error) {
	opt := regexp.Options{
		Syntax:     regexp.BRE,
		IgnoreCase: flags&ICase != 0,
		Newline:    flags&Newline != 0,
		Shorthands: flags&Enhanced != 0,
		BackRefs:   flags&Enhanced != 0 || flags&Extended == 0,
	}
	switch {
	case flags&^allCompileFlags != 0:
		return nil, invalid("unknown compile flag")
	case flags&Extended != 0 && flags&NoSpec != 0:
		return nil, invalid("Extended and NoSpec exclude each other")
	case flags&Extended != 0:
		opt.Syntax = regexp.ERE
	case flags&NoSpec != 0:
		opt.Syntax = regexp.Literal
	}
	re, err := regexp.CompileWith(pattern, opt)
	if err != nil {
		return nil, err
	}
	return &Regex{re, flags&NoSub != 0}, nil
}

// Regexec searches s, and returns nil if it holds a match and [ErrNoMatch] if
// not. On a match it fills pmatch, unless r was compiled with [NoSub]: first the
// match, then each subexpression, then -1 in what is left.
//
// A subexpression that matched several times reports its last match, and one
// inside another reports only what it matched within the other's. One that took
// no part is -1, and an empty one has equal offsets.
func Regexec(r *Regex, s string, pmatch []Regmatch, flags ExecFlag) error {
	return RegexecContext(context.Background(), r, s, pmatch, flags)
}

// RegexecContext is like [Regexec], but stops with ctx's error when ctx is done.
func RegexecContext(ctx context.Context, r *Regex, s string, pmatch []Regmatch, flags ExecFlag) error {
	if flags&^allExecFlags != 0 {
		return invalid("unknown execution flag")
	}
	base := 0
	if flags&StartEnd != 0 {
		if len(pmatch) == 0 || pmatch[0].So < 0 || pmatch[0].So > pmatch[0].Eo || pmatch[0].Eo > len(s) {
			return invalid("with StartEnd, pmatch[0] must span a part of the text")
		}
		base, s = pmatch[0].So, s[pmatch[0].So:pmatch[0].Eo]
	}
	at := regexp.Search{NotBOL: flags&NotBOL != 0, NotEOL: flags&NotEOL != 0}
	if r.noSub || len(pmatch) == 0 {
		found, err := r.re.MatchContext(ctx, s, at)
		return outcome(found, err)
	}
	at.NoGroups = len(pmatch) == 1
	spans, err := r.re.FindContext(ctx, s, at)
	if spans != nil {
		for i := range pmatch {
			pmatch[i] = Regmatch{-1, -1}
			if 2*i < len(spans) && spans[2*i] >= 0 {
				pmatch[i] = Regmatch{base + spans[2*i], base + spans[2*i+1]}
			}
		}
	}
	return outcome(spans != nil, err)
}

func outcome(found bool, err error) error {
	if err == nil && !found {
		return ErrNoMatch
	}
	return err
}

// Regsub returns what a template gives for the match of r in s that Regexec
// left in pmatch: & or \0 is the match, \1 to \9 a subexpression, and \& and \\
// are & and \. A subexpression that pmatch has no room for is empty.
func Regsub(r *Regex, s string, pmatch []Regmatch, template string) (string, error) {
	if r.noSub {
		return "", invalid("a pattern compiled with NoSub reports no match to substitute")
	}
	var spans []int
	for i := range r.Nsub() + 1 {
		m := Regmatch{-1, -1}
		if i < len(pmatch) {
			m = pmatch[i]
		}
		spans = append(spans, m.So, m.Eo)
	}
	return r.re.ExpandTemplate(template, s, spans)
}

// Regerror returns the message for an error of this package, or for nil.
func Regerror(err error) string {
	if err == nil {
		return "success"
	}
	return err.Error()
}

func invalid(cause string) error {
	return fmt.Errorf("%s: %w", cause, &regexp.Error{Code: regexp.INVARG})
}

// Package std has the API and the answers of the standard library's regexp package,
// on our engines. One line moves a program:
//
//	import regexp "github.com/lpcregexp/lpcregexp/regexp/std"
//
// Whatever Go compiles it compiles, with no limits of its own, and an error is the
// same *syntax.Error. Go's documentation holds for every name here. For patterns that
// strangers write, use the parent package with its Go syntax, which has limits and
// deadlines.
//
// The methods that read an io.RuneReader, MatchReader and LiteralPrefix hand their
// work to Go's own package, and are no faster than that.
package std

import (
	"math"
	gosyntax "regexp/syntax"
	"strconv"
	"strings"

	"github.com/lpcregexp/lpcregexp/internal/core"
	"github.com/lpcregexp/lpcregexp/internal/public"
	"github.com/lpcregexp/lpcregexp/internal/reuse"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/regexp"
)

// A Regexp is a compiled pattern. It is safe for concurrent use, but for
// [Regexp.Longest] and [Regexp.UnmarshalText], which change it.
type Regexp struct {
	ours           regexp.Regexp
	theirs         *lazyGoRegexp
	posix, longest bool
}

func compile(expr string, posix bool) (*Regexp, error) {
	opt := core.Options{GoPOSIX: posix, Longest: posix}
	opt.Syntax = syntax.Go
	opt.MaxPattern = math.MaxInt
	opt.MaxNesting = math.MaxInt
	opt.MaxGroups = math.MaxInt
	opt.MaxProgram = math.MaxInt
	ours, err := core.Compile(core.NoLimits, expr, &opt, 0)
	if err != nil {
		if _, theirs := gosyntax.Parse(expr, opt.GoFlags()); theirs != nil {
			err = theirs
		}
		return nil, public.Error(err)
	}
	both := new(struct { // in one allocation
		Regexp
		lazyGoRegexp
	})
	both.Regexp = Regexp{*core.Cast[regexp.Regexp](ours), &both.lazyGoRegexp, posix, posix}
	return &both.Regexp, nil
}

// Compile compiles a pattern in Go's syntax. Of the matches that start earliest, the
// one that a backtracking search would find first wins.
func Compile(expr string) (*Regexp, error) { return compile(expr, false) }

// CompilePOSIX allows only egrep's syntax, and the longest match wins. The groups are
// Go's, not POSIX's; package posix has those.
func CompilePOSIX(expr string) (*Regexp, error) { return compile(expr, true) }

// MustCompile is like [Compile], but panics if the pattern is bad.
func MustCompile(str string) *Regexp { return must(Compile, "Compile", str) }

// MustCompilePOSIX is like [CompilePOSIX], but panics if the pattern is bad.
func MustCompilePOSIX(str string) *Regexp { return must(CompilePOSIX, "CompilePOSIX", str) }

func must(compile func(string) (*Regexp, error), name, expr string) *Regexp {
	re, err := compile(expr)
	if err == nil {
		return re
	}
	quoted := "`" + expr + "`"
	if !strconv.CanBackquote(expr) {
		quoted = strconv.Quote(expr)
	}
	panic("regexp: " + name + "(" + quoted + "): " + err.Error())
}

// MatchString compiles a pattern, and reports whether s holds a match.
func MatchString(pattern string, s string) (matched bool, err error) {
	re, err := Compile(pattern)
	return err == nil && re.MatchString(s), err
}

// Match is [MatchString] for bytes.
func Match(pattern string, b []byte) (matched bool, err error) {
	return MatchString(pattern, reuse.AsString(b))
}

// QuoteMeta puts a backslash before each character of s that is special in a pattern.
func QuoteMeta(s string) string {
	const special = `\.+*?()|[]{}^$`
	first := strings.IndexAny(s, special)
	if first < 0 {
		return s
	}
	quoted := append(make([]byte, 0, 2*len(s)-first), s[:first]...)
	for _, b := range []byte(s[first:]) {
		if strings.IndexByte(special, b) >= 0 {
			quoted = append(quoted, '\\')
		}
		quoted = append(quoted, b)
	}
	return reuse.AsString(quoted)
}

// Longest makes the longest of the earliest matches win from now on.
func (re *Regexp) Longest() {
	switch {
	case re.longest:
	case re.isZero():
		*re = *MustCompile("")
		re.Longest()
	default:
		re.ours = *core.Cast[regexp.Regexp](core.Cast[core.Regexp](&re.ours).Longest())
		re.theirs = new(lazyGoRegexp)
		re.longest = true
	}
}

// Copy returns a Regexp on which [Regexp.Longest] can be called without changing re.
//
// Deprecated: Goroutines need no copies of their own.
func (re *Regexp) Copy() *Regexp {
	clone := *re
	return &clone
}

// String returns the text of the pattern.
func (re *Regexp) String() string { return re.ours.String() }

// NumSubexp returns the number of groups in the pattern.
func (re *Regexp) NumSubexp() int {
	if re.isZero() {
		return 0
	}
	return re.ours.NumSubexp()
}

// SubexpNames returns the name of each group from 0 on, or "" for one that has none.
// The caller must not change them.
func (re *Regexp) SubexpNames() []string {
	if re.isZero() {
		return nil
	}
	return re.ours.SubexpNames()
}

// SubexpIndex returns the number of the first group with that name, or -1.
func (re *Regexp) SubexpIndex(name string) int {
	if re.isZero() {
		return -1
	}
	return re.ours.SubexpIndex(name)
}

func (re *Regexp) isZero() bool { return re.theirs == nil }

// AppendText appends the text of the pattern to b. It does not say whether the
// longest match wins.
func (re *Regexp) AppendText(b []byte) ([]byte, error) { return re.ours.AppendText(b) }

// MarshalText returns the text of the pattern.
func (re *Regexp) MarshalText() ([]byte, error) { return re.AppendText(nil) }

// UnmarshalText sets re to the result of [Compile] on the text.
func (re *Regexp) UnmarshalText(text []byte) error {
	compiled, err := Compile(string(text))
	if err == nil {
		*re = *compiled
	}
	return err
}

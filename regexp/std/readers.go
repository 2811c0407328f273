package std

import (
	"io"
	"regexp"
	"sync/atomic"
)

// Our engines need all of a text at hand, so this file leaves readers to Go's package.

// A lazyGoRegexp is Go's own form of a pattern, once a method has needed it.
type lazyGoRegexp struct{ atomic.Pointer[regexp.Regexp] }

func (re *Regexp) goRegexp() *regexp.Regexp {
	if theirs := re.theirs.Load(); theirs != nil {
		return theirs
	}
	compile := regexp.MustCompile
	if re.posix {
		compile = regexp.MustCompilePOSIX
	}
	theirs := compile(re.String())
	if re.longest {
		theirs.Longest()
	}
	re.theirs.Store(theirs)
	return theirs
}

// MatchReader is [MatchString] for a reader. Go's own package does the work.
func MatchReader(pattern string, r io.RuneReader) (matched bool, err error) {
	return regexp.MatchReader(pattern, r)
}

// MatchReader is [Regexp.MatchString] for a reader. Go's own package does the work.
func (re *Regexp) MatchReader(r io.RuneReader) bool { return re.goRegexp().MatchReader(r) }

// FindReaderIndex is [Regexp.FindStringIndex] for a reader. Go's own package does the work.
func (re *Regexp) FindReaderIndex(r io.RuneReader) (loc []int) {
	return re.goRegexp().FindReaderIndex(r)
}

// FindReaderSubmatchIndex is [Regexp.FindStringSubmatchIndex] for a reader. Go's own
// package does the work.
func (re *Regexp) FindReaderSubmatchIndex(r io.RuneReader) []int {
	return re.goRegexp().FindReaderSubmatchIndex(r)
}

// LiteralPrefix returns a text that every match starts with, and whether it is all of
// the match. Go's own package does the work.
func (re *Regexp) LiteralPrefix() (prefix string, complete bool) {
	return re.goRegexp().LiteralPrefix()
}

package std

import (
	"github.com/lpcregexp/lpcregexp/internal/core"
	"github.com/lpcregexp/lpcregexp/internal/engine"
	"github.com/lpcregexp/lpcregexp/internal/reuse"
)

// The parent package has these methods with the same answers, but for ReplaceAllFunc. There
// the function gets a slice with no spare capacity, so that appending to it is safe.

// MatchString reports whether s holds a match.
func (re *Regexp) MatchString(s string) bool { return re.ours.MatchString(s) }

// FindString returns the text of the earliest match, or "" if there is none.
func (re *Regexp) FindString(s string) string { return re.ours.FindString(s) }

// FindStringIndex returns the start and end of the earliest match, or nil.
func (re *Regexp) FindStringIndex(s string) (loc []int) { return re.ours.FindStringIndex(s) }

// FindStringSubmatch returns the text of the earliest match and of each group, or nil.
func (re *Regexp) FindStringSubmatch(s string) []string { return re.ours.FindStringSubmatch(s) }

// FindStringSubmatchIndex returns the spans of the earliest match and of each group, or nil.
func (re *Regexp) FindStringSubmatchIndex(s string) []int {
	return re.ours.FindStringSubmatchIndex(s)
}

// FindAllString is [Regexp.FindString] for n matches, or for all if n is negative.
func (re *Regexp) FindAllString(s string, n int) []string { return re.ours.FindAllString(s, n) }

// FindAllStringIndex is [Regexp.FindStringIndex] for up to n matches.
func (re *Regexp) FindAllStringIndex(s string, n int) [][]int {
	return re.ours.FindAllStringIndex(s, n)
}

// FindAllStringSubmatch is [Regexp.FindStringSubmatch] for up to n matches.
func (re *Regexp) FindAllStringSubmatch(s string, n int) [][]string {
	return re.ours.FindAllStringSubmatch(s, n)
}

// FindAllStringSubmatchIndex is [Regexp.FindStringSubmatchIndex] for up to n matches.
func (re *Regexp) FindAllStringSubmatchIndex(s string, n int) [][]int {
	return re.ours.FindAllStringSubmatchIndex(s, n)
}

// Split returns at most n parts of s around the matches, or all if n is negative.
func (re *Regexp) Split(s string, n int) []string { return re.ours.Split(s, n) }

// ExpandString appends what a template with $1 and ${name} gives for a match of src.
func (re *Regexp) ExpandString(dst []byte, template string, src string, match []int) []byte {
	return re.ours.ExpandString(dst, template, src, match)
}

// ReplaceAllString replaces each match by what the template repl gives for it.
func (re *Regexp) ReplaceAllString(src, repl string) string {
	return re.ours.ReplaceAllString(src, repl)
}

// ReplaceAllLiteralString replaces each match by repl as it is.
func (re *Regexp) ReplaceAllLiteralString(src, repl string) string {
	return re.ours.ReplaceAllLiteralString(src, repl)
}

// ReplaceAllStringFunc replaces each match by what repl returns for its text.
func (re *Regexp) ReplaceAllStringFunc(src string, repl func(string) string) string {
	return re.ours.ReplaceAllStringFunc(src, repl)
}

// Match is [Regexp.MatchString] for bytes.
func (re *Regexp) Match(b []byte) bool { return re.ours.Match(b) }

// Find is [Regexp.FindString] for bytes.
func (re *Regexp) Find(b []byte) []byte { return re.ours.Find(b) }

// FindIndex is [Regexp.FindStringIndex] for bytes.
func (re *Regexp) FindIndex(b []byte) (loc []int) { return re.ours.FindIndex(b) }

// FindSubmatch is [Regexp.FindStringSubmatch] for bytes.
func (re *Regexp) FindSubmatch(b []byte) [][]byte { return re.ours.FindSubmatch(b) }

// FindSubmatchIndex is [Regexp.FindStringSubmatchIndex] for bytes.
func (re *Regexp) FindSubmatchIndex(b []byte) []int { return re.ours.FindSubmatchIndex(b) }

// FindAll is [Regexp.FindAllString] for bytes.
func (re *Regexp) FindAll(b []byte, n int) [][]byte { return re.ours.FindAll(b, n) }

// FindAllIndex is [Regexp.FindAllStringIndex] for bytes.
func (re *Regexp) FindAllIndex(b []byte, n int) [][]int { return re.ours.FindAllIndex(b, n) }

// FindAllSubmatch is [Regexp.FindAllStringSubmatch] for bytes.
func (re *Regexp) FindAllSubmatch(b []byte, n int) [][][]byte { return re.ours.FindAllSubmatch(b, n) }

// FindAllSubmatchIndex is [Regexp.FindAllStringSubmatchIndex] for bytes.
func (re *Regexp) FindAllSubmatchIndex(b []byte, n int) [][]int {
	return re.ours.FindAllSubmatchIndex(b, n)
}

// Expand is [Regexp.ExpandString] for bytes.
func (re *Regexp) Expand(dst []byte, template []byte, src []byte, match []int) []byte {
	return re.ours.Expand(dst, template, src, match)
}

// ReplaceAll is [Regexp.ReplaceAllString] for bytes.
func (re *Regexp) ReplaceAll(src, repl []byte) []byte { return re.ours.ReplaceAll(src, repl) }

// ReplaceAllLiteral is [Regexp.ReplaceAllLiteralString] for bytes.
func (re *Regexp) ReplaceAllLiteral(src, repl []byte) []byte {
	return re.ours.ReplaceAllLiteral(src, repl)
}

// ReplaceAllFunc is [Regexp.ReplaceAllStringFunc] for bytes. What repl is given is a part of src,
// with the rest of src as its spare capacity.
func (re *Regexp) ReplaceAllFunc(src []byte, repl func([]byte) []byte) (result []byte) {
	sc := core.Cast[core.Regexp](&re.ours).Scan(core.NoLimits, reuse.AsString(src), &core.Query{Want: engine.Span})
	rest := 0
	for sc.Next() {
		start, end := sc.Spans()[0], sc.Spans()[1]
		result = append(result, src[rest:start]...) // first, since repl may change it
		result = append(result, repl(src[start:end])...)
		rest = end
	}
	return append(result, src[rest:]...)
}

package regexp

import (
	"iter"
	"slices"

	"github.com/lpcregexp/lpcregexp/internal/core"
	"github.com/lpcregexp/lpcregexp/internal/engine"
	"github.com/lpcregexp/lpcregexp/internal/reuse"
)

// MatchString reports whether s holds a match.
func (re *Regexp) MatchString(s string) bool {
	var c engine.Call
	c.Text, c.Want = s, engine.Existence
	_, found := re.core().Pattern().Search(&c, nil)
	return found
}

// Filter returns the lines that hold a match, in a new slice, or nil if none does. It is
// several times as fast as a loop over [Regexp.MatchString].
func (re *Regexp) Filter(lines []string) []string {
	matching, _, _ := re.core().Select(core.NoLimits, lines, false, false)
	return matching
}

// first returns the spans of the earliest match, in buf if that is long enough, or nil.
func (re *Regexp) first(buf []int, s string, want engine.Want) []int {
	var c engine.Call
	c.Text, c.Want = s, want
	spans, _ := re.core().Pattern().Search(&c, buf)
	return spans
}

// FindStringIndex returns the start and end of the earliest match, or nil.
func (re *Regexp) FindStringIndex(s string) []int { return re.first(nil, s, engine.Span) }

// FindStringSubmatchIndex returns the start and end of the earliest match and
// then of each group, with -1 for a group that took no part; or nil.
func (re *Regexp) FindStringSubmatchIndex(s string) []int {
	return re.first(nil, s, engine.Groups)
}

// AppendSpans appends what [Regexp.FindStringSubmatchIndex] would return to dst, or
// if there is no match, returns dst as it was. With room in dst it allocates nothing.
func (re *Regexp) AppendSpans(dst []int, s string) []int {
	return append(dst, re.first(new(engine.Buffer)[:], s, engine.Groups)...)
}

// FindString returns the text of the earliest match, or "" if there is none.
func (re *Regexp) FindString(s string) string {
	return cutString(s, re.first(make([]int, 2), s, engine.Span))
}

// FindStringSubmatch returns the text of the earliest match and of each group, or nil.
func (re *Regexp) FindStringSubmatch(s string) []string {
	spans, _ := re.core().Pattern().Search(&engine.Call{Text: s}, new(engine.Buffer)[:])
	return cutEach(s, spans, cutString)
}

// FindStringNamed returns the named groups that took part in the earliest match, or nil if there is no
// match. Of several groups with one name, it has the first that took part.
func (re *Regexp) FindStringNamed(s string) map[string]string {
	spans := re.first(new(engine.Buffer)[:], s, engine.Groups)
	if spans == nil {
		return nil
	}
	return re.core().Pattern().NamedGroups(s, spans)
}

// FindAllStringIndex is [Regexp.FindStringIndex] for the first n matches, or
// for all if n is negative. Like all the FindAll methods, it passes over an
// empty match that lies just where the last match ended.
func (re *Regexp) FindAllStringIndex(s string, n int) [][]int {
	return re.allSpans(s, n, engine.Span)
}

// FindAllStringSubmatchIndex is [Regexp.FindStringSubmatchIndex] for up to n matches.
func (re *Regexp) FindAllStringSubmatchIndex(s string, n int) [][]int {
	return re.allSpans(s, n, engine.Groups)
}

// FindAllString is [Regexp.FindString] for up to n matches.
func (re *Regexp) FindAllString(s string, n int) []string {
	return collect(re, s, n, engine.Span, func(spans []int) string { return cutString(s, spans) })
}

// FindAllStringSubmatch is [Regexp.FindStringSubmatch] for up to n matches.
func (re *Regexp) FindAllStringSubmatch(s string, n int) [][]string {
	return collect(re, s, n, engine.Groups, func(spans []int) []string { return cutEach(s, spans, cutString) })
}

// All yields the spans of each match in s, as [Regexp.FindAllStringSubmatchIndex]
// would return them. It looks for each match only when the loop asks for it.
func (re *Regexp) All(s string) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		sc := re.core().Scan(core.NoLimits, s, &core.Query{})
		defer sc.Close()
		for sc.Resume(core.NoLimits) && yield(slices.Clone(sc.Spans())) {
		}
	}
}

// Split returns the text around the matches: at most n parts, the last of them
// the rest of s, or all the parts if n is negative. An empty match at either
// end of s makes no part.
func (re *Regexp) Split(s string, n int) []string {
	texts, _ := re.split(core.NoLimits, s, n)
	return texts
}

// Match is [Regexp.MatchString] for bytes.
func (re *Regexp) Match(b []byte) bool { return re.MatchString(reuse.AsString(b)) }

// FindIndex is [Regexp.FindStringIndex] for bytes.
func (re *Regexp) FindIndex(b []byte) []int { return re.FindStringIndex(reuse.AsString(b)) }

// FindSubmatchIndex is [Regexp.FindStringSubmatchIndex] for bytes.
func (re *Regexp) FindSubmatchIndex(b []byte) []int {
	return re.FindStringSubmatchIndex(reuse.AsString(b))
}

// Find returns the part of b that is the earliest match, or nil.
func (re *Regexp) Find(b []byte) []byte {
	return cutBytes(b, re.first(make([]int, 2), reuse.AsString(b), engine.Span))
}

// FindSubmatch is [Regexp.FindStringSubmatch] for bytes. A group that took no part is nil.
func (re *Regexp) FindSubmatch(b []byte) [][]byte {
	return cutEach(b, re.first(new(engine.Buffer)[:], reuse.AsString(b), engine.Groups), cutBytes)
}

// FindAllIndex is [Regexp.FindAllStringIndex] for bytes.
func (re *Regexp) FindAllIndex(b []byte, n int) [][]int {
	return re.FindAllStringIndex(reuse.AsString(b), n)
}

// FindAllSubmatchIndex is [Regexp.FindAllStringSubmatchIndex] for bytes.
func (re *Regexp) FindAllSubmatchIndex(b []byte, n int) [][]int {
	return re.FindAllStringSubmatchIndex(reuse.AsString(b), n)
}

// FindAll is [Regexp.FindAllString] for bytes.
func (re *Regexp) FindAll(b []byte, n int) [][]byte {
	return collect(re, reuse.AsString(b), n, engine.Span, func(spans []int) []byte { return cutBytes(b, spans) })
}

// FindAllSubmatch is [Regexp.FindAllStringSubmatch] for bytes.
func (re *Regexp) FindAllSubmatch(b []byte, n int) [][][]byte {
	return collect(re, reuse.AsString(b), n, engine.Groups, func(spans []int) [][]byte { return cutEach(b, spans, cutBytes) })
}

// each calls visit with the spans of each of the first n matches.
func (re *Regexp) each(s string, n int, want engine.Want, visit func(spans []int)) {
	var c engine.Call
	c.Text, c.Want = s, want
	var sc core.Scanner
	if !sc.Start(re.core(), core.NoLimits, &c) {
		return
	}
	for count := 0; count != n && sc.Next(); count++ {
		visit(sc.Spans())
	}
	sc.Close()
}

// collect returns what convert makes of the spans of each of the first n matches.
func collect[T any](re *Regexp, s string, n int, want engine.Want, convert func(spans []int) T) (all []T) {
	re.each(s, n, want, func(spans []int) { all = push(all, convert(spans)) })
	return all
}

// maxBlock is the most spans that are allocated at once.
const maxBlock = 4096

// allSpans cuts the spans of the first n matches from a few blocks, to save an
// allocation for each.
func (re *Regexp) allSpans(s string, n int, want engine.Want) (all [][]int) {
	var block []int
	re.each(s, n, want, func(spans []int) {
		width := len(spans)
		if len(block) < width {
			block = make([]int, width*max(min(len(all)/4, maxBlock/width), 1))
		}
		copy(block, spans)
		all = push(all, block[:width:width])
		block = block[width:]
	})
	return all
}

// push is append for a list of results, which seldom has only one.
func push[T any](list []T, item T) []T {
	if list == nil {
		list = make([]T, 0, 4)
	}
	return append(list, item)
}

func cutString(s string, span []int) string {
	if len(span) == 0 || span[0] < 0 {
		return ""
	}
	return s[span[0]:span[1]]
}

func cutBytes(b []byte, span []int) []byte {
	if len(span) == 0 || span[0] < 0 {
		return nil
	}
	return b[span[0]:span[1]:span[1]]
}

func cutEach[T string | []byte](text T, spans []int, cut func(T, []int) T) []T {
	if len(spans) == 0 {
		return nil
	}
	parts := make([]T, len(spans)/2)
	for i := range parts {
		parts[i] = cut(text, spans[2*i:])
	}
	return parts
}

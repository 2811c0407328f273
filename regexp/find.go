package regexp

import (
	"context"
	"iter"
	"math"
	"slices"
	"unsafe"

	"github.com/lpcregexp/lpcregexp/internal/dfa"
	"github.com/lpcregexp/lpcregexp/internal/engine"
	"github.com/lpcregexp/lpcregexp/internal/parts"
)

// view lets a search read b as a string. No search keeps its text.
func view(b []byte) string { return unsafe.String(unsafe.SliceData(b), len(b)) }

// MatchString reports whether s holds a match.
func (re *Regexp) MatchString(s string) bool {
	if verdict := re.c.pattern.Decide(s); verdict != dfa.Unsure {
		return verdict == dfa.Yes
	}
	search := engine.NewSearch()
	defer search.Release()
	search.Start(&re.c.pattern, s, engine.Existence)
	return search.Find(0)
}

// FindStringIndex returns the start and end of the earliest match, or nil.
func (re *Regexp) FindStringIndex(s string) []int { return re.first(s, Search{NoGroups: true}) }

// FindStringSubmatchIndex returns the start and end of the earliest match and
// then of each group, with -1 for a group that took no part; or nil.
func (re *Regexp) FindStringSubmatchIndex(s string) []int { return re.first(s, Search{}) }

// FindString returns the text of the earliest match, or "" if there is none.
func (re *Regexp) FindString(s string) string { return cutString(s, re.FindStringIndex(s)) }

// FindStringSubmatch returns the text of the earliest match and of each group, or nil.
func (re *Regexp) FindStringSubmatch(s string) []string {
	return cutEach(s, re.FindStringSubmatchIndex(s), cutString)
}

// FindAllStringIndex is [Regexp.FindStringIndex] for the first n matches, or
// for all if n is negative. Like all the FindAll methods, it passes over an
// empty match that lies just where the last match ended.
func (re *Regexp) FindAllStringIndex(s string, n int) [][]int {
	return re.allSpans(s, n, Search{NoGroups: true})
}

// FindAllStringSubmatchIndex is [Regexp.FindStringSubmatchIndex] for up to n matches.
func (re *Regexp) FindAllStringSubmatchIndex(s string, n int) [][]int {
	return re.allSpans(s, n, Search{})
}

// FindAllString is [Regexp.FindString] for up to n matches.
func (re *Regexp) FindAllString(s string, n int) []string {
	return collect(re, s, n, Search{NoGroups: true}, func(spans []int) string { return cutString(s, spans) })
}

// FindAllStringSubmatch is [Regexp.FindStringSubmatch] for up to n matches.
func (re *Regexp) FindAllStringSubmatch(s string, n int) [][]string {
	return collect(re, s, n, Search{}, func(spans []int) []string { return cutEach(s, spans, cutString) })
}

// All yields the spans of each match in s, as [Regexp.FindAllStringSubmatchIndex]
// would return them, and searches no further than it is asked to.
func (re *Regexp) All(s string) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		search := engine.NewSearch()
		defer search.Release()
		new(Search).scan(search, &re.c.pattern, s)
		for search.Next() {
			spans := cloneSpans(search.Slots)
			search.Idle() // the caller may be pulling, and be long about it
			if !yield(spans) {
				return
			}
		}
	}
}

// Split returns the text around the matches: at most n parts, the last of them
// the rest of s, or all the parts if n is negative. An empty match at either
// end of s makes no part.
func (re *Regexp) Split(s string, n int) []string {
	if n == 0 {
		return nil
	}
	search := engine.NewSearch()
	defer search.Release()
	list := re.split(search, s, n, math.MaxInt)
	texts, _, _ := list.Slices(context.Background(), false)
	return texts
}

// Match is [Regexp.MatchString] for bytes.
func (re *Regexp) Match(b []byte) bool { return re.MatchString(view(b)) }

// FindIndex is [Regexp.FindStringIndex] for bytes.
func (re *Regexp) FindIndex(b []byte) []int { return re.FindStringIndex(view(b)) }

// FindSubmatchIndex is [Regexp.FindStringSubmatchIndex] for bytes.
func (re *Regexp) FindSubmatchIndex(b []byte) []int { return re.FindStringSubmatchIndex(view(b)) }

// Find returns the part of b that is the earliest match, or nil.
func (re *Regexp) Find(b []byte) []byte { return cutBytes(b, re.FindIndex(b)) }

// FindSubmatch is [Regexp.FindStringSubmatch] for bytes. A group that took no part is nil.
func (re *Regexp) FindSubmatch(b []byte) [][]byte {
	return cutEach(b, re.FindSubmatchIndex(b), cutBytes)
}

// FindAllIndex is [Regexp.FindAllStringIndex] for bytes.
func (re *Regexp) FindAllIndex(b []byte, n int) [][]int { return re.FindAllStringIndex(view(b), n) }

// FindAllSubmatchIndex is [Regexp.FindAllStringSubmatchIndex] for bytes.
func (re *Regexp) FindAllSubmatchIndex(b []byte, n int) [][]int {
	return re.FindAllStringSubmatchIndex(view(b), n)
}

// FindAll is [Regexp.FindAllString] for bytes.
func (re *Regexp) FindAll(b []byte, n int) [][]byte {
	return collect(re, view(b), n, Search{NoGroups: true}, func(spans []int) []byte { return cutBytes(b, spans) })
}

// FindAllSubmatch is [Regexp.FindAllStringSubmatch] for bytes.
func (re *Regexp) FindAllSubmatch(b []byte, n int) [][][]byte {
	return collect(re, view(b), n, Search{}, func(spans []int) [][]byte { return cutEach(b, spans, cutBytes) })
}

func (re *Regexp) first(s string, at Search) []int {
	if spans, settled := re.c.pattern.Glance(s, at.want()); settled {
		return spans
	}
	search := engine.NewSearch()
	defer search.Release()
	return re.find(search, s, at)
}

// each calls visit with the spans of each of the first n matches.
func (re *Regexp) each(s string, n int, at Search, visit func(spans []int)) {
	if re.c.pattern.RulesOut(s) {
		return
	}
	search := engine.NewSearch()
	defer search.Release()
	at.scan(search, &re.c.pattern, s)
	for count := 0; count != n && search.Next(); count++ {
		visit(search.Slots)
	}
}

// collect returns what convert makes of the spans of each of the first n matches.
func collect[T any](re *Regexp, s string, n int, at Search, convert func(spans []int) T) (all []T) {
	re.each(s, n, at, func(spans []int) { all = append(all, convert(spans)) })
	return all
}

func (re *Regexp) split(search *engine.Search, s string, n, maxParts int) (list parts.List) {
	list.Start(s)
	if n == 0 {
		return list
	}
	if s == "" && re.expr != "" {
		list.Add(0, 0, 0)
		return list
	}
	at, rest, lastStart := Search{NoGroups: true}, 0, 0
	at.scan(search, &re.c.pattern, s)
	for list.Len() != n-1 && list.Len() <= maxParts && search.Next() {
		if search.Slots[1] > 0 {
			list.Add(rest, search.Slots[0], 0)
		}
		lastStart, rest = search.Slots[0], search.Slots[1]
	}
	if lastStart < len(s) {
		list.Add(rest, len(s), 0)
	}
	if list.Len() > maxParts {
		search.Meter.Stop(re.resultTooLarge())
	}
	return list
}

// allSpans gathers the spans of the first n matches in one block, to save an
// allocation for each.
func (re *Regexp) allSpans(s string, n int, at Search) [][]int {
	var block []int
	width := 0
	re.each(s, n, at, func(spans []int) {
		block, width = append(block, spans...), len(spans)
	})
	if block == nil {
		return nil
	}
	return slices.AppendSeq(make([][]int, 0, len(block)/width), slices.Chunk(block, width))
}

func cutString(s string, span []int) string {
	if span == nil || span[0] < 0 {
		return ""
	}
	return s[span[0]:span[1]]
}

func cutBytes(b []byte, span []int) []byte {
	if span == nil || span[0] < 0 {
		return nil
	}
	return b[span[0]:span[1]:span[1]]
}

func cutEach[T string | []byte](text T, spans []int, cut func(T, []int) T) []T {
	if spans == nil {
		return nil
	}
	parts := make([]T, len(spans)/2)
	for i := range parts {
		parts[i] = cut(text, spans[2*i:])
	}
	return parts
}

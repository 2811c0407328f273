package regexp

import (
	"context"
	"math"
	"slices"
	"strings"

	"github.com/lpcregexp/lpcregexp/regexp/internal/engine"
	"github.com/lpcregexp/lpcregexp/regexp/internal/work"
)

// ReplaceAllStringFunc returns s with each match replaced by what repl returns
// for its text.
func (re *Regexp) ReplaceAllStringFunc(s string, repl func(string) string) string {
	search := engine.NewSearch()
	defer search.Release()
	result, _ := re.replace(search, s, -1, Search{NoGroups: true}, math.MaxInt, func(spans []int) (string, error) {
		return repl(cutString(s, spans)), nil
	})
	return result
}

// ReplaceAllLiteralString returns s with each match replaced by repl as it is.
func (re *Regexp) ReplaceAllLiteralString(s, repl string) string {
	return re.ReplaceAllStringFunc(s, func(string) string { return repl })
}

// ReplaceAllFunc is [Regexp.ReplaceAllStringFunc] for bytes. The result is a copy.
func (re *Regexp) ReplaceAllFunc(b []byte, repl func([]byte) []byte) []byte {
	var result []byte
	rest := 0
	re.each(view(b), -1, Search{NoGroups: true}, func(spans []int) {
		result = append(result, b[rest:spans[0]]...)
		result, rest = append(result, repl(cutBytes(b, spans))...), spans[1]
	})
	return append(result, b[rest:]...)
}

// ReplaceAllLiteral is [Regexp.ReplaceAllLiteralString] for bytes. The result is a copy.
func (re *Regexp) ReplaceAllLiteral(b, repl []byte) []byte {
	return re.ReplaceAllFunc(b, func([]byte) []byte { return repl })
}

// ReplaceContext replaces the first n matches in s, or all if n is negative, by
// what repl returns for their spans, which it must not keep. It returns the new
// text and the number of matches replaced. An error from repl ends it, and is
// returned as it is.
func (re *Regexp) ReplaceContext(ctx context.Context, s string, n int, at Search, repl func(spans []int) (string, error)) (string, int, error) {
	search := engine.NewBoundedSearch(ctx)
	result, count := re.replace(search, s, n, at, re.c.config.MaxResult, repl)
	return re.outcome(search, result, count)
}

func (re *Regexp) replace(search *engine.Search, s string, n int, at Search, limit int, repl func([]int) (string, error)) (string, int) {
	var out rope
	count, rest := 0, 0
	c := newCursor(search, &re.c.pattern, s, at)
	for ; count != n && out.size <= int64(limit) && c.next(); count++ {
		out.add(s[rest:c.Slots[0]])
		rest = c.Slots[1]
		text, err := repl(c.Slots)
		search.Meter.Stop(err)
		out.add(text)
	}
	if count == 0 {
		return s, 0
	}
	if out.add(s[rest:]); out.size > int64(limit) {
		search.Meter.Stop(re.resultTooLarge())
	}
	return out.join(&search.Meter), count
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
	t, err := re.parseTemplate(ctx, template, re.NumSubexp())
	if err != nil {
		return "", 0, err
	}
	at.NoGroups = !t.usesGroups()
	search := engine.NewBoundedSearch(ctx)

	// A small result is written at once. A large one is only measured, so that
	// no memory is taken for it until it is known to fit, and then written.
	var out strings.Builder
	size, count := re.substitute(search, &out, smallResult, s, t, n, at)
	switch {
	case count == 0:
		return re.outcome(search, s, 0)
	case size > int64(re.c.config.MaxResult):
		search.Meter.Stop(re.resultTooLarge())
	case size > smallResult && search.Meter.Err() == nil:
		out.Reset()
		out.Grow(int(size))
		re.substitute(search, &out, size, s, t, n, at)
	}
	return re.outcome(search, out.String(), count)
}

const smallResult = 1 << 20

// substitute returns the size of the result, and writes it if it is within room.
func (re *Regexp) substitute(search *engine.Search, out *strings.Builder, room int64, s string, t *template, n int, at Search) (size int64, count int) {
	c, rest := newCursor(search, &re.c.pattern, s, at), 0
	for ; count != n && size <= int64(re.c.config.MaxResult) && c.next(); count++ {
		if size += int64(c.Slots[0]-rest) + t.size(c.Slots); size <= room {
			write(out, s[rest:c.Slots[0]], &search.Meter)
			t.expand(out, s, c.Slots, &search.Meter)
		}
		rest = c.Slots[1]
	}
	if size += int64(len(s) - rest); size <= room && count > 0 {
		write(out, s[rest:], &search.Meter)
	}
	return size, count
}

// ExpandTemplate returns what a template, as in [Regexp.Substitute], gives for
// one match of re in s, given its spans. The template may name any group that
// has a span, so padding them with -1 gives the leniency of Spencer's regsub.
func (re *Regexp) ExpandTemplate(template, s string, spans []int) (string, error) {
	if len(spans) == 0 || len(spans)%2 != 0 {
		return "", invalid(re.expr, "the spans are not those of a match")
	}
	t, err := re.parseTemplate(context.Background(), template, len(spans)/2-1)
	if err != nil {
		return "", err
	}
	for span := range slices.Chunk(spans, 2) {
		if (span[0] != -1 || span[1] != -1) && (span[0] < 0 || span[0] > span[1] || span[1] > len(s)) {
			return "", invalid(re.expr, "a span lies outside the text")
		}
	}
	if t.size(spans) > int64(re.c.config.MaxResult) {
		return "", publicError(re.resultTooLarge(), re.expr)
	}
	var out strings.Builder
	t.expand(&out, s, spans, new(work.Meter))
	return out.String(), nil
}

// outcome ends a search that has made a new text.
func (re *Regexp) outcome(search *engine.Search, result string, count int) (string, int, error) {
	if err := re.release(search); err != nil {
		return "", 0, err
	}
	return result, count, nil
}

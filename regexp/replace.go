package regexp

import (
	"context"
	"math"
	"slices"

	"github.com/lpcregexp/lpcregexp/internal/engine"
	"github.com/lpcregexp/lpcregexp/internal/private"
	"github.com/lpcregexp/lpcregexp/internal/work"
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
	out := rope{short: search.Buffer[:0]}
	count, rest := 0, 0
	templates := at.privateFlags&private.TemplateResults != 0
	at.NoGroups = at.NoGroups && !templates
	at.scan(search, &re.c.pattern, s)
	for ; count != n && out.size <= int64(limit) && search.Next(); count++ {
		out.add(s[rest:search.Slots[0]])
		rest = search.Slots[1]
		text, err := repl(search.Slots)
		search.Meter.Stop(err)
		search.Meter.Look() // no steps were counted, however long that took
		if templates {
			text = re.expand(text, s, search.Slots, at.privateFlags, &search.Meter)
		}
		out.add(text)
	}
	if count == 0 {
		return s, 0
	}
	out.add(s[rest:])
	if out.size > int64(limit) {
		search.Meter.Stop(re.resultTooLarge())
	}
	search.Buffer = out.short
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
	if re.rulesOut(ctx, s, &at) && isHarmless(template, at.privateFlags) {
		return s, 0, nil
	}
	search := engine.NewBoundedSearch(ctx)
	var t replacement
	t.parse(re, template, re.NumSubexp(), at.privateFlags, &search.Meter)
	if t.bad != nil && !t.lua { // Lua reads a template only when it has a match
		search.Meter.Stop(t.bad)
	}
	at.NoGroups = t.highest < 1

	at.scan(search, &re.c.pattern, s)
	if t.isSmall(s) {
		count := re.substituteSmall(search, &t, n)
		if count == 0 {
			return re.outcome(search, s, 0)
		}
		return re.outcome(search, string(search.Buffer), count)
	}

	// A result that may be large is written only while it is small. After that it
	// is measured, so that no memory is taken for it until it is known to fit.
	out, size, count := re.substitute(search, nil, smallResult, &t, n)
	switch {
	case count == 0 || search.Meter.Err() != nil:
		return re.outcome(search, s, 0)
	case size > int64(re.c.config.MaxResult):
		search.Meter.Stop(re.resultTooLarge())
	case size > smallResult:
		at.scan(search, &re.c.pattern, s)
		out, _, _ = re.substitute(search, make([]byte, 0, size), size, &t, n)
	}
	return re.outcome(search, view(out), count)
}

const smallResult = 1 << 20

// substituteSmall leaves the result in the search's Buffer.
func (re *Regexp) substituteSmall(search *engine.Search, t *replacement, n int) (count int) {
	s, out, rest := search.Text.S, search.Buffer[:0], 0
	for ; count != n && len(out) <= re.c.config.MaxResult && search.Next(); count++ {
		spans, before := search.Slots, len(out)
		out = appendShort(out, s[rest:spans[0]])
		if t.highest == noGroup && t.kept == 1 { // plain text
			out = appendShort(out, t.text[t.parts[0].start:t.parts[0].end])
		} else {
			out = t.expand(out, s, spans, &search.Meter)
		}
		rest = spans[1]
		search.Meter.Spend((len(out) - before) >> 3)
	}
	if count > 0 {
		search.Buffer = append(out, s[rest:]...)
	}
	if count > 0 && len(search.Buffer) > re.c.config.MaxResult {
		search.Meter.Stop(re.resultTooLarge())
	}
	return count
}

// substitute returns the size of the result, and appends it to out if it is within room.
func (re *Regexp) substitute(search *engine.Search, out []byte, room int64, t *replacement, n int) (_ []byte, size int64, count int) {
	s, rest, meter := search.Text.S, 0, &search.Meter
	for ; count != n && size <= int64(re.c.config.MaxResult) && search.Next(); count++ {
		if t.bad != nil {
			meter.Stop(t.bad)
			break
		}
		spans := search.Slots
		growth := t.size(s, spans)
		size += int64(spans[0]-rest) + growth
		if size <= room && meter.Spend(int(min(growth, longPiece))>>3) {
			out = t.expand(write(out, s[rest:spans[0]], meter), s, spans, meter)
		}
		rest = spans[1]
	}
	size += int64(len(s) - rest)
	if size <= room && count > 0 {
		out = write(out, s[rest:], meter)
	}
	return out, size, count
}

// ExpandTemplate returns what a template, as in [Regexp.Substitute], gives for
// one match of re in s, given its spans. The template may name any group that
// has a span, so padding them with -1 gives the leniency of Spencer's regsub.
func (re *Regexp) ExpandTemplate(template, s string, spans []int) (string, error) {
	if len(spans) == 0 || len(spans)%2 != 0 {
		return "", invalid(re.expr, "the spans are not those of a match")
	}
	for span := range slices.Chunk(spans, 2) {
		if (span[0] != -1 || span[1] != -1) && (span[0] < 0 || span[0] > span[1] || span[1] > len(s)) {
			return "", invalid(re.expr, "a span lies outside the text")
		}
	}
	var meter work.Meter
	text := re.expand(template, s, spans, 0, &meter)
	return text, publicError(meter.Err(), re.expr)
}

// expand returns what a template gives for one match, unless it stops the work.
func (re *Regexp) expand(template, s string, spans []int, flags private.Flags, meter *work.Meter) string {
	var t replacement
	t.parse(re, template, len(spans)/2-1, flags, meter)
	size := t.size(s, spans)
	switch {
	case t.bad != nil:
		meter.Stop(t.bad)
	case size > int64(re.c.config.MaxResult):
		meter.Stop(re.resultTooLarge())
	default:
		return view(t.expand(make([]byte, 0, size), s, spans, meter))
	}
	return ""
}

// outcome ends a search that has made a new text.
func (re *Regexp) outcome(search *engine.Search, result string, count int) (string, int, error) {
	if err := re.release(search); err != nil {
		return "", 0, err
	}
	return result, count, nil
}

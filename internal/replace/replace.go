// Package replace puts new text in place of the matches of a pattern, from a template or a function.
package replace

import (
	"slices"

	"github.com/lpcregexp/lpcregexp/internal/core"
	"github.com/lpcregexp/lpcregexp/internal/engine"
	"github.com/lpcregexp/lpcregexp/internal/fault"
	"github.com/lpcregexp/lpcregexp/internal/reuse"
)

// A Replacement says what stands in place of each match: a template, or what a
// function returns.
type Replacement struct {
	Template string
	Func     func(spans []int) (string, error) // it must not keep the spans. An error ends the call
	Notation Notation                          // of the one or the other
}

// smallResult is the largest result of a template that is written before it is
// known to fit. A larger one is first measured, and so takes no more than its size.
const smallResult = 512 << 10

// Bytes replaces the first n matches in s, or all if n is negative, and returns
// the new text and how many they were. If there were none, the text is nil.
func Bytes(re *core.Regexp, limits core.Limits, s string, n int, q core.Query, with *Replacement) (text []byte, count int, err error) {
	if with.cannotFailWithoutMatch() && !re.MayMatch(limits, s, &q) {
		return nil, 0, nil
	}
	w := engine.NewWorker(limits)
	limit := int64(re.MaxResult(limits))
	out := output{tail: w.Buffer[:0], room: limit, meter: &w.Meter}
	var t template
	if with.Func == nil {
		t.parse(re, with.Template, with.Notation, re.Pattern().Groups(), &w.Meter)
		if t.bad != nil && !with.Notation.isLua() { // Lua reads a template only when it has a match
			w.Meter.Stop(t.bad)
		}
		q.Want = engine.Span
		if t.usesGroups {
			q.Want = engine.Groups
		}
		if limits.Apply() {
			out.room = min(limit, smallResult)
		}
	} else if with.Notation != Verbatim {
		q.Want = engine.Groups
	}
	count = replaceEach(re, w, &out, s, n, &q, with, &t, limit)
	w.Buffer = out.tail
	switch {
	case count == 0 || w.Meter.Err() != nil:
	case out.size() > limit:
		w.Meter.Stop(fault.Result(int(limit)))
	case out.size() > out.room:
		out = output{tail: make([]byte, 0, out.size()), meter: &w.Meter}
		replaceEach(re, w, &out, s, n, &q, with, &t, limit)
		text = out.tail
	default:
		text = out.appendTo(nil)
	}
	if err := re.Release(w); err != nil {
		return nil, 0, err
	}
	return text, count, nil
}

// replaceEach is the one loop that replaces. It stops once out is past the limit.
func replaceEach(re *core.Regexp, w *engine.Worker, out *output, s string, n int, q *core.Query, with *Replacement, t *template, limit int64) (count int) {
	rest := 0
	core.StartWorker(w, re.Pattern(), s, q)
	for ; count != n && out.size() <= limit && w.Next(); count++ {
		if !out.addPrefix(s[rest:], w.Spans[0]-rest) {
			out.add(s[rest:w.Spans[0]])
		}
		rest = w.Spans[1]
		switch {
		case with.Func != nil:
			addResult(re, w, out, s, with, t)
		case t.isText:
			out.add(t.parts[0].text)
		default:
			t.expand(out, s, w.Spans)
		}
	}
	if count > 0 {
		out.add(s[rest:])
	}
	return count
}

// addResult adds what a Replacement's function gives for the Worker's match. It overwrites t.
func addResult(re *core.Regexp, w *engine.Worker, out *output, s string, with *Replacement, t *template) {
	text, err := with.Func(w.Spans)
	w.Meter.Stop(err)
	w.Meter.CheckContext() // no steps were counted, however long that took
	if with.Notation == Verbatim {
		out.add(text)
		return
	}
	*t = template{}
	t.parse(re, text, with.Notation, re.Pattern().Groups(), &w.Meter)
	t.expand(out, s, w.Spans)
}

// String is Bytes with a string for its result, which is s if nothing matches.
func String(re *core.Regexp, limits core.Limits, s string, n int, q core.Query, with *Replacement) (string, int, error) {
	text, count, err := Bytes(re, limits, s, n, q, with)
	if count == 0 && err == nil {
		return s, 0, nil
	}
	return reuse.AsString(text), count, err
}

// Expand appends what a template gives for one match in s. The template may name
// any group that has a span.
func Expand(re *core.Regexp, limits core.Limits, dst []byte, text string, notation Notation, s string, spans []int) ([]byte, error) {
	w := engine.NewWorker(limits)
	limit := re.MaxResult(limits)
	out := output{tail: w.Buffer[:0], room: int64(limit), meter: &w.Meter}
	var t template
	t.parse(re, text, notation, len(spans)/2-1, &w.Meter)
	t.expand(&out, s, spans)
	w.Buffer = out.tail
	if out.size() > out.room {
		w.Meter.Stop(fault.Result(limit))
	} else {
		dst = out.appendTo(dst)
	}
	return dst, re.Release(w)
}

// CheckSpans returns an error unless spans could be those of a match in s.
func CheckSpans(re *core.Regexp, s string, spans []int) error {
	if len(spans) == 0 || len(spans)%2 != 0 {
		return core.Invalid(re.String(), "the spans are not those of a match")
	}
	for span := range slices.Chunk(spans, 2) {
		if (span[0] != -1 || span[1] != -1) && (span[0] < 0 || span[0] > span[1] || span[1] > len(s)) {
			return core.Invalid(re.String(), "a span lies outside the text")
		}
	}
	return nil
}

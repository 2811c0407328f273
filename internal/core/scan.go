package core

import (
	"math"

	"github.com/lpcregexp/lpcregexp/internal/engine"
	"github.com/lpcregexp/lpcregexp/internal/fault"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// A Scanner finds the matches of a text one at a time, in linear time for all of
// them. Its zero value has none. It serves one goroutine.
type Scanner struct {
	w    *engine.Worker // nil after the last match
	expr string
	err  error
}

// Scan returns a Scanner of the matches in s.
func (re *Regexp) Scan(limits Limits, s string, q *Query) (sc Scanner) {
	sc.Start(re, limits, &engine.Call{Query: *q, Text: s})
	return sc
}

// Start makes sc, which must be new, a Scanner of the matches of re in a call's text. It reports false
// if it is already known that there are none, or that there is an error.
func (sc *Scanner) Start(re *Regexp, limits Limits, c *engine.Call) bool {
	p := &re.c.pattern
	if (c.Start != 0 || limits.Apply()) && !sc.prepare(p, limits, c) {
		return false
	}
	// If the pattern can match only once, this search is the whole scan. If not, it is just the prefilter.
	var buf [16]int
	want := c.Want
	once := p.MatchesOnce(&c.Query) && 2+2*p.Groups() <= len(buf)
	if !once {
		c.Want = engine.Candidate
	}
	spans, found := p.Search(c, buf[:])
	c.Want = want
	if err := c.Meter.Err(); err != nil {
		sc.err = WithPattern(err, re.expr)
		return false
	}
	if !found {
		return false
	}
	sc.w = engine.BorrowWorker(&c.Meter)
	sc.expr = re.expr
	if once {
		sc.w.Hold(p, c.Text, spans)
	} else {
		sc.w.Start(p, c.Text, &c.Query)
		sc.w.SkipTo(spans[0])
	}
	return true
}

// prepare gives a call its limits, and reports whether its search can begin.
func (sc *Scanner) prepare(p *engine.Pattern, limits Limits, c *engine.Call) bool {
	if !ready(p, limits, c.Text, &c.Query) {
		sc.err = notReady(limits, c.Text, &c.Query)
		return false
	}
	c.Meter = work.NewMeter(limits)
	return true
}

// MayMatch reports whether s may hold a match, as far as the prefilter can tell. It also reports true if the
// query is invalid or the context is done, so that the caller goes on to a search, which reports the error.
func (re *Regexp) MayMatch(limits Limits, s string, q *Query) bool {
	var c engine.Call
	c.Text, c.Want = s, engine.Candidate
	if q.Start != 0 || limits.Apply() {
		if !ready(&re.c.pattern, limits, s, q) {
			return true
		}
		c.Start = q.Start
		c.Meter = work.NewMeter(limits)
	}
	c.Anchored = q.Anchored
	var offset [1]int
	_, found := re.c.pattern.Search(&c, offset[:])
	return found
}

// Next moves to the next match. When it reports false, there is none or Close says
// why the search gave up.
func (sc *Scanner) Next() bool {
	if sc.w != nil && sc.w.Next() {
		return true
	}
	sc.Close()
	return false
}

// Resume is Next for a caller that may be long between two calls. It obeys the limits from
// now on, and leaves the scan holding only a small share of its text's size.
func (sc *Scanner) Resume(limits Limits) bool {
	w := sc.w
	if w == nil {
		return false
	}
	w.Meter.SetLimits(limits)
	if !w.Next() {
		sc.Close()
		return false
	}
	if w.HoldsMuch() {
		w.Idle()
	}
	return true
}

// Spans returns the spans of the current match, which are valid until the next, or nil.
func (sc *Scanner) Spans() []int {
	if sc.w == nil {
		return nil
	}
	return sc.w.Spans
}

// Span returns the start and the end of the current match, of which there must be one.
func (sc *Scanner) Span() (start, end int) { return sc.w.Spans[0], sc.w.Spans[1] }

// Index returns which pattern of a Set the current match is of, or -1.
func (sc *Scanner) Index() int {
	if sc.w == nil {
		return -1
	}
	return sc.w.Which
}

// From returns where the search after the current match would start.
func (sc *Scanner) From() int { return sc.w.From() }

// Close ends the scan, and returns why it gave up, or nil.
func (sc *Scanner) Close() error {
	if sc.w != nil {
		sc.err = WithPattern(sc.w.Release(), sc.expr)
		sc.w = nil
	}
	return sc.err
}

// Err returns why the scan gave up, or nil.
func (sc *Scanner) Err() error { return sc.err }

// Split fills parts, which must be new, with the text around the matches: at most
// n parts, the last of them the rest of s, or all of them if n is negative. An empty
// match at either end of s makes no part.
func (re *Regexp) Split(limits Limits, parts *Parts, s string, n int) error {
	parts.Start(s)
	if n == 0 || s == "" && re.expr != "" {
		if n != 0 {
			parts.Add(0, 0, 0)
		}
		return re.Release(engine.NewWorker(limits))
	}
	limit := re.MaxResult(limits)
	rest, lastStart := 0, 0
	sc := re.Scan(limits, s, &Query{Want: engine.Span})
	for parts.Len() != n-1 && parts.Len() <= limit/PartBytes && sc.Next() {
		if span := sc.Spans(); span[1] > 0 {
			parts.Add(rest, span[0], 0)
			lastStart, rest = span[0], span[1]
		}
	}
	if lastStart < len(s) {
		parts.Add(rest, len(s), 0)
	}
	if err := sc.Close(); err != nil || parts.Len() <= limit/PartBytes {
		return err
	}
	return WithPattern(fault.Result(limit), re.expr)
}

// MaxResult returns the most bytes that a result may have in a call with these limits.
func (re *Regexp) MaxResult(limits Limits) int {
	if !limits.Apply() {
		return math.MaxInt
	}
	return re.c.config.MaxResult
}

// Covered returns the least range that holds all the spans. A group may lie outside its match, in a lookaround or before a \K.
func Covered(spans []int) (start, end int) {
	start = spans[0]
	for _, offset := range spans {
		if offset >= 0 {
			start, end = min(start, offset), max(end, offset)
		}
	}
	return start, end
}

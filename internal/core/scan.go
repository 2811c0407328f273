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
// if the prefilter shows that there are none.
func (sc *Scanner) Start(re *Regexp, limits Limits, c *engine.Call) bool {
	candidate := re.Candidate(limits, c)
	if candidate < 0 {
		return false
	}
	sc.w = engine.NewWorker(limits)
	sc.expr = re.expr
	StartWorker(sc.w, &re.c.pattern, c.Text, &c.Query)
	sc.w.SkipTo(candidate)
	return true
}

// Candidate returns an offset before which no match starts, or -1 if the prefilter shows that there is none.
func (re *Regexp) Candidate(limits Limits, c *engine.Call) int {
	if c.Start != 0 || limits.Apply() {
		if !ready(&re.c.pattern, limits, c.Text, &c.Query) {
			return 0 // the Worker will report the error
		}
		c.Meter = work.NewMeter(limits)
	}
	want := c.Want
	c.Want = engine.Candidate
	offset := [1]int{-1}
	re.c.pattern.Search(c, offset[:])
	c.Want = want
	return offset[0]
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

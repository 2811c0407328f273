package regexp

import (
	"context"

	"github.com/lpcregexp/lpcregexp/internal/engine"
	"github.com/lpcregexp/lpcregexp/internal/private"
)

// scan points s at the text, for its matches in turn.
func (at *Search) scan(s *engine.Search, p *engine.Pattern, text string) {
	s.Scan = engine.Scan{From: at.start(s, p, text, at.want()), Rest: at.Rest, Adjacent: at.Adjacent}
}

// A Scanner finds the matches of a text one at a time. It remembers what has
// failed, so all of them together take linear time, which calling
// [Regexp.FindContext] in a loop does not promise. Between two matches it keeps
// only a small share of the text's size. It serves one goroutine.
type Scanner struct {
	re   *Regexp // or else set
	set  *Set
	text string
	at   Search

	search *engine.Search // nil before the first match and after the last
	done   bool
	err    error
}

// Scan returns a Scanner of the matches in s.
func (re *Regexp) Scan(s string, at Search) *Scanner { return &Scanner{re: re, text: s, at: at} }

// Next moves to the next match. When it reports false, there is none or
// [Scanner.Err] says why the search gave up.
func (sc *Scanner) Next(ctx context.Context) bool {
	busy := sc.at.privateFlags&private.Busy != 0
	switch {
	case sc.search == nil && !sc.begin(ctx):
		return false
	case !busy:
		sc.search.Meter.Watch(ctx)
	}
	if !sc.search.Next() {
		sc.Close()
		return false
	}
	if !busy {
		sc.search.Idle()
	}
	return true
}

// Close ends the scan and returns [Scanner.Err]. It is optional, but lets the
// next search reuse the scratch space of a scan that stops early.
func (sc *Scanner) Close() error {
	if sc.search != nil {
		expr := ""
		if sc.re != nil {
			expr = sc.re.expr
		}
		sc.err = publicError(sc.search.Release(), expr)
		sc.search = nil
	}
	sc.done = true
	return sc.err
}

// begin starts the search, unless the scan is over or a quick look settles it.
func (sc *Scanner) begin(ctx context.Context) bool {
	sc.done = sc.done || sc.re != nil && sc.re.rulesOut(ctx, sc.text, &sc.at)
	if sc.done {
		return false
	}
	sc.search = engine.NewBoundedSearch(ctx)
	var p *engine.Pattern
	if sc.re != nil {
		p = &sc.re.c.pattern
	} else if sc.set.Len() > 0 {
		p = sc.set.set.Union(&sc.search.Meter)
	}
	if p == nil {
		sc.Close()
		return false
	}
	sc.at.scan(sc.search, p, sc.text)
	return true
}

// Spans returns the spans of the current match, as [Regexp.FindContext] does.
// They are valid until the next call of Next.
func (sc *Scanner) Spans() []int {
	if sc.search == nil {
		return nil
	}
	return sc.search.Slots
}

// Index returns which pattern of a [Set] the current match is of.
func (sc *Scanner) Index() int {
	if sc.search == nil {
		return -1
	}
	return sc.search.Which
}

// Err returns why the scan gave up, or nil.
func (sc *Scanner) Err() error { return sc.err }

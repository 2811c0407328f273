package regexp

import (
	"context"

	"github.com/lpcregexp/lpcregexp/internal/private"
	"github.com/lpcregexp/lpcregexp/regexp/internal/engine"
	"github.com/lpcregexp/lpcregexp/regexp/internal/work"
)

// A cursor steps through the matches of one text, which do not overlap.
type cursor struct {
	*engine.Search
	at      Search
	from    int // past the end of the text when there can be no more
	lastEnd int
}

func newCursor(s *engine.Search, p *engine.Pattern, text string, at Search) cursor {
	return cursor{s, at, at.start(s, p, text, at.want()), -1}
}

// next finds the next match, and leaves it in c.Slots.
func (c *cursor) next() bool {
	for c.from <= len(c.Text.S) {
		if c.at.Rest {
			c.Text.Begin = c.from
		}
		if !c.Find(c.from) {
			break
		}
		start, end := c.Slots[0], c.Slots[1]
		if c.from = end; start == end {
			_, width := c.Text.At(end)
			c.from += max(width, 1)
		}
		if end != c.lastEnd || c.at.Adjacent {
			c.lastEnd = end
			return true
		}
	}
	return false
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

	cursor cursor
	done   bool
	err    error
}

// Scan returns a Scanner of the matches in s.
func (re *Regexp) Scan(s string, at Search) *Scanner { return &Scanner{re: re, text: s, at: at} }

// Next moves to the next match. When it reports false, there is none or
// [Scanner.Err] says why the search gave up.
func (sc *Scanner) Next(ctx context.Context) bool {
	if sc.done {
		return false
	}
	if sc.cursor.Search != nil {
		sc.cursor.Meter.Watch(ctx)
	} else if sc.re != nil && sc.at.isWhole() && !work.IsDone(ctx) && sc.re.c.pattern.RulesOut(sc.text) {
		sc.done = true
		return false
	} else {
		sc.begin(ctx)
	}
	if sc.cursor.next() {
		if sc.at.privateFlags&private.Busy == 0 {
			sc.cursor.Idle(sc.cursor.from)
		}
		return true
	}
	sc.Close()
	return false
}

// Close ends the scan and returns [Scanner.Err]. It is optional, but lets the
// next search reuse the scratch space of a scan that stops early.
func (sc *Scanner) Close() error {
	if sc.cursor.Search != nil {
		expr := ""
		if sc.re != nil {
			expr = sc.re.expr
		}
		sc.err = publicError(sc.cursor.Release(), expr)
		sc.cursor.Search = nil
	}
	sc.done = true
	return sc.err
}

func (sc *Scanner) begin(ctx context.Context) {
	search := engine.NewBoundedSearch(ctx)
	var p *engine.Pattern
	if sc.re != nil {
		p = &sc.re.c.pattern
	} else if sc.set.Len() > 0 {
		p = sc.set.set.Union(&search.Meter)
	}
	if p == nil {
		sc.cursor = cursor{Search: search, from: 1} // past the end
	} else {
		sc.cursor = newCursor(search, p, sc.text, sc.at)
	}
}

// Spans returns the spans of the current match, as [Regexp.FindContext] does.
// They are valid until the next call of Next.
func (sc *Scanner) Spans() []int {
	if sc.cursor.Search == nil {
		return nil
	}
	return sc.cursor.Slots
}

// Index returns which pattern of a [Set] the current match is of.
func (sc *Scanner) Index() int {
	if sc.cursor.Search == nil {
		return -1
	}
	return sc.cursor.Which
}

// Err returns why the scan gave up, or nil.
func (sc *Scanner) Err() error { return sc.err }
